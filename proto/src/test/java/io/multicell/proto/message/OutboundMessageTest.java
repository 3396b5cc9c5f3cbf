package io.multicell.proto.message;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.proto.codec.BitWriter;
import io.multicell.proto.wire.BackhaulMessage;
import io.multicell.proto.wire.Share;
import org.junit.jupiter.api.Test;

class OutboundMessageTest {
    private final OutboundMessage report = OutboundMessage.report(7, bits(528), bits(280));

    @Test
    void theBytesAreOrdinaryProtobuf() throws Exception {
        assertThat(BackhaulMessage.parseFrom(report.bytes()).getReport())
                .isEqualTo(report.message().getReport());
        assertThat(Checksum.open(report.bytes()).orElseThrow().getReport().getFrame())
                .isEqualTo(7);
    }

    @Test
    void sharesAddUpToTheMessage() {
        assertThat(report.shares()).extracting(Share::getPayloadBits).containsExactly(528L, 280L);
        assertThat(report.shares().stream().mapToLong(Share::getMessageBytes).sum())
                .isEqualTo(report.bytes().length);
    }

    @Test
    void sizeDoesNotDependOnHeaderValues() {
        assertThat(OutboundMessage.decision(0, 1, 0, bits(96)).bytes())
                .hasSameSizeAs(OutboundMessage.decision(Integer.MAX_VALUE, -1, 30, bits(96))
                        .bytes());
        assertThat(OutboundMessage.statistics(0, bits(96)).bytes())
                .hasSameSizeAs(OutboundMessage.statistics(-1, bits(96)).bytes());
    }

    @Test
    void theChecksumCatchesEveryFlippedBit() {
        for (int bit = 0; bit < 8 * report.bytes().length; bit++) {
            byte[] damaged = report.bytes().clone();
            damaged[bit / 8] ^= (byte) (1 << (bit % 8));
            assertThat(Checksum.open(damaged)).isEmpty();
        }
        assertThat(Checksum.open(new byte[0])).isEmpty();
    }

    private static BitWriter bits(int count) {
        BitWriter out = new BitWriter();
        for (int i = 0; i < count; i++) {
            out.write(i % 3, 1);
        }
        return out;
    }
}
