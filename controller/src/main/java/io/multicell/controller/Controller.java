package io.multicell.controller;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Effects;
import io.multicell.backhaul.node.Node;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.Sharing;
import io.multicell.controller.exchange.SubbandWorkers;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.BackhaulMessage;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.PeerMessage;
import io.multicell.proto.wire.StepResult;
import io.multicell.scheme.Scheme;

/**
 * The centre of a star: a {@link Coordinator} whose answers go back over the links, and a relay for agents. A standby is
 * another of these. The two never talk, since it is the base stations that choose between them.
 */
public final class Controller implements Node {
    private final NodeId id;
    private final ClusterProtocol setup;
    private final Coordinator coordinator;
    private final Retransmitter standingCaps;
    private final Heartbeats heartbeats;

    public Controller(NodeId id, NodeSettings settings, Scheme scheme, SubbandWorkers workers) {
        this.id = id;
        setup = new ClusterProtocol(settings, scheme);
        coordinator = new Coordinator(setup, id, workers);
        standingCaps = new Retransmitter(settings.getRepeatNs());
        heartbeats = new Heartbeats(setup, coordinator);
    }

    @Override
    public void restart(long nowNs, Effects effects) {
        heartbeats.restart();
        if (setup.shares(Sharing.STATISTICS)) {
            coordinator.sayHello(nowNs, effects);
        }
    }

    @Override
    public boolean receive(long nowNs, NodeId from, BackhaulMessage message, Effects effects) {
        if (message.hasPeer() && setup.agents().isPresent()) {
            passOn(nowNs, from, message.getPeer(), effects);
            return true;
        }
        if (!setup.shares(Sharing.STATISTICS)) {
            throw new MalformedMessage("this scheme uses no backhaul");
        }
        switch (message.getBodyCase()) {
            case REPORT -> {
                return coordinator.report(nowNs, from, message.getReport());
            }
            case STATISTICS -> {
                coordinator.statistics(nowNs, from, message.getStatistics(), effects);
                if (!coordinator.decidesFor(setup.topology().cell(from))) {
                    standingCaps.cancel(from);
                }
            }
            case ACKNOWLEDGEMENT -> standingCaps.acknowledged(from, message.getAcknowledgement());
            default -> throw new MalformedMessage("a controller takes no " + message.getBodyCase());
        }
        return true;
    }

    @Override
    public void addSchemeOutput(StepResult.Builder result) {
        setup.addSchemeOutput(id, result);
    }

    @Override
    public void shutDown() {
        setup.closeScheme();
    }

    @Override
    public long wakeNs() {
        return Math.min(coordinator.wakeNs(), Math.min(standingCaps.wakeNs(), heartbeats.wakeNs()));
    }

    @Override
    public void wake(long nowNs, Effects effects) {
        for (CellDecision decision : coordinator.wake(nowNs, effects)) {
            NodeId to = setup.topology().station(decision.cell());
            if (setup.shares(Sharing.CSI)) {
                effects.send(to, decision.encode(setup));
            } else if (coordinator.decidesFor(decision.cell())) {
                standingCaps.send(nowNs, to, decision.encode(setup), decision.fromNs(), effects);
            }
        }
        standingCaps.wake(nowNs, effects);
        heartbeats.wake(nowNs, effects);
    }

    private void passOn(long nowNs, NodeId from, PeerMessage message, Effects effects) {
        int sender = setup.topology().cell(from);
        int to = message.getDestination();
        if (message.getSource() != sender
                || to == sender
                || to < 0
                || to >= setup.settings().getCells()) {
            throw new MalformedMessage("the peer message is not from its sender to another base station");
        }
        effects.send(setup.topology().station(to), OutboundMessage.peer(nowNs, message));
    }
}
