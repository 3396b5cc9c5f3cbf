package io.multicell.engine.run;

import com.google.protobuf.ByteString;
import io.multicell.controller.ProtocolTiming;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.Sharing;
import io.multicell.engine.air.Air;
import io.multicell.proto.codec.WireVectors;
import io.multicell.proto.wire.LinkMoments;
import io.multicell.proto.wire.Observation;
import io.multicell.scenario.NodeSettingsFactory;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Everything that nodes are told in one episode: fixed settings for all, and for each base station its own links. */
final class StationMeasurements {
    private final Scenario scenario;
    private final Air air;
    private final ClusterProtocol setup;
    private final long warmUpNs;
    /** By base station. They never change in a drop, and a trace's take a pass over all of it. */
    private final Map<Integer, List<LinkMoments>> statistics = new HashMap<>();

    /** By base station. With no lead, a report and a transmission take the same measurement. */
    private final Map<Integer, Observation> fresh = new HashMap<>();

    StationMeasurements(Scenario scenario, Scheme scheme, int drop, Air air) {
        this.scenario = scenario;
        this.air = air;
        ProtocolTiming timing = NodeSettingsFactory.of(scenario, scheme, drop);
        setup = new ClusterProtocol(timing.settings(), scheme);
        warmUpNs = timing.warmUpNs();
    }

    ClusterProtocol setup() {
        return setup;
    }

    long warmUpNs() {
        return warmUpNs;
    }

    List<LinkMoments> statistics(int bs) {
        return statistics.computeIfAbsent(
                bs,
                key -> IntStream.range(0, scenario.network().users())
                        .mapToObj(user -> air.statistics(
                                        bs, user, setup.settings().getLeadNs())
                                .toWire())
                        .toList());
    }

    /** A scheme that shares no CSI and has no agents measures only the channels to its own users. */
    Observation observation(int bs, int frame, long ageNs) {
        if (ageNs > 0 || setup.settings().getLeadNs() > 0) {
            return measure(bs, frame, ageNs);
        }
        Observation latest = fresh.get(bs);
        if (latest == null || latest.getFrame() != frame) {
            latest = measure(bs, frame, 0);
            fresh.put(bs, latest);
        }
        return latest;
    }

    private Observation measure(int bs, int frame, long ageNs) {
        Observation.Builder observation = Observation.newBuilder().setFrame(frame);
        ByteArrayOutputStream symbols = new ByteArrayOutputStream();
        double[][] estimates = new double[scenario.network().users()][];
        for (int user = 0; user < estimates.length; user++) {
            boolean own = scenario.network().serving().get(user) == bs;
            boolean measured =
                    own || setup.shares(Sharing.CSI) || setup.settings().getAgents();
            estimates[user] = measured ? air.estimate(bs, user, frame, ageNs) : new double[0];
            if (own) {
                symbols.writeBytes(asBytes(air.symbols(user, frame).indices()));
            }
        }
        int subbands = setup.subbands().count();
        for (int subband = 0; subband < subbands; subband++) {
            for (double[] all : estimates) {
                int reals = all.length / subbands;
                observation.addEstimates(
                        WireVectors.toWire(Arrays.copyOfRange(all, subband * reals, (subband + 1) * reals)));
            }
        }
        return observation
                .setSymbols(ByteString.copyFrom(symbols.toByteArray()))
                .build();
    }

    private static byte[] asBytes(int[] symbols) {
        byte[] bytes = new byte[symbols.length];
        for (int period = 0; period < bytes.length; period++) {
            bytes[period] = (byte) symbols[period];
        }
        return bytes;
    }
}
