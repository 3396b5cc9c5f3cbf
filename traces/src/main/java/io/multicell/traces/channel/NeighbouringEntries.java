package io.multicell.traces.channel;

import io.multicell.phy.Vectors;
import io.multicell.proto.codec.LinkStatistics;
import java.util.DoubleSummaryStatistics;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Tests of how a trace's entries relate to the next in time. Each has a margin for the scatter of a short trace. */
final class NeighbouringEntries {
    /** A |ρ| of 0.3, squared. */
    private static final double UNRELATED = 0.09;
    /** A link that varies by less than this share of its gain is static but for noise. */
    private static final double LEAST_FADING = 0.01;
    /** How far the spread of gains may exceed that of Rayleigh fading, since antennas may be correlated. */
    private static final double SPREAD_ALLOWANCE = 1.4;

    /** The median size of a near-normal variable, in standard deviations. */
    private static final double MEDIAN_DEVIATIONS = 0.65;

    private NeighbouringEntries() {}

    /** Whether most links fade, and their fading is next to independent from entry to entry. */
    static boolean areUnrelated(Trace trace) {
        int pairs = trace.frames() - 1;
        if (pairs < 2) {
            return false;
        }
        int links = 0;
        int fading = 0;
        double sum = 0;
        for (int drop = 0; drop < trace.drops(); drop++) {
            for (int link = 0; link < trace.cells() * trace.users(); link++) {
                LinkSamples samples = new LinkSamples(
                        trace, link / trace.users(), link % trace.users(), drop * trace.frames(), trace.frames());
                double gain = LinkStatistics.gain(samples.mean(), samples.variance());
                links += gain > 0 ? 1 : 0;
                if (samples.variance() > LEAST_FADING * gain) {
                    // Taking out the sample mean leaves independent entries a correlation of −1 / pairs.
                    sum += Vectors.power(Vectors.plus(samples.correlation(1), 1.0 / pairs, new double[] {1, 0}));
                    fading++;
                }
            }
        }
        double byChance = (1 + 3 / Math.sqrt(fading)) / pairs / trace.antennas();
        return 2 * fading > links && sum / fading < UNRELATED + byChance;
    }

    /** Whether most gains change from entry to entry by more than independent Rayleigh fading would make them. */
    static boolean differInGain(Trace trace) {
        DoubleSummaryStatistics alignment =
                pairs(trace, NeighbouringEntries::squaredCosine).summaryStatistics();
        // Independent vectors of n dimensions have a mean cos² of 1/n, and ln ‖h‖² has the variance ψ′(n).
        double share = Math.max(alignment.getAverage(), 2.0 / trace.reals());
        double medianStep = MEDIAN_DEVIATIONS * Math.sqrt(2 * share * (1 + share / 2 + share * share / 6));
        double limit = medianStep * (SPREAD_ALLOWANCE + 3 / Math.sqrt((double) alignment.getCount()));
        long beyond = pairs(trace, (now, then) -> Math.abs(StrictMath.log(Vectors.power(now) / Vectors.power(then))))
                .filter(step -> step > limit)
                .count();
        return 2 * beyond > alignment.getCount();
    }

    /** A measure of each link at each two neighbouring entries, where neither is zero. */
    private static DoubleStream pairs(Trace trace, ToDoubleBiFunction<double[], double[]> measure) {
        int links = trace.cells() * trace.users();
        return IntStream.range(0, trace.drops() * trace.frames() * links)
                .filter(i -> i / links % trace.frames() > 0)
                .mapToDouble(i -> {
                    double[] now = trace.channel(i / links, i % links / trace.users(), i % trace.users());
                    double[] then = trace.channel(i / links - 1, i % links / trace.users(), i % trace.users());
                    return Vectors.power(now) > 0 && Vectors.power(then) > 0
                            ? measure.applyAsDouble(now, then)
                            : Double.NaN;
                })
                .filter(value -> !Double.isNaN(value));
    }

    private static double squaredCosine(double[] a, double[] b) {
        double[] conjugate = b.clone();
        for (int i = 1; i < conjugate.length; i += 2) {
            conjugate[i] = -conjugate[i];
        }
        return Vectors.power(Vectors.product(a, conjugate)) / Vectors.power(a) / Vectors.power(b);
    }
}
