package io.multicell.bsnode;

import io.multicell.backhaul.clock.Clock;
import io.multicell.backhaul.clock.VirtualClock;
import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.backhaul.transport.WatchedTransport;
import io.multicell.controller.ProtocolTiming;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Measure;
import io.multicell.proto.wire.Observation;
import io.multicell.proto.wire.Sent;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import io.multicell.proto.wire.Transmission;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A {@link FixedNetwork}'s nodes through some frames, on the virtual clock. Times in the transcript are in ms. */
final class RecordedRun {
    final StringBuilder transcript = new StringBuilder();
    /** By frame. */
    final List<Map<NodeId, Transmission>> transmissions = new ArrayList<>();

    private RecordedRun() {}

    static RecordedRun of(FixedNetwork network, int frames, Fault... faults) {
        ProtocolTiming timing = network.timing();
        long leadNs = timing.settings().getLeadNs();
        FaultSchedule schedule = new FaultSchedule(FixedNetwork.LINKS, List.of(faults));
        RecordedRun run = new RecordedRun();
        try (Transport nodes = new WatchedTransport(new EmbeddedTransport(network::node, 1), settings -> run::note);
                Clock clock = new VirtualClock(nodes, timing.settings(), 0, schedule, result -> {})) {
            reach(clock, network, -leadNs - timing.warmUpNs());
            for (int frame = 0; frame < frames; frame++) {
                int number = frame;
                Function<NodeId, Observation> observation = station -> network.observation(station, number);
                if (leadNs > 0) {
                    reach(clock, network, frame * FixedNetwork.FRAME_NS - leadNs);
                    clock.measure(
                            NodeId.stations(network.cells()),
                            station -> Measure.newBuilder()
                                    .setObservation(observation.apply(station))
                                    .build());
                }
                reach(clock, network, frame * FixedNetwork.FRAME_NS);
                run.transmissions.add(clock.transmit(observation));
            }
            return run;
        }
    }

    /** A base station that starts on the way is given its statistics. */
    private static void reach(Clock clock, FixedNetwork network, long limitNs) {
        Clock.Instant instant;
        do {
            instant = clock.advance(limitNs, false);
            clock.measure(
                    instant.started().stream().filter(node -> node.isStation()).toList(),
                    station -> Measure.newBuilder()
                            .addAllStatistics(network.statistics(station))
                            .build());
            clock.settle();
        } while (instant.nowNs() < limitNs);
    }

    private void note(NodeId node, Step step, StepResult result) {
        transcript.append(line(node, step, result));
    }

    private static String line(NodeId node, Step step, StepResult result) {
        List<String> deeds = new ArrayList<>();
        if (step.getStart().getRestart()) {
            deeds.add("restarts");
        }
        if (result.getFatesList().contains(Fate.FATE_LATE)) {
            deeds.add("drops a late message");
        }
        result.getSolvesList().forEach(solve -> deeds.add("solves"));
        result.getSentList().forEach(sent -> deeds.add(describe(sent)));
        if (result.hasTransmission()) {
            deeds.add(describe(result.getTransmission()));
        }
        return deeds.isEmpty()
                ? ""
                : step.getNowNs() / FixedNetwork.MS + " " + node + " " + String.join("; ", deeds) + "\n";
    }

    private static String describe(Sent sent) {
        return "sends "
                + sent.getSharesList().stream()
                        .map(share -> Traffic.label(share.getKind()))
                        .collect(Collectors.joining("+"))
                + (sent.hasFrame() ? " for frame " + sent.getFrame() : "")
                + (NodeId.ofNumber(sent.getDestination()).isStandby() ? " to the standby" : "")
                + (sent.getCopiesCount() == 0 ? ", lost" : "");
    }

    private static String describe(Transmission sent) {
        if (sent.getFallback()) {
            return "falls back";
        }
        return (sent.hasDecisionFrame()
                        ? "transmits by the decision for frame " + sent.getDecisionFrame()
                        : "transmits under standing caps")
                + (sent.getByStandby() ? " from the standby" : "");
    }
}
