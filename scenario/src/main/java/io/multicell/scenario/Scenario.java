package io.multicell.scenario;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.SiteId;
import io.multicell.backhaul.link.Topology;
import io.multicell.controller.Cluster;
import io.multicell.phy.Detector;
import io.multicell.phy.Subbands;
import io.multicell.proto.codec.CsiFormat;
import io.multicell.scenario.keys.ChannelModel;
import io.multicell.scenario.keys.DelayProfile;
import io.multicell.scenario.keys.Key;
import io.multicell.scenario.keys.KeyValues;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.ModulationAndCode;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeRegistry;
import io.multicell.schemes.solver.Solver;
import io.multicell.traces.channel.FileSet;
import io.multicell.traces.channel.Trace;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a result depends on, checked and with every default filled in.
 *
 * @param values of the typed {@link Keys}, which {@link #get} and the sections such as {@link #radio} read
 */
public record Scenario(
        KeyValues values,
        SchemeSet schemeSet,
        Network network,
        Channel channel,
        Backhaul backhaul,
        MeasuredTimes measuredTimes) {

    /**
     * @param registry all that could have been chosen, with the plug-ins that some came from
     * @param options by scheme, then by key, both sorted: each a Long, a Double, a Boolean, a String or a List of those
     * @param warmUpFrames by scheme, sorted, for those whose warm-up the scenario sets
     */
    public record SchemeSet(
            List<Scheme> chosen,
            SchemeRegistry registry,
            Map<String, Map<String, Object>> options,
            Map<String, Integer> warmUpFrames) {}

    public record Backhaul(BaseLinks links, List<Fault> faults) {
        public Backhaul {
            faults = List.copyOf(faults);
        }
    }

    /**
     * @param serving each user's cell, in the first placement
     * @param servingByPlacement empty if every placement has the first one's
     */
    public record Network(int cells, int antennas, List<Integer> serving, List<List<Integer>> servingByPlacement) {
        public Network(int cells, int antennas, List<Integer> serving) {
            this(cells, antennas, serving, List.of());
        }

        Network inDrop(int drop) {
            return servingByPlacement.isEmpty()
                    ? this
                    : new Network(cells, antennas, servingByPlacement.get(drop % servingByPlacement.size()));
        }

        /** What one cluster's nodes know of it. */
        Network within(Cluster cluster) {
            return new Network(cluster.cells().size(), antennas, cluster.serving());
        }

        public int users() {
            return serving.size();
        }
    }

    /** A view of the keys under {@code radio}. */
    public static final class Radio extends ModulationAndCode {
        /** The range that auto targets are clipped to, before the offset. */
        public static final double LOWEST_AUTO_DB = -5;

        public static final double HIGHEST_AUTO_DB = 25;

        private final KeyValues values;

        private Radio(KeyValues values) {
            super(values);
            this.values = values;
        }

        /** Whether the targets follow each drop's gains, and so are known only once its channels are drawn. */
        public boolean autoTargets() {
            return values.get(Keys.SINR).isEmpty();
        }

        /** By user, with the offset. Not for {@link #autoTargets}. */
        public List<Double> sinrDb() {
            double offsetDb = values.get(Keys.SINR_OFFSET);
            return values.get(Keys.SINR).orElseThrow().stream()
                    .map(db -> db + offsetDb)
                    .toList();
        }

        /** No user's target is higher, in any drop. */
        public double highestSinrDb() {
            return autoTargets() ? HIGHEST_AUTO_DB + values.get(Keys.SINR_OFFSET) : Collections.max(sinrDb());
        }

        public boolean fullPower() {
            return values.get(Keys.POWER_USE) == Keys.Power.FULL;
        }

        /** By user. */
        public List<Double> eta() {
            return values.get(Keys.ETA);
        }

        public double delta() {
            return values.get(Keys.DELTA);
        }

        public double maxPowerW() {
            return values.get(Keys.MAX_POWER).watts(values);
        }

        public double bandwidthHz() {
            return values.get(Keys.BANDWIDTH);
        }

        public double carrierHz() {
            return values.get(Keys.CARRIER);
        }

        public double noiseDensityDbmPerHz() {
            return values.get(Keys.NOISE_DENSITY);
        }

        public double phaseErrorDeg() {
            return values.get(Keys.PHASE_ERROR);
        }

        public int pilots() {
            return values.get(Keys.PILOTS);
        }
    }

    /** @param subband how many subcarriers share one estimate, as asked for; the carrier may have fewer */
    public record Ofdm(int subcarriers, double spacingHz, int subband) {
        public boolean isWide() {
            return subcarriers > 1;
        }

        public Subbands subbands() {
            return new Subbands(subcarriers, subband);
        }
    }

    public sealed interface Channel {}

    /**
     * Under the simple model, gain in dB is antennaGainDb − pathLossDb − pathLossSlopeDb log10(d / km) + shadowing. The
     * other models have none of these, and no one Rice factor.
     *
     * @param values of the keys that only the model takes
     * @param positions by user; empty places them at random in each drop
     */
    public record ModelChannel(KeyValues values, List<Position> positions) implements Channel {
        public ModelChannel {
            values = values.of(Key.Scope.MODEL);
        }

        public ChannelModel kind() {
            return values.get(Keys.CHANNEL_MODEL);
        }

        /** Null is Rayleigh fading. */
        public @Nullable Double riceFactorDb() {
            return values.get(Keys.RICE_FACTOR).orElse(null);
        }

        public double speedMps() {
            return values.get(Keys.SPEED);
        }

        public double siteDistanceM() {
            return values.get(Keys.SITE_DISTANCE);
        }

        public double minDistanceM() {
            return values.get(Keys.MIN_DISTANCE);
        }

        public double antennaGainDb() {
            return values.get(Keys.ANTENNA_GAIN);
        }

        public double pathLossDb() {
            return values.get(Keys.PATH_LOSS);
        }

        public double pathLossSlopeDb() {
            return values.get(Keys.PATH_LOSS_SLOPE);
        }

        public double shadowingDb() {
            return values.get(Keys.SHADOWING);
        }

        public DelayProfile profile() {
            return values.get(Keys.DELAY_PROFILE);
        }

        public long delaySpreadNs() {
            return values.get(Keys.DELAY_SPREAD);
        }

        /** Δf times the delay spread. */
        public double turnsPerSubcarrier(Ofdm ofdm) {
            return ofdm.spacingHz() * delaySpreadNs() * 1e-9;
        }

        /** c, for each of {@link Subbands#distinctWidths}. */
        public double[] coherence(Ofdm ofdm) {
            return ofdm.subbands().distinctWidths().stream()
                    .mapToDouble(width -> profile().coherence(width, turnsPerSubcarrier(ofdm)))
                    .toArray();
        }
    }

    /** Metres from bs-0, with bs-1 on the x axis. */
    public record Position(double xM, double yM) {}

    /**
     * @param storedSites how many the files hold, of which the trace may keep fewer
     * @param foreignUsers the share of randomly drawn users whose strongest site was left out
     */
    public record TraceSource(FileSet files, int storedSites, double foreignUsers) {}

    /**
     * @param intervalNs between entries
     * @param intervalDoubtful whether that is only the default, for entries that are seldom a frame apart
     */
    public record TraceChannel(
            TraceSource source, Trace trace, long intervalNs, boolean intervalDoubtful, Training training)
            implements Channel {}

    /** @param error of an estimate, relative to the root of the link's large-scale gain */
    public record Csi(double error, CsiFormat codec, int bits, Keys.CsiAgeing ageing) {}

    public record Frame(long durationNs, int symbols) {
        /** From the frame's start to the middle of a symbol period. */
        public double periodMiddleNs(int period) {
            return (period + 0.5) * durationNs / symbols;
        }
    }

    public <T> T get(Key<T> key) {
        return values.get(key);
    }

    public long seed() {
        return values.get(Keys.SEED);
    }

    public int drops() {
        return values.get(Keys.DROPS);
    }

    /** In each drop. */
    public int frames() {
        return values.get(Keys.FRAMES);
    }

    public Topology.Kind topology() {
        return values.get(Keys.TOPOLOGY);
    }

    /** Null is {@code auto}. */
    public @Nullable Long leadNs() {
        return values.get(Keys.LEAD).orElse(null);
    }

    public int decisionBits() {
        return values.get(Keys.DECISION_BITS);
    }

    public long computeNs() {
        return values.get(Keys.COMPUTE_TIME);
    }

    public long statisticsPeriodNs() {
        return values.get(Keys.STATISTICS_PERIOD);
    }

    public Radio radio() {
        return new Radio(values);
    }

    public Ofdm ofdm() {
        return new Ofdm(get(Keys.SUBCARRIERS), get(Keys.SPACING), get(Keys.SUBBAND));
    }

    /** The users' receiver under a scheme that is linear, or else symbol-level. */
    public Detector detector(boolean linear) {
        Radio radio = radio();
        return radio.equalises()
                ? Detector.equalising(ofdm().subbands(), frame().symbols(), linear ? radio.pilots() : 0)
                : new Detector(ofdm().subbands(), frame().symbols(), radio.pilots());
    }

    /** How many of a frame's periods carry a block: each number that some scheme has, since only linear ones have pilots. */
    public List<Integer> dataPeriods() {
        int pilots = radio().pilots() * ofdm().subbands().count();
        return schemes().stream()
                .map(scheme -> periods() - (Solver.of(scheme).isLinear() ? pilots : 0))
                .distinct()
                .toList();
    }

    public Csi csi() {
        return new Csi(get(Keys.CSI_ERROR), get(Keys.CSI_CODEC), get(Keys.CSI_BITS), get(Keys.CSI_AGEING));
    }

    public Frame frame() {
        return new Frame(get(Keys.FRAME_DURATION), get(Keys.FRAME_SYMBOLS));
    }

    public List<Scheme> schemes() {
        return schemeSet.chosen;
    }

    public SchemeRegistry registry() {
        return schemeSet.registry;
    }

    public Map<String, Map<String, Object>> options() {
        return schemeSet.options;
    }

    public BaseLinks links() {
        return backhaul.links;
    }

    public List<Fault> faults() {
        return backhaul.faults;
    }

    /** On one subcarrier. */
    public double noiseW() {
        return StrictMath.pow(10, radio().noiseDensityDbmPerHz() / 10 - 3)
                * (ofdm().isWide() ? ofdm().spacingHz() : radio().bandwidthHz());
    }

    /** Of a frame, over all subcarriers. */
    public int periods() {
        return ofdm().subcarriers() * frame().symbols();
    }

    /** How many of the drops are independent placements. Drop d has placement d modulo this. */
    public int placements() {
        return channel instanceof TraceChannel traced
                ? Math.min(drops(), traced.trace().drops())
                : drops();
    }

    /** Whether each symbol period has a channel of its own. A trace needs the entries for that. */
    public boolean movesWithinFrame() {
        return get(Keys.FADING) == Keys.Fading.CONTINUOUS
                && !(channel instanceof TraceChannel traced && !TraceTimeline.resolvesFrame(traced, frame()));
    }

    /** In the order of their lowest cells. Ask the scenario {@link #inDrop}, since a trace's serving cells may differ by drop. */
    public List<Cluster> clusters() {
        return graphs().stream()
                .map(graph -> new Cluster(graph, network().serving()))
                .toList();
    }

    public boolean hasSeveralClusters() {
        return get(Keys.CLUSTERS).hasSeveral();
    }

    public Sites sites() {
        return Sites.of(network.cells(), get(Keys.SECTORS), get(Keys.WRAP_AROUND), channel);
    }

    /** The whole network's nodes and links. */
    public Topology graph() {
        return Topology.union(graphs());
    }

    /** Where each node stands. One that stands at no site has no entry. */
    public Map<NodeId, SiteId> nodeSites() {
        return ClusterLayout.nodeSites(sites(), graphs());
    }

    /** It has an effect only if there is a standby. */
    public long heartbeatNs() {
        return get(Keys.HEARTBEAT).orElse(frame().durationNs());
    }

    /** By cluster. */
    public List<Topology> graphs() {
        return ClusterLayout.graphs(values);
    }

    /** With the serving cells of this drop. */
    public Scenario inDrop(int drop) {
        return new Scenario(values, schemeSet, network.inDrop(drop), channel, backhaul, measuredTimes);
    }

    /** With their traces where this drop starts. */
    public BaseLinks linksInDrop(int drop) {
        return links().inDrop(drop, drops(), frames() * frame().durationNs(), seed());
    }

    /** A drop for each way in which the placements share the users among the cells. */
    public List<Integer> dropsOfDistinctLoad() {
        Set<List<Integer>> seen = new HashSet<>();
        return IntStream.range(0, network.servingByPlacement().isEmpty() ? 1 : placements())
                .boxed()
                .filter(drop -> seen.add(NetworkSection.usersByCell(network.inDrop(drop))))
                .toList();
    }

    Scenario withChannel(Channel channel) {
        return new Scenario(values, schemeSet, network, channel, backhaul, measuredTimes);
    }

    public Scenario with(BaseLinks links) {
        return new Scenario(values, schemeSet, network, channel, new Backhaul(links, faults()), measuredTimes);
    }

    public Scenario with(MeasuredTimes times) {
        return new Scenario(values, schemeSet, network, channel, backhaul, times);
    }

    /**
     * With another value for one key. Nothing is checked, and the network, the links and a trace's training stay as they
     * were settled. {@link ScenarioReader#with} takes a user's text and settles those again.
     */
    public <T> Scenario with(Key<T> key, T value) {
        KeyValues changed = values.with(key, value);
        Channel same = channel instanceof ModelChannel model ? new ModelChannel(changed, model.positions) : channel;
        return new Scenario(changed, schemeSet, network, same, backhaul, measuredTimes);
    }

    /** One for each scheme and drop. */
    public long episodes() {
        return (long) schemes().size() * drops();
    }

    /** The same scenario as it really ran: for so many frames, under these faults. */
    public Scenario asRun(int drops, int frames, List<Fault> faults) {
        return new Scenario(values, schemeSet, network, channel, new Backhaul(links(), faults), measuredTimes)
                .with(Keys.DROPS, drops)
                .with(Keys.FRAMES, frames);
    }

    /** The trace's training stays as it was settled. */
    public Scenario withSchemes(List<Scheme> schemes) {
        SchemeSet others = new SchemeSet(schemes, registry(), options(), schemeSet.warmUpFrames);
        return new Scenario(values, others, network, channel, backhaul, measuredTimes);
    }

    /** With other schemes, and other targets and η by user. The trace's training stays as it was settled. */
    public Scenario tuned(List<Scheme> schemes, List<Double> sinrDb, List<Double> eta) {
        return withSchemes(schemes)
                .with(Keys.SINR, Optional.of(sinrDb))
                .with(Keys.SINR_OFFSET, 0.0)
                .with(Keys.ETA, eta);
    }
}
