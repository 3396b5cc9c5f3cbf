package io.multicell.engine.run;

import com.google.protobuf.ByteString;
import io.multicell.controller.Cluster;
import io.multicell.controller.ProtocolTiming;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.Sharing;
import io.multicell.engine.air.Air;
import io.multicell.engine.air.OutsideInterference;
import io.multicell.engine.air.UserData;
import io.multicell.engine.coding.FeedbackTiming;
import io.multicell.phy.Symbols;
import io.multicell.proto.codec.WireVectors;
import io.multicell.proto.wire.LinkMoments;
import io.multicell.proto.wire.Observation;
import io.multicell.scenario.NodeSettingsFactory;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Everything that one cluster's nodes are told in an episode: fixed settings for all, and for each base station its links
 * to the cluster's users. A base station is given by its cell in the network.
 */
final class StationMeasurements {
    private final Scenario scenario;
    private final Air air;
    private final UserData data;
    /** The cluster's, by their numbers in the network. */
    private final List<Integer> users;

    /** By the cluster's users: what all that is told of a user's links is multiplied by, to allow for other clusters. */
    private final double[] scales;

    private final ClusterProtocol setup;
    private final ProtocolTiming timing;
    /** By base station. They never change in a drop, and a trace's take a pass over all of it. */
    private final Map<Integer, List<LinkMoments>> statistics = new HashMap<>();

    /** By base station. With no lead, a report and a transmission take the same measurement. */
    private final Map<Integer, Observation> fresh = new HashMap<>();

    StationMeasurements(
            Scenario scenario,
            Cluster cluster,
            Scheme scheme,
            int drop,
            Air air,
            UserData data,
            FeedbackTiming feedback) {
        this.data = data;
        this.scenario = scenario;
        this.air = air;
        users = cluster.users();
        scales = OutsideInterference.scales(scenario, air, cluster);
        timing = NodeSettingsFactory.of(scenario, cluster, scheme, drop);
        setup = new ClusterProtocol(
                timing.settings().toBuilder()
                        .setFirstUnscoredFrame(feedback.firstUnscored())
                        .setEndUnscoredFrame(feedback.endUnscored())
                        .build(),
                scheme);
    }

    ClusterProtocol setup() {
        return setup;
    }

    ProtocolTiming timing() {
        return timing;
    }

    List<LinkMoments> statistics(int bs) {
        return statistics.computeIfAbsent(
                bs,
                key -> IntStream.range(0, users.size())
                        .mapToObj(index -> air.statistics(
                                        bs, users.get(index), setup.settings().getLeadNs())
                                .scaledBy(scales[index])
                                .toWire())
                        .toList());
    }

    /** A scheme that shares no CSI and has no agents, even as its fallback, measures only the channels to its own users. */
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
        List<Symbols> sent = new ArrayList<>();
        List<double[]> estimates = new ArrayList<>();
        for (int index = 0; index < users.size(); index++) {
            int user = users.get(index);
            boolean own = scenario.network().serving().get(user) == bs;
            boolean measured = own
                    || setup.shares(Sharing.CSI)
                    || setup.settings().getAgents()
                    || !setup.settings().getFallbackScheme().isEmpty();
            double[] estimate = measured ? air.estimate(bs, user, frame, ageNs) : new double[0];
            for (int i = 0; i < estimate.length; i++) {
                estimate[i] *= scales[index];
            }
            estimates.add(estimate);
            if (own) {
                // Symbols that a report does not carry are drawn only at the frame's start, so it takes any.
                sent.add(
                        ageNs == 0
                                        || setup.reportsSymbols(frame)
                                        || setup.settings().getAgentSymbols()
                                ? data.symbols(user, frame)
                                : air.symbols(user, frame));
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
        ByteArrayOutputStream symbols = new ByteArrayOutputStream();
        sent.forEach(row -> symbols.writeBytes(row.toBytes()));
        return observation
                .setModulations(setup.modulationNames(sent))
                .setSymbols(ByteString.copyFrom(symbols.toByteArray()))
                .build();
    }
}
