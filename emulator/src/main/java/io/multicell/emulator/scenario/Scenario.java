package io.multicell.emulator.scenario;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.Topology;
import io.multicell.emulator.trace.Trace;
import io.multicell.proto.codec.CsiFormat;
import io.multicell.scheme.Scheme;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a result depends on, checked and with every default filled in.
 *
 * @param frames in each drop
 * @param jointCellSchemes partial-ci and stat-ci share symbols and solve jointly, instead of planning caps
 * @param leadNs null is {@code auto}
 */
public record Scenario(
        long seed,
        int drops,
        int frames,
        List<Scheme> schemes,
        Topology topology,
        boolean jointCellSchemes,
        boolean silentFallback,
        @Nullable Long leadNs,
        Network network,
        Radio radio,
        Channel channel,
        Csi csi,
        Frame frame,
        int decisionBits,
        long computeNs,
        long statisticsPeriodNs,
        BaseLinks links,
        List<Fault> faults) {

    /** @param serving each user's cell */
    public record Network(int cells, int antennas, List<Integer> serving) {
        public int users() {
            return serving.size();
        }
    }

    /** @param sinrDb by user, as is {@code eta} */
    public record Radio(
            List<Double> sinrDb,
            int psk,
            List<Double> eta,
            double delta,
            double maxPowerW,
            double bandwidthHz,
            double carrierHz,
            double noiseDensityDbmPerHz) {
        public double noiseW() {
            return StrictMath.pow(10, noiseDensityDbmPerHz / 10 - 3) * bandwidthHz;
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
            List<Position> positions)
            implements Channel {}

    /** Metres from bs-0, with bs-1 on the x axis. */
    public record Position(double xM, double yM) {}

    public record TraceChannel(Path file, Trace trace) implements Channel {}

    /**
     * @param error of an estimate, relative to the root of the link's large-scale gain
     * @param predictAgeing whether solvers allow for the age of their CSI
     */
    public record Csi(double error, CsiFormat codec, int bits, boolean predictAgeing) {}

    public record Frame(long durationNs, int symbols) {}

    /** How many of the drops are independent placements. Drop d has placement d modulo this. */
    public int placements() {
        return channel instanceof TraceChannel ? 1 : drops;
    }

    /** One for each scheme and drop. */
    public long episodes() {
        return (long) schemes.size() * drops;
    }

    /** The same scenario as it really ran: for so many frames, under these faults. */
    public Scenario asRun(int drops, int frames, List<Fault> faults) {
        return new Scenario(
                seed,
                drops,
                frames,
                schemes,
                topology,
                jointCellSchemes,
                silentFallback,
                leadNs,
                network,
                radio,
                channel,
                csi,
                frame,
                decisionBits,
                computeNs,
                statisticsPeriodNs,
                links,
                List.copyOf(faults));
    }
}
