package io.multicell.backhaul.node;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.BackhaulMessage;
import io.multicell.proto.wire.Deliver;
import io.multicell.proto.wire.Envelope;
import io.multicell.proto.wire.EnvelopeId;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Start;
import io.multicell.proto.wire.Step;
import org.junit.jupiter.api.Test;

/** What becomes of bytes that a node cannot use. */
class NodeHostTest {
    /** Refuses every message that reaches it. */
    private static final class RefusingNode implements Node {
        @Override
        public boolean receive(long nowNs, NodeId from, BackhaulMessage message, Effects effects) {
            throw new MalformedMessage("not for this node");
        }

        @Override
        public long wakeNs() {
            return NEVER;
        }

        @Override
        public void wake(long nowNs, Effects effects) {}

        @Override
        public void restart(long nowNs, Effects effects) {}
    }

    @Test
    void aRefusedMessageIsDroppedAsMalformed() {
        assertThat(fate(OutboundMessage.hello().bytes())).isEqualTo(Fate.FATE_DROPPED_MALFORMED);
    }

    @Test
    void soIsOneThatIsIntactButNoMessage() {
        // The byte ff, and its CRC-32C.
        assertThat(fate(new byte[] {-1, 0, 0, 0, -1})).isEqualTo(Fate.FATE_DROPPED_MALFORMED);
    }

    @Test
    void aDamagedMessageNeverReachesTheNode() {
        byte[] bytes = OutboundMessage.hello().bytes();
        bytes[bytes.length - 1] ^= 1;
        assertThat(fate(bytes)).isEqualTo(Fate.FATE_DROPPED_CORRUPT);
        assertThat(fate(new byte[3])).isEqualTo(Fate.FATE_DROPPED_CORRUPT);
    }

    private static Fate fate(byte[] bytes) {
        NodeHost host = new NodeHost(
                NodeId.controller(),
                NodeSettings.getDefaultInstance(),
                (id, settings) -> new RefusingNode(),
                (to, envelope) -> {});
        host.step(Step.newBuilder().setStart(Start.getDefaultInstance()).build());
        host.hold(Envelope.newBuilder().setMessage(ByteString.copyFrom(bytes)).build());
        Deliver deliver = Deliver.newBuilder()
                .addEnvelopes(EnvelopeId.getDefaultInstance())
                .build();
        return host.step(Step.newBuilder().setDeliver(deliver).build()).getFates(0);
    }
}
