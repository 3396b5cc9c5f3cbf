package io.multicell.bsnode;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Effects;
import io.multicell.backhaul.node.Node;
import io.multicell.controller.CellDecision;
import io.multicell.controller.Coordinator;
import io.multicell.controller.Retransmitter;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.LocalMeasurement;
import io.multicell.controller.exchange.Sharing;
import io.multicell.controller.exchange.SubbandWorkers;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.BitWriter;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.codec.WireVectors;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.BackhaulMessage;
import io.multicell.proto.wire.Measure;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Observation;
import io.multicell.proto.wire.StepResult;
import io.multicell.proto.wire.Transmission;
import io.multicell.scheme.Scheme;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A base station's side of the protocol: it reports what it measures, and hands answers to its {@link Transmitter}. */
public final class BaseStation implements Node {
    private final NodeId id;
    private final int cell;
    private final ClusterProtocol setup;
    private final List<NodeId> neighbours;
    private final Transmitter transmitter;
    private final Retransmitter sentStatistics;
    /** Only if it decides for itself, as in a mesh. */
    private final @Nullable Coordinator coordinator;
    /** For a scheme of agents only. */
    private final @Nullable AgentHost agentHost;
    /** Only if there are heartbeats. */
    private final @Nullable Failover failover;
    /** When statistics must next tell the coordinators that it has changed from one to the other. */
    private long changeoverNs = NEVER;
    /** As a coordinator will decode them, since CSI is coded relative to these. */
    private List<LinkStatistics> statistics = List.of();

    public BaseStation(NodeId id, NodeSettings settings, Scheme scheme, SubbandWorkers workers) {
        this.id = id;
        setup = new ClusterProtocol(settings, scheme);
        cell = setup.topology().cell(id);
        neighbours = setup.topology().neighbours(id);
        transmitter = new Transmitter(setup, workers);
        failover = setup.hasHeartbeats() ? new Failover(setup, cell) : null;
        agentHost = setup.agents()
                .map(agents -> new AgentHost(setup, agents, cell, transmitter, this::followed))
                .orElse(null);
        sentStatistics = new Retransmitter(settings.getRepeatNs());
        coordinator = setup.topology().coordinates(id) && setup.shares(Sharing.STATISTICS)
                ? new Coordinator(setup, id, workers)
                : null;
    }

    /** In a star it needs no hello: the statistics that it is about to send bring new caps. */
    @Override
    public void restart(long nowNs, Effects effects) {
        if (coordinator != null) {
            coordinator.sayHello(nowNs, effects);
        }
    }

    @Override
    public void measure(long nowNs, Measure measure, Effects effects) {
        boolean newStatistics = measure.getStatisticsCount() > 0;
        if (newStatistics) {
            BitWriter exact = setup.statisticsCodec()
                    .write(measure.getStatisticsList().stream()
                            .map(LinkStatistics::fromWire)
                            .toList());
            statistics = BitReader.decode(exact.toBytes(), setup.statisticsCodec()::read);
        }
        if (failover != null) {
            failover.start(nowNs);
        }
        if (agentHost != null) {
            // A base station is measured in the instant that it starts, before anything can reach it.
            agentHost.start(nowNs, effects);
        }
        // The report is the urgent one, so it goes onto the link first.
        if (measure.hasObservation() && agentHost != null) {
            agentHost.measure(nowNs, view(measure.getObservation()), effects);
        } else if (measure.hasObservation()) {
            OutboundMessage report = LocalMeasurement.report(view(measure.getObservation()));
            boolean toOne = failover != null && !setup.settings().getHotStandby();
            (toOne ? List.of(followed(nowNs)) : neighbours).forEach(to -> effects.send(to, report));
            if (coordinator != null) {
                coordinator.report(nowNs, id, report.message().getReport());
            }
        }
        if (newStatistics && setup.shares(Sharing.STATISTICS)) {
            OutboundMessage message = sendStatistics(nowNs, neighbours, effects);
            planChangeover(nowNs);
            if (coordinator != null) {
                coordinator.statistics(nowNs, id, message.message().getStatistics(), effects);
            }
        }
    }

    @Override
    public boolean receive(long nowNs, NodeId from, BackhaulMessage message, Effects effects) {
        if (agentHost != null && message.hasPeer()) {
            return agentHost.receive(nowNs, from, message.getPeer(), effects);
        }
        if (failover != null && message.hasHeartbeat()) {
            failover.heard(nowNs, from, message.getHeartbeat());
            if (changeoverNs > nowNs) {
                planChangeover(nowNs);
            }
            return true;
        }
        if (!setup.shares(Sharing.STATISTICS)) {
            throw new MalformedMessage("this scheme uses no backhaul");
        }
        switch (message.getBodyCase()) {
            case HELLO -> sendStatistics(nowNs, List.of(from), effects);
            case ACKNOWLEDGEMENT -> sentStatistics.acknowledged(from, message.getAcknowledgement());
            default -> {
                return coordinator == null
                        ? receiveDecision(nowNs, from, message, effects)
                        : receiveAsCoordinator(coordinator, nowNs, from, message, effects);
            }
        }
        return true;
    }

