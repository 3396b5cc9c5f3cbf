package io.multicell.scenario.warnings;

import io.multicell.phy.Vectors;
import io.multicell.proto.codec.CsiFormat;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.scenario.Ageing;
import io.multicell.scenario.NodeSettingsFactory;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.TraceTimeline;
import io.multicell.scenario.keys.ChannelModel;
import io.multicell.scenario.keys.DelayProfile;
import io.multicell.scenario.keys.Keys;
import io.multicell.schemes.builtin.BuiltInSchemes;
import io.multicell.traces.channel.LinkSamples;
import io.multicell.traces.channel.Trace;
import io.multicell.traces.channel.TraceWarnings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;

/** Where a scenario's channel flatters the schemes, or is probably not what its author meant. A line each. */
final class ChannelWarnings {
    /** Of the noise power: the interference that motion within a frame would add, past which a frozen channel flatters. */
    private static final double NEGLIGIBLE_MOTION = 0.01;
    /** From this many entries on, one of them no longer shows in the statistics of all. */
    private static final int ENOUGH_ENTRIES = 50;

    /** NR's normal one, as a share of 1/Δf. */
    private static final double CYCLIC_PREFIX = 144.0 / 2048;

    private static final double NEGLIGIBLE_LATE_POWER = 0.01;

    /** The distances for which TR 38.901 gives the urban models' path loss. */
    private static final double NEAREST_URBAN_M = 10;

    private static final double FARTHEST_URBAN_M = 5000;

    private ChannelWarnings() {}

    static List<String> of(Scenario scenario) {
        List<String> lines = new ArrayList<>();
        if (scenario.channel() instanceof TraceChannel traced) {
            lines.addAll(TraceWarnings.about(traced.trace()));
            lines.addAll(aboutTime(scenario, traced));
            if (traced.source().foreignUsers() > 0) {
                lines.add("Pessimistic: "
                        + Math.max(1, Math.round(100 * traced.source().foreignUsers()))
                        + "% of the random users belong to sites that channel.sites leaves out, and need more power"
                        + " from those kept; keep all sites, or list the kept sites' own users in channel.users");
            }
        }
        if (scenario.channel() instanceof ModelChannel model
                && model.kind() != ChannelModel.SIMPLE
                && (model.minDistanceM() < NEAREST_URBAN_M || model.siteDistanceM() > FARTHEST_URBAN_M)) {
            lines.add("Check the distances: TR 38.901 gives its path loss from 10m to 5km, and channel.min_distance or"
                    + " channel.site_distance takes it further");
        }
        double target = StrictMath.pow(10, scenario.radio().highestSinrDb() / 10);
        if (scenario.get(Keys.FADING) == Keys.Fading.BLOCK
                && target * shareLostToMotion(scenario) > NEGLIGIBLE_MOTION) {
            lines.add("Optimistic: the channel is frozen within each frame; channel.fading: continuous lets it move");
        }
        if (scenario.get(Keys.CSI_HISTORY) > 1) {
            lines.add("Optimistic: the prediction of csi.history knows the Doppler spectrum exactly");
        }
        if (scenario.ofdm().isWide()) {
            lines.addAll(aboutCarrier(scenario));
        }
        return lines;
    }

    private static List<String> aboutCarrier(Scenario scenario) {
        List<String> lines = new ArrayList<>();
        Scenario.Ofdm ofdm = scenario.ofdm();
        String flat = "Optimistic: the channel is the same on all " + ofdm.subcarriers() + " subcarriers; ";
        if (scenario.channel() instanceof TraceChannel traced && traced.trace().subcarriers() == 1) {
            lines.add(flat + "channel.axes names no axis subcarrier");
        } else if (scenario.channel() instanceof ModelChannel model) {
            DelayProfile profile = model.profile();
            double late = IntStream.range(0, profile.taps())
                    .filter(tap -> profile.delay(tap) * model.turnsPerSubcarrier(ofdm) > CYCLIC_PREFIX)
                    .mapToDouble(profile::share)
                    .sum();
            if (profile == DelayProfile.FLAT) {
                lines.add(flat + "channel.profile: tdl-c lets it differ");
            } else if (late > NEGLIGIBLE_LATE_POWER) {
                lines.add("Optimistic: " + Math.round(100 * late)
                        + "% of the scattered power outlasts NR's cyclic prefix, and would interfere");
            }
        }
        if (scenario.frame().symbols() > ofdm.spacingHz() * scenario.frame().durationNs() * 1e-9 + 1e-6) {
            lines.add("Check the frame: frame.symbols OFDM symbols at this ofdm.spacing do not fit in frame.duration");
        }
        return lines;
    }

