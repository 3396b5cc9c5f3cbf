package io.multicell.scenario;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.Topology;
import io.multicell.phy.Modulation;
import io.multicell.phy.Psk;
import io.multicell.phy.Subbands;
import io.multicell.proto.codec.CsiFormat;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeRegistry;
import io.multicell.traces.channel.FileSet;
import io.multicell.traces.channel.Trace;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a result depends on, checked and with every default filled in.
 *
 * @param frames in each drop
 * @param registry all that could have been chosen, with the plug-ins that some came from
 * @param jointCellSchemes partial-ci and stat-ci share symbols and solve jointly, instead of planning caps
 * @param leadNs null is {@code auto}
 * @param continuousFading as asked for; see {@link #movesWithinFrame}
 * @param options by scheme, then by key, both sorted: each a Long, a Double, a Boolean, a String or a List of those
 */
public record Scenario(
        long seed,
        int drops,
        int frames,
        List<Scheme> schemes,
        SchemeRegistry registry,
        Topology topology,
        boolean jointCellSchemes,
        boolean silentFallback,
        @Nullable Long leadNs,
        Network network,
        Radio radio,
        Ofdm ofdm,
        Channel channel,
        boolean continuousFading,
        Csi csi,
        Frame frame,
        int decisionBits,
        long computeNs,
        long statisticsPeriodNs,
        BaseLinks links,
        List<Fault> faults,
        Map<String, Map<String, Object>> options,
        MeasuredTimes measuredTimes) {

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

        public int users() {
            return serving.size();
        }
    }

    /**
     * @param sinrDb by user, as is {@code eta}
     * @param phaseErrorDeg the standard deviation of each base station's phase in each frame
     * @param pilots symbol periods of each subband of a frame that users know, under a linear signal
     */
    public record Radio(
            List<Double> sinrDb,
            int psk,
            List<Double> eta,
            double delta,
            double maxPowerW,
            double bandwidthHz,
            double carrierHz,
            double noiseDensityDbmPerHz,
            double phaseErrorDeg,
            int pilots) {
        public Modulation modulation() {
            return new Psk(psk);
        }

        private Radio tuned(List<Double> sinrDb, List<Double> eta) {
            return new Radio(
                    sinrDb,
                    psk,
                    eta,
                    delta,
                    maxPowerW,
                    bandwidthHz,
                    carrierHz,
                    noiseDensityDbmPerHz,
                    phaseErrorDeg,
                    pilots);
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
     * Gain in dB is antennaGainDb − pathLossDb − pathLossSlopeDb log10(d / km) + shadowing.
     *
     * @param riceFactorDb null is Rayleigh fading
     * @param positions by user; empty places them at random in each drop
     */
    public record ModelChannel(
            @Nullable Double riceFactorDb,
            double speedMps,
            double siteDistanceM,
            double minDistanceM,
            double antennaGainDb,
            double pathLossDb,
            double pathLossSlopeDb,
            double shadowingDb,
            List<Position> positions,
            DelayProfile profile,
            long delaySpreadNs)
            implements Channel {
        /** Δf times the delay spread. */
        public double turnsPerSubcarrier(Ofdm ofdm) {
            return ofdm.spacingHz() * delaySpreadNs * 1e-9;
        }

        /** c, for each of {@link Subbands#distinctWidths}. */
        public double[] coherence(Ofdm ofdm) {
            return ofdm.subbands().distinctWidths().stream()
                    .mapToDouble(width -> profile.coherence(width, turnsPerSubcarrier(ofdm)))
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

    /**
     * @param error of an estimate, relative to the root of the link's large-scale gain
     * @param predictAgeing whether solvers allow for the age of their CSI
     */
    public record Csi(double error, CsiFormat codec, int bits, boolean predictAgeing) {}

    public record Frame(long durationNs, int symbols) {
        /** From the frame's start to the middle of a symbol period. */
        public double periodMiddleNs(int period) {
            return (period + 0.5) * durationNs / symbols;
        }
    }

    /** On one subcarrier. */
    public double noiseW() {
        return StrictMath.pow(10, radio.noiseDensityDbmPerHz() / 10 - 3)
                * (ofdm.isWide() ? ofdm.spacingHz() : radio.bandwidthHz());
    }

    /** Of a frame, over all subcarriers. */
    public int periods() {
        return ofdm.subcarriers() * frame.symbols();
    }

    /** How many of the drops are independent placements. Drop d has placement d modulo this. */
    public int placements() {
        return channel instanceof TraceChannel traced
                ? Math.min(drops, traced.trace().drops())
                : drops;
    }

    /** Whether each symbol period has a channel of its own. A trace needs the entries for that. */
    public boolean movesWithinFrame() {
        return continuousFading
                && !(channel instanceof TraceChannel traced && !TraceTimeline.resolvesFrame(traced, frame));
    }

    /** With the serving cells of this drop. */
    public Scenario inDrop(int drop) {
        return copy(drops, frames, network.inDrop(drop), channel, faults);
    }

    /** A drop for each way in which the placements share the users among the cells. */
    List<Integer> dropsOfDistinctLoad() {
        Set<List<Integer>> seen = new HashSet<>();
        return IntStream.range(0, network.servingByPlacement().isEmpty() ? 1 : placements())
                .boxed()
                .filter(drop -> seen.add(NetworkSection.usersByCell(network.inDrop(drop))))
                .toList();
    }

    Scenario withChannel(Channel channel) {
        return copy(drops, frames, network, channel, faults);
    }

    public Scenario with(MeasuredTimes times) {
        return copy(drops, frames, network, channel, faults, schemes, radio, times);
    }

    /** One for each scheme and drop. */
    public long episodes() {
        return (long) schemes.size() * drops;
    }

    /** The same scenario as it really ran: for so many frames, under these faults. */
    public Scenario asRun(int drops, int frames, List<Fault> faults) {
        return copy(drops, frames, network, channel, faults);
    }

    /** With other schemes, and other targets and η by user. The trace's training stays as it was settled. */
    public Scenario tuned(List<Scheme> schemes, List<Double> sinrDb, List<Double> eta) {
        return copy(drops, frames, network, channel, faults, schemes, radio.tuned(sinrDb, eta), measuredTimes);
    }

    private Scenario copy(int drops, int frames, Network network, Channel channel, List<Fault> faults) {
        return copy(drops, frames, network, channel, faults, schemes, radio, measuredTimes);
    }

    private Scenario copy(
            int drops,
            int frames,
            Network network,
            Channel channel,
            List<Fault> faults,
            List<Scheme> schemes,
            Radio radio,
            MeasuredTimes measuredTimes) {
        return new Scenario(
                seed,
                drops,
                frames,
                schemes,
                registry,
                topology,
                jointCellSchemes,
                silentFallback,
                leadNs,
                network,
                radio,
                ofdm,
                channel,
                continuousFading,
                csi,
                frame,
                decisionBits,
                computeNs,
                statisticsPeriodNs,
                links,
                List.copyOf(faults),
                options,
                measuredTimes);
    }
}
