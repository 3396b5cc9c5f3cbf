package io.multicell.controller;

import com.google.protobuf.ByteString;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Effects;
import io.multicell.controller.exchange.CellSet;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.LocalMeasurement;
import io.multicell.controller.exchange.SubbandWorkers;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.codec.WireVectors;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.BackhaulMessage;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Observation;
import io.multicell.scheme.Scheme;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Feeds a controller by hand, and writes down what it does. Its two cells have one user each, and are 2 ms away, so a
 * report is made 4 ms before its frame. Frames last 10 ms. Times are in ms.
 */
final class ControllerScript {
    private static final long MS = 1_000_000;
    private static final LinkStatistics LINK =
            new LinkStatistics(new double[4], 1, 0.01, new double[] {1, 0}, new double[] {1, 0});

    private final ClusterProtocol setup;
    private final Controller controller;
    private final StringBuilder transcript = new StringBuilder();
    private long nowNs = Long.MIN_VALUE;

    ControllerScript(Scheme scheme) {
        NodeSettings untimed = NodeSettings.newBuilder()
                .setScheme(scheme.name())
                .setCells(2)
                .setAntennas(2)
                .addAllServing(List.of(0, 1))
                .addAllSinrDb(List.of(10.0, 10.0))
                .addAllEta(List.of(0.8, 0.8))
                .setDelta(0.99)
                .setPskOrder(4)
                .setNoiseW(1e-3)
                .setMaxPowerW(1)
                .setCsiCodec("EXACT")
                .setDecisionBits(12)
                .setCorrelation(1)
                .setSymbolsPerFrame(2)
                .setFrameNs(10 * MS)
                .setStatisticsPeriodNs(1000 * MS)
                .build();
        BaseLinks links =
                new BaseLinks(new LinkConditions(2 * MS, 0, 0, LinkConditions.UNLIMITED, 1000, 0, 0), List.of());
        NodeSettings settings = ProtocolTiming.of(untimed, scheme, links, null).settings();
        setup = new ClusterProtocol(settings, scheme);
        controller = new Controller(NodeId.controller(), settings, scheme, SubbandWorkers.NONE);
    }

    BackhaulMessage statistics(int issuedMs) {
        return OutboundMessage.statistics(issuedMs * MS, setup.statisticsCodec().write(List.of(LINK, LINK)))
                .message();
    }

    BackhaulMessage report(int cell, int frame) {
        Observation.Builder observation =
                Observation.newBuilder().setFrame(frame).setSymbols(ByteString.copyFrom(new byte[2]));
        for (int user = 0; user < 2; user++) {
            observation.addEstimates(
                    WireVectors.toWire(user == cell ? new double[] {1, 0, 0, 0} : new double[] {0, 0, 0.1, 0}));
        }
        return LocalMeasurement.report(LocalMeasurement.of(setup, cell, List.of(LINK, LINK), observation.build()))
                .message();
    }

    static BackhaulMessage acknowledgement(int issuedMs) {
        return OutboundMessage.acknowledgement(issuedMs * MS).message();
    }

    /** Both cells' statistics, as they come in the warm-up. */
    ControllerScript warmUp() {
        return receive(-12, 0, statistics(-14)).receive(-12, 1, statistics(-14));
    }

    ControllerScript report(int atMs, int cell, int frame) {
        return receive(atMs, cell, report(cell, frame));
    }

    ControllerScript receive(int atMs, int cell, BackhaulMessage message) {
        runTo(atMs * MS);
        String event = "gets " + describe(message) + " from bs-" + cell;
        Effects effects = new Effects();
        try {
            event += controller.receive(nowNs, NodeId.station(cell), message, effects) ? "" : ", too late";
        } catch (MalformedMessage refused) {
            event = "refuses: " + refused.getMessage();
        }
        note(event, effects);
        return this;
    }

    ControllerScript restart(int atMs) {
        nowNs = atMs * MS;
        Effects effects = new Effects();
        controller.restart(nowNs, effects);
        note("restarts", effects);
        return this;
    }

    String until(int endMs) {
        runTo(endMs * MS);
        return transcript.toString();
    }

    /** Within an instant, messages come before timers. */
    private void runTo(long endNs) {
        while (Math.max(nowNs, controller.wakeNs()) < endNs) {
            nowNs = Math.max(nowNs, controller.wakeNs());
            Effects effects = new Effects();
            controller.wake(nowNs, effects);
            note(effects.solves().isEmpty() ? "wakes" : "solves", effects);
        }
        nowNs = endNs;
    }

    private void note(String event, Effects effects) {
        transcript.append(nowNs / MS).append(' ').append(event).append('\n');
        effects.sends()
                .forEach(send -> transcript.append(
                        "    to " + send.to() + ": " + describe(send.message().message()) + "\n"));
    }

    private static String describe(BackhaulMessage message) {
        return switch (message.getBodyCase()) {
            case REPORT -> "report " + message.getReport().getFrame();
            case DECISION ->
                "decision " + message.getDecision().getFrame() + " for cells "
                        + cells(message.getDecision().getCells())
                        + (message.getDecision().getBackOffDb() == 0
                                ? ""
                                : ", " + message.getDecision().getBackOffDb() + " dB down");
            case STANDING_CAPS ->
                "caps of " + message.getStandingCaps().getIssuedNs() / MS + " for cells "
                        + cells(message.getStandingCaps().getCells());
            default -> message.getBodyCase().name().toLowerCase(Locale.ROOT);
        };
    }

    private static List<Integer> cells(long mask) {
        return IntStream.range(0, Long.SIZE)
                .filter(new CellSet(mask)::contains)
                .boxed()
                .toList();
    }
}