    /** The lines that depend on how the scenario plays the trace, and not on the file alone. */
    private static List<String> aboutTime(Scenario scenario, TraceChannel traced) {
        List<String> lines = new ArrayList<>();
        int entries = traced.trace().frames();
        if (traced.intervalDoubtful()) {
            lines.add(TraceWarnings.SIONNA_TIME_STEPS);
        }
        if (scenario.get(Keys.FADING) == Keys.Fading.CONTINUOUS && !scenario.movesWithinFrame()) {
            lines.add("The trace ran as channel.fading: block, since continuous needs "
                    + (traced.intervalNs() < scenario.frame().durationNs()
                            ? "entries for a whole frame"
                            : "a channel.interval shorter than the frame"));
        }
        long leadNs = NodeSettingsFactory.longestLeadNs(scenario);
        boolean ages = Ageing.reachesOtherEntries(scenario, leadNs);
        if (ages) {
            TraceWarnings.aboutAgeing(traced.trace()).ifPresent(lines::add);
        }
        long back = new TraceTimeline(scenario, traced).entriesBack(leadNs);
        int training = traced.training().entries();
        if (training > 0 && back >= training) {
            lines.add(
                    "CSI is up to " + back + " entries old, and the " + training
                            + " of channel.training show no correlation that far back, so solvers take it as 0; a longer trace would tell");
        } else if (training == 0 && ages) {
            lines.add("Optimistic: "
                    + (entries == 1
                            ? "the trace has one entry, so old CSI is as good as new"
                            : "with no channel.training, statistics come from the entries that are scored, and old CSI wraps round to the trace's end")
                    + (traced.training().automatic() ? "; it is too short to train on" : ""));
        } else if (training == 0 && entries > 1 && entries < ENOUGH_ENTRIES) {
            usersOfStatistics(scenario)
                    .ifPresent(users -> lines.add("Optimistic for " + users + ": the statistics come from the "
                            + entries + " entries that are scored; set channel.training"));
        }
        return lines;
    }

    private static Optional<String> usersOfStatistics(Scenario scenario) {
        List<String> users = new ArrayList<>();
        if (scenario.schemes().contains(BuiltInSchemes.STAT_CI)) {
            users.add("stat-ci");
        }
        if (scenario.csi().codec() == CsiFormat.CODEBOOK) {
            users.add("the codebook");
        }
        return users.isEmpty() ? Optional.empty() : Optional.of(String.join(" and ", users));
    }

    /** (1 − |ρ|²) v / β for fresh CSI, were the channel to move within the frame. Of a trace, the mean over its first placement's links. */
    private static double shareLostToMotion(Scenario scenario) {
        if (scenario.channel() instanceof ModelChannel model) {
            double rho = Ageing.meanCorrelation(Ageing.dopplerHz(scenario, model), scenario.frame(), 0);
            // Most links of the urban models have Rayleigh fading.
            Double riceDb = model.kind() == ChannelModel.SIMPLE ? model.riceFactorDb() : null;
            return (1 - rho * rho) / (riceDb == null ? 1 : 1 + StrictMath.pow(10, riceDb / 10));
        }
        TraceChannel traced = (TraceChannel) scenario.channel();
        Trace trace = traced.trace();
        if (!TraceTimeline.resolvesFrame(traced, scenario.frame())) {
            return 0;
        }
        SortedMap<Long, Double> lags = new TraceTimeline(scenario, traced).lags(0, true);
        double sum = 0;
        for (int link = 0; link < trace.cells() * trace.users(); link++) {
            LinkSamples samples = new LinkSamples(trace, link / trace.users(), link % trace.users(), 0, trace.frames());
            double[] rho = samples.meanCorrelation(lags, false);
            sum += samples.variance() == 0
                    ? 0
                    : (1 - Vectors.power(rho))
                            * samples.variance()
                            / LinkStatistics.gain(samples.mean(), samples.variance());
        }
        return sum / trace.cells() / trace.users();
    }
}
