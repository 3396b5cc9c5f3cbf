package io.multicell.emulator.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.multicell.phy.Psk;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.BitWriter;
import io.multicell.proto.codec.BlockFloat;
import io.multicell.proto.codec.CapCodec;
import io.multicell.proto.codec.CsiCodec;
import io.multicell.proto.codec.CsiFormat;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.codec.StatisticsCodec;
import io.multicell.proto.codec.SymbolCodec;
import io.multicell.proto.codec.VectorEstimate;
import io.multicell.proto.message.Checksum;
import io.multicell.proto.wire.NodeSettings;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32C;

/** Any payload is malformed, or decodes to finite values that encode again. The first three bytes pick the sizes. */
public final class CodecTarget {
    private static final List<CsiFormat> FORMATS = List.of(CsiFormat.values());

    private CodecTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        if (bytes.length < 3) {
            return;
        }
        int antennas = 1 + (bytes[0] & 3);
        CsiFormat format = FORMATS.get(Math.floorMod(bytes[1], FORMATS.size()));
        int bits = 2 + Math.floorMod(bytes[2], format == CsiFormat.CODEBOOK ? 4 : 23);
        ByteString payload = ByteString.copyFrom(bytes, 3, bytes.length - 3);
        try {
            BitReader.decode(payload, in -> readEach(in, format, antennas, bits));
        } catch (MalformedMessage refused) {
            assertThat(refused).message().isNotBlank();
        }
        try {
            assertThat(Checksum.open(sealed(bytes))).isPresent();
        } catch (MalformedMessage refused) {
            assertThat(refused).hasMessageStartingWith("not a backhaul message");
        }
    }

    private static BitWriter readEach(BitReader in, CsiFormat format, int antennas, int bits) {
        LinkStatistics link = new StatisticsCodec(NodeSettings.newBuilder()
                        .addServing(0)
                        .setAntennas(antennas)
                        .build())
                .read(in)
                .get(0);
        CsiCodec csi = CsiCodec.of(format, antennas, bits);
        VectorEstimate report = csi.read(in, link);
        assertFinite(report);
        assertFinite(link.predict(report));
        BitWriter again = new BitWriter();
        csi.write(again, report.vector(), link);
        assertThat(again.bits()).isEqualTo(csi.nominalBits());
        assertFinite(BitReader.decode(again.toBytes(), second -> csi.read(second, link)));

        assertFinite(new BlockFloat(antennas, bits).read(in, 10));
        assertThat(Arrays.stream(
                        SymbolCodec.read(in, new Psk(2 << (bits % 8)), 3).indices()))
                .allMatch(q -> q >>> (1 + bits % 8) == 0);
        double cap = CapCodec.read(in);
        BitWriter rounded = new BitWriter();
        CapCodec.writeRoundedUp(rounded, cap);
        // Rounding may cost one step, and the step above 2^24 is no limit.
        double highest = cap < 0x1p24 ? cap * 1.001 : Double.POSITIVE_INFINITY;
        assertThat(BitReader.decode(rounded.toBytes(), CapCodec::read)).isBetween(cap, highest);
        return again;
    }

    private static void assertFinite(VectorEstimate decoded) {
        assertThat(Arrays.stream(decoded.vector())).allMatch(Double::isFinite);
        // A variance of −0 is zero.
        assertThat(decoded.errorVariance() + 0.0).isFinite().isNotNegative();
    }

    /** With the checksum that lets the bytes through to the parser. */
    private static byte[] sealed(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return ByteBuffer.allocate(bytes.length + Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(bytes)
                .putInt((int) crc.getValue())
                .array();
    }
}