    @Override
    public long wakeNs() {
        if (agentHost != null) {
            return agentHost.wakeNs();
        }
        return Math.min(sentStatistics.wakeNs(), coordinator == null ? changeoverNs : coordinator.wakeNs());
    }

    @Override
    public void wake(long nowNs, Effects effects) {
        if (agentHost != null) {
            agentHost.wake(nowNs, effects);
        }
        if (changeoverNs <= nowNs) {
            sendStatistics(nowNs, neighbours, effects);
            planChangeover(nowNs);
        }
        sentStatistics.wake(nowNs, effects);
        if (coordinator != null) {
            coordinator.wake(nowNs, effects).forEach(decision -> transmitter.hold(decision, id));
        }
    }

    @Override
    public Transmission transmit(long nowNs, Observation observation, Effects effects) {
        List<LocalMeasurement> local = view(observation);
        List<Transmission> subbands = agentHost == null
                ? transmitter.transmit(nowNs, local, effects)
                : agentHost.transmit(nowNs, local, effects);
        if (!setup.settings().getPacksVectors()) {
            subbands = subbands.stream().map(this::withUnpackedVectors).toList();
        }
        return subbands.size() == 1
                ? subbands.get(0)
                : subbands.get(0).toBuilder()
                        .addAllFurtherSubbands(subbands.subList(1, subbands.size()))
                        .build();
    }

    /** A caller of an earlier release may read only these, and would take the base station for silent. */
    private Transmission withUnpackedVectors(Transmission packed) {
        double[] vectors = WireVectors.unpack(packed.getPackedVectors());
        int reals = 2 * setup.settings().getAntennas();
        Transmission.Builder wire = packed.toBuilder();
        for (int at = 0; at < vectors.length; at += reals) {
            wire.addVectors(WireVectors.toWire(Arrays.copyOfRange(vectors, at, at + reals)));
        }
        return wire.build();
    }

    @Override
    public void addSchemeOutput(StepResult.Builder result) {
        setup.addSchemeOutput(id, result);
    }

    @Override
    public void shutDown() {
        setup.closeScheme();
        if (agentHost != null) {
            agentHost.close();
        }
    }

    private boolean receiveDecision(long nowNs, NodeId from, BackhaulMessage message, Effects effects) {
        boolean eachFrame = setup.shares(Sharing.CSI);
        if (!(eachFrame ? message.hasDecision() : message.hasStandingCaps())) {
            throw new MalformedMessage("this base station takes no " + message.getBodyCase());
        }
        CellDecision decision = eachFrame
                ? CellDecision.decode(setup, cell, message.getDecision())
                : CellDecision.decode(setup, cell, message.getStandingCaps());
        if (decision.fromNs() > nowNs + setup.settings().getLeadNs()) {
            throw new MalformedMessage("the answer is to a report not yet made");
        }
        if (!eachFrame) {
            effects.send(from, OutboundMessage.acknowledgement(decision.fromNs()));
        }
        boolean inTime = eachFrame ? nowNs <= decision.fromNs() : transmitter.isValid(decision, nowNs);
        if (inTime) {
            transmitter.hold(decision, from);
        }
        return inTime;
    }

    private static boolean receiveAsCoordinator(
            Coordinator own, long nowNs, NodeId from, BackhaulMessage message, Effects effects) {
        if (message.hasReport()) {
            return own.report(nowNs, from, message.getReport());
        }
        if (!message.hasStatistics()) {
            throw new MalformedMessage("a base station in a mesh takes no " + message.getBodyCase());
        }
        own.statistics(nowNs, from, message.getStatistics(), effects);
        return true;
    }

    private OutboundMessage sendStatistics(long nowNs, List<NodeId> coordinators, Effects effects) {
        OutboundMessage message =
                OutboundMessage.statistics(nowNs, setup.statisticsCodec().write(statistics));
        for (NodeId to : coordinators) {
            OutboundMessage own = setup.namesCoordinatorInStatistics()
                    ? message.followingOther(!to.equals(followed(nowNs)))
                    : message;
            sentStatistics.send(nowNs, to, own, nowNs, effects);
        }
        return message;
    }

    /** The coordinator that it goes by now, which also passes on its agent's messages in a star. */
    private NodeId followed(long nowNs) {
        return failover == null ? setup.topology().coordinator(cell) : failover.choice(nowNs);
    }

    private void planChangeover(long nowNs) {
        if (failover != null && setup.namesCoordinatorInStatistics()) {
            changeoverNs = failover.nextChangeNs(nowNs);
        }
    }

    private List<LocalMeasurement> view(Observation observation) {
        return LocalMeasurement.of(setup, cell, statistics, observation);
    }
}
