package io.multicell.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PipeCodecTest {
    private final PipeCodec codec = new PipeCodec();

    @Test
    void theBytesAreThoseThatPythonReads() throws IOException {
        assertThat(bytes(List.of(-2, Map.of("é", true), new double[][] {{1.0}})))
                .isEqualTo(hex("30000000 4c03000000 49feffffffffffffff 4d02000000 5302000000c3a9 54"
                        + " 41020000000100000001000000 000000000000f03f"));
    }

    @Test
    void everyKindOfValueComesBackExactly() throws IOException {
        List<?> message = List.of(true, false, Long.MIN_VALUE, -0.0, Double.NaN, "", "η 📡", List.of(List.of(), 1L));
        assertThat(read(bytes(message))).isEqualTo(message);
        assertThat(read(hex("06000000 4c01000000 4e"))).singleElement().isNull();
    }

    @Test
    void messagesThatOutgrowTheBufferStayApart() throws IOException {
        Random random = new Random(1);
        double[][][] array = new double[2][3][];
        for (double[][] plane : array) {
            Arrays.setAll(plane, row -> random.doubles(700).toArray());
        }
        // These sizes end a value just before, at and just after the end of the first buffer.
        for (int size = 4070; size < 4100; size++) {
            byte[] blob = new byte[size];
            random.nextBytes(blob);
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            PipeCodec fresh = new PipeCodec();
            fresh.write(out, List.of(blob, 7L, array));
            fresh.write(out, List.of("next"));
            InputStream in = new ByteArrayInputStream(out.toByteArray());
            assertThat(Arrays.deepEquals(PipeCodec.read(in).toArray(), new Object[] {blob, 7L, array}))
                    .isTrue();
            assertThat(PipeCodec.read(in)).isEqualTo(List.of("next"));
        }
    }

    @Test
    void aMessageThatIsCutOrUnknownIsAnError() throws IOException {
        byte[] whole = bytes(List.of("text", 1.5));
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatThrownBy(() -> read(cut)).isInstanceOf(EOFException.class);
        }
        assertThatThrownBy(() -> read(hex("06000000 4c01000000 3f"))).hasMessageContaining("unknown kind");
    }

    private byte[] bytes(List<?> message) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        codec.write(out, message);
        return out.toByteArray();
    }

    private static List<?> read(byte[] bytes) throws IOException {
        return PipeCodec.read(new ByteArrayInputStream(bytes));
    }

    private static byte[] hex(String text) {
        return HexFormat.of().parseHex(text.replace(" ", ""));
    }
}
