package io.multicell.backhaul.transport;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.node.Effects;
import io.multicell.backhaul.node.Node;
import io.multicell.proto.codec.BitWriter;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.BackhaulMessage;
import io.multicell.proto.wire.NodeSettings;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A node for transport tests. It writes to its neighbours when woken, and its next wake-up is how much it has heard. */
public final class Chatter implements Node {
    /** Under this scheme, bs-1 throws when woken. */
    public static final String BUGGY = "buggy";
    /** Under this scheme, a node takes a second and a half to wake. */
    public static final String SLOW = "slow";

    private final NodeId id;
    private final NodeSettings settings;
    private long heard;

    public Chatter(NodeId id, NodeSettings settings) {
        this.id = id;
        this.settings = settings;
    }

    @Override
    public void restart(long nowNs, Effects effects) {
        wake(nowNs, effects);
    }

    /** Takes only messages of its own session, which the seed tells apart. */
    @Override
    public boolean receive(long nowNs, NodeId from, BackhaulMessage message, Effects effects) {
        heard++;
        return message.getStatistics().getIssuedNs() == settings.getSeed();
    }

    @Override
    public long wakeNs() {
        return heard;
    }

    @Override
    public void wake(long nowNs, Effects effects) {
        if (settings.getScheme().equals(BUGGY) && id.number() == 1) {
            throw new AssertionError("a bug");
        }
        if (settings.getScheme().equals(SLOW)) {
            new CompletableFuture<>()
                    .completeOnTimeout(null, 1500, TimeUnit.MILLISECONDS)
                    .join();
        }
        BitWriter payload = new BitWriter();
        for (int word = 0; word < settings.getAntennas(); word++) {
            payload.write(word, Long.SIZE);
        }
        Topology.of(settings)
                .neighbours(id)
                .forEach(peer -> effects.send(peer, OutboundMessage.statistics(settings.getSeed(), payload)));
    }
}
