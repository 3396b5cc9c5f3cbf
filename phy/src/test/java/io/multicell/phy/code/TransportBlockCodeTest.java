package io.multicell.phy.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransportBlockCodeTest {
    private static final int SEED = 77;

    private final Random random = new Random(5);
    private final TransportBlockCode halfRate = TransportBlockCode.of(500, 2, 0.5);
    private final byte[] sent = Blocks.random(halfRate.blockBits(), random);

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "a small block with repetition, 168, 2, 0.1171875, -1",
        "a small block with filler bits, 70, 4, 0.4, 4",
        "repetition on graph 1, 6000, 4, 0.26, -1",
        "several code blocks of graph 2 with repetition, 40001, 2, 0.1, -5",
        "several code blocks of graph 1 and unequal lengths, 5003, 6, 0.7, 5.5",
        "the widest carrier, 45864, 8, 0.92578125, 9.5"
    })
    void correctsErrors(String name, int periods, int bitsPerSymbol, double rate, double snrDb) {
        TransportBlockCode code = TransportBlockCode.of(periods, bitsPerSymbol, rate);
        byte[] block = Blocks.random(code.blockBits(), random);
        byte[] coded = code.encode(block, SEED);
        float[] llrs = Blocks.noisy(coded, snrDb, random);
        assertThat(IntStream.range(0, coded.length)
                        .filter(i -> llrs[i] < 0 != (coded[i] == 1))
                        .count())
                .isGreaterThan(5);
        assertThat(code.decode(llrs, SEED).matches(block)).isTrue();
    }

    @Test
    void repetitionGoesRoundTheBufferAndItsCopiesAreAdded() {
        // 24 + 16 bits give Z = 7, so the buffer has 50 × 7 bits less 30 filler bits.
        int buffer = 320;
        TransportBlockCode code = new TransportBlockCode(24, 0.1, 3 * buffer, 1);
        byte[] block = Blocks.random(24, random);
        byte[] coded = code.encodeUnscrambled(block);
        assertThat(Arrays.copyOf(coded, 10)).isEqualTo(Arrays.copyOfRange(block, 14, 24));
        assertThat(Arrays.copyOfRange(coded, buffer, 3 * buffer)).isEqualTo(Arrays.copyOf(coded, 2 * buffer));
        for (int wrong = 0; wrong < 3; wrong++) {
            float[] llrs = Blocks.clean(code.encode(block, SEED));
            for (int i = wrong * buffer; i < (wrong + 1) * buffer; i++) {
                llrs[i] *= -1.5f;
            }
            assertThat(code.decode(llrs, SEED).matches(block)).isTrue();
        }
    }

    @Test
    void oneLostCodeBlockFailsTheBlock() {
        TransportBlockCode code = TransportBlockCode.of(18_000, 2, 0.6);
        byte[] block = new byte[code.blockBits()];
        float[] llrs = Blocks.clean(code.encode(block, SEED));
        Arrays.fill(llrs, 12_000, 24_000, 0);
        assertThat(code.decode(llrs, SEED).crcHolds()).isFalse();
    }

    @Test
    void aCodeBlockOfAnotherBlockFailsTheBlocksOwnCrc() {
        TransportBlockCode code = TransportBlockCode.of(18_000, 2, 0.6);
        byte[] coded = code.encode(Blocks.random(code.blockBits(), random), SEED);
        System.arraycopy(code.encode(Blocks.random(code.blockBits(), random), SEED), 0, coded, 0, 12_000);
        assertThat(code.decode(Blocks.clean(coded), SEED).crcHolds()).isFalse();
    }

    @Test
    void anotherUsersBlockIsNotAccepted() {
        assertThat(halfRate.decode(Blocks.clean(halfRate.encode(sent, SEED)), SEED + 1)
                        .crcHolds())
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(floats = {1e-41f, 1e-20f, 3, 1e20f, 5e37f})
    void needsNoTrueScale(float scale) {
        float[] llrs = Blocks.noisy(halfRate.encode(sent, SEED), 3, random);
        for (int i = 0; i < llrs.length; i++) {
            llrs[i] *= scale;
        }
        assertThat(halfRate.decode(llrs, SEED).matches(sent)).isTrue();
    }

    /** Some bits are far surer, or far less sure, than the others, which are still needed. */
    @ParameterizedTest
    @CsvSource({"Infinity, 10", "1e30, 10", "1e-30, 10", "NaN, 10", "0, 10", "Infinity, 1", "3.4e38, 1"})
    void takesExtremeValuesAmongOrdinaryOnes(float magnitude, int every) {
        byte[] coded = halfRate.encode(sent, SEED);
        float[] llrs = Blocks.noisy(coded, 4, random);
        for (int i = 0; i < llrs.length; i += every) {
            llrs[i] = (1 - 2 * coded[i]) * magnitude;
        }
        assertThat(halfRate.decode(llrs, SEED).matches(sent)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(floats = {0, -0f, Float.NaN, Float.POSITIVE_INFINITY, Float.NEGATIVE_INFINITY})
    void inputThatTellsNothingIsNotTakenForTheZeroBlock(float value) {
        float[] llrs = new float[halfRate.codedBits()];
        Arrays.fill(llrs, value);
        assertThat(halfRate.decode(llrs, SEED).crcHolds()).isFalse();
        assertThat(halfRate.decode(llrs, SEED).matches(new byte[sent.length])).isFalse();
    }

    @Test
    void tellsWhichBlocksNoSignalCanCarry() {
        int undecodable = 0;
        for (int periods = 140; periods <= 168; periods++) {
            TransportBlockCode code = TransportBlockCode.of(periods, 2, 0.9);
            byte[] block = Blocks.random(code.blockBits(), random);
            assertThat(code.decode(Blocks.clean(code.encode(block, SEED)), SEED).matches(block))
                    .isEqualTo(code.isDecodable());
            undecodable += code.isDecodable() ? 0 : 1;
        }
        assertThat(undecodable).isEqualTo(7);
    }

    @Test
    void threadsShareACode() {
        IntFunction<String> decoded = seed -> {
            float[] llrs = Blocks.noisy(halfRate.encode(sent, seed), 1, new Random(seed));
            return Arrays.toString(halfRate.decode(llrs, seed).bits());
        };
        List<String> alone = IntStream.range(0, 100).mapToObj(decoded).toList();
        assertThat(IntStream.range(0, 100).parallel().mapToObj(decoded).toList())
                .isEqualTo(alone);
    }

    /** These are the catalogued check values of CRC-24/LTE-A, CRC-24/LTE-B and CRC-16/XMODEM. */
    @ParameterizedTest
    @CsvSource({"CRC24A, 0xCDE703", "CRC24B, 0x23EF52", "CRC16, 0x31C3"})
    void theCrcsGiveTheirCheckValues(Crc crc, int expected) {
        byte[] text = "123456789".getBytes(StandardCharsets.US_ASCII);
        // Leading zeros change no CRC, and these leave bits beyond the last whole byte.
        byte[] bits = new byte[75 + crc.length()];
        for (int i = 0; i < 72; i++) {
            bits[3 + i] = (byte) (text[i / 8] >> (7 - i % 8) & 1);
        }
        crc.append(bits, 75);
        assertThat(IntStream.range(75, bits.length).reduce(0, (sum, i) -> sum << 1 | bits[i]))
                .isEqualTo(expected);
    }

    @Test
    void scramblingFollowsItsRecurrences() {
        int seed = 0x5234_5679;
        int[] x1 = new int[1800];
        int[] x2 = new int[1800];
        for (int n = 0; n < x1.length; n++) {
            x1[n] = n < 31 ? (n == 0 ? 1 : 0) : x1[n - 28] ^ x1[n - 31];
            x2[n] = n < 31 ? seed >> n & 1 : x2[n - 28] ^ x2[n - 29] ^ x2[n - 30] ^ x2[n - 31];
        }
        assertThat(Scrambling.sequence(seed, 193))
                .containsExactly(
                        IntStream.range(1600, 1793).map(n -> x1[n] ^ x2[n]).toArray());
    }

    @Test
    void refusesWhatItCannotCode() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TransportBlockCode.of(19, 2, 0.5))
                .withMessageContaining("does not fit");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new TransportBlockCode(24, 0.5, 101, 2))
                .withMessageContaining("whole symbols");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new TransportBlockCode(9001, 0.5, 18_000, 2))
                .withMessageContaining("code blocks");
        assertThatIllegalArgumentException().isThrownBy(() -> halfRate.encode(new byte[3], SEED));
        assertThatIllegalArgumentException().isThrownBy(() -> halfRate.decode(new float[3], SEED));
        sent[0] = 2;
        assertThatIllegalArgumentException().isThrownBy(() -> halfRate.encode(sent, SEED));
    }
}
