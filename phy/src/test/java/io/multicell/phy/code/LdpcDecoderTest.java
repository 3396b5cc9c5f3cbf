package io.multicell.phy.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LdpcDecoderTest {
    @Test
    void equalsThePlainFormAtEveryLiftingSize() {
        Random random = new Random(2);
        for (BaseGraph graph : new BaseGraph[] {BaseGraph.ONE, BaseGraph.TWO}) {
            for (int z : LdpcCodeTest.LIFTINGS) {
                int rows = random.nextInt(LdpcCode.CORE_ROWS, graph.rows() + 1);
                // Small values bring ties and zeros.
                int bound = random.nextBoolean() ? 4 : FixedPoint.LIMIT;
                int[] word = random.ints((long) (graph.messageColumns() + rows) * z, -bound, bound + 1)
                        .toArray();
                assertEqualsPlainForm(LdpcCode.of(graph, z), word, 2);
            }
        }
    }

    @Test
    void certaintyDoesNotOverflow() {
        LdpcCode code = LdpcCode.of(BaseGraph.ONE, 7);
        byte[] bits = code.encode(Blocks.random(22 * 7, new Random(3)), code.rows());
        int[] word = new int[bits.length];
        Arrays.setAll(word, i -> (1 - 2 * bits[i]) * LdpcDecoder.CERTAIN);
        assertEqualsPlainForm(code, word, 30);
    }

    @Test
    void theChecksHoldForACodewordAndNotWithAnyBitOfItsCoreChanged() {
        LdpcCode code = LdpcCode.of(BaseGraph.TWO, 13);
        byte[] bits = code.encode(Blocks.random(130, new Random(4)), LdpcCode.CORE_ROWS);
        int[] word = new int[bits.length];
        Arrays.setAll(word, i -> 1 - 2 * bits[i]);
        assertThat(new LdpcDecoder(code, word).checksHold()).isTrue();
        for (int i = 0; i < word.length; i++) {
            word[i] = -word[i];
            assertThat(new LdpcDecoder(code, word).checksHold()).isFalse();
            word[i] = -word[i];
        }
    }

    private static void assertEqualsPlainForm(LdpcCode code, int[] word, int iterations) {
        int z = code.lifting();
        LdpcDecoder decoder = new LdpcDecoder(code, word);
        for (int i = 0; i < iterations; i++) {
            decoder.iterate();
            // This rotates columns, which must not disturb the next iteration.
            decoder.checksHold();
        }
        long[] beliefs = new long[word.length];
        Arrays.setAll(beliefs, i -> decoder.rotated(i / z, 0)[i % z]);
        assertThat(beliefs).as("Z = %d", z).isEqualTo(plain(code, word, iterations));
    }

    /** Layered normalised min-sum as it is defined, a check at a time, in numbers too wide to overflow. */
    private static long[] plain(LdpcCode code, int[] word, int iterations) {
        int z = code.lifting();
        int checks = word.length - code.messageColumns() * z;
        long[] beliefs = Arrays.stream(word).asLongStream().toArray();
        long[][] messages = new long[checks][];
        Arrays.setAll(messages, check -> new long[code.columns(check / z).length]);
        for (int step = 0; step < iterations * checks; step++) {
            int check = step % checks;
            long[] r = messages[check];
            int[] bits = new int[r.length];
            long[] q = new long[r.length];
            for (int v = 0; v < r.length; v++) {
                bits[v] = code.columns(check / z)[v] * z + (check + code.shifts(check / z)[v]) % z;
                q[v] = beliefs[bits[v]] - r[v];
            }
            for (int v = 0; v < r.length; v++) {
                long least = LdpcDecoder.CERTAIN;
                long sign = 1;
                for (int w = 0; w < r.length; w++) {
                    if (w != v) {
                        least = Math.min(least, Math.abs(q[w]));
                        sign *= Long.signum(q[w]);
                    }
                }
                r[v] = sign * (long) Math.ceil(0.75 * least);
                beliefs[bits[v]] = q[v] + r[v];
            }
        }
        return beliefs;
    }
}
