package io.multicell.engine.air;

import io.multicell.phy.Subbands;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.Ofdm;
import io.multicell.scenario.keys.DelayProfile;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What each tap of the model adds to each subcarrier k: √p exp(−2πi k Δf τ). It is the same for all links. */
final class TapResponse {
    final double[] coherence;

    private final Subbands subbands;
    /** [slice][tap][subcarrier]. One subcarrier stands for all if there is only one tap. */
    private final double[][][] re;

    private final double[][][] im;
    /** [tap][subband] */
    private final double[][] meanRe;

    private final double[][] meanIm;

    TapResponse(ModelChannel model, Ofdm ofdm, Slices slices) {
        DelayProfile profile = model.profile();
        subbands = ofdm.subbands();
        coherence = model.coherence(ofdm);
        re = new double[slices.count()][profile.taps()][];
        im = new double[slices.count()][profile.taps()][];
        meanRe = new double[profile.taps()][];
        meanIm = new double[profile.taps()][];
        double[] numbers = IntStream.range(0, profile.taps() == 1 ? 1 : ofdm.subcarriers())
                .asDoubleStream()
                .toArray();
        for (int tap = 0; tap < profile.taps(); tap++) {
            Phasors turned = new Phasors(
                    numbers, -model.turnsPerSubcarrier(ofdm) * profile.delay(tap), new double[numbers.length]);
            double amplitude = Math.sqrt(profile.share(tap));
            double[] allRe =
                    Arrays.stream(turned.re).map(part -> amplitude * part).toArray();
            double[] allIm =
                    Arrays.stream(turned.im).map(part -> amplitude * part).toArray();
            meanRe[tap] = bySubband(allRe);
            meanIm[tap] = bySubband(allIm);
            for (int slice = 0; slice < slices.count(); slice++) {
                re[slice][tap] = inSlice(allRe, slices, slice);
                im[slice][tap] = inSlice(allIm, slices, slice);
            }
        }
    }

    int taps() {
        return meanRe.length;
    }

    /**
     * μ + Σ_taps g × its response, as the mean of each subband.
     *
     * @param gains g, [antenna][tap] and interleaved
     */
    double[] subbandMeans(double[] mean, double[] gains) {
        double[] h = new double[subbands.count() * mean.length];
        write(meanRe, meanIm, mean, gains, h, 0, mean.length);
        return h;
    }

    /** The same on each subcarrier of a slice, for the gains of each period. */
    ChannelGrid grid(int slice, double[] mean, double[][] gains) {
        ChannelGrid grid = ChannelGrid.blank(re[slice][0].length, gains.length, mean.length / 2);
        for (int period = 0; period < gains.length; period++) {
            write(re[slice], im[slice], mean, gains[period], grid.values(), grid.at(0, period), grid.subcarrierStep());
        }
        return grid;
    }

    private static void write(
            double[][] tapRe, double[][] tapIm, double[] mean, double[] gains, double[] h, int start, int step) {
        if (tapRe.length == 1) {
            // The one tap has no delay, so its gain is that of every subcarrier.
            for (int k = 0; k < tapRe[0].length; k++) {
                for (int part = 0; part < mean.length; part++) {
                    h[start + k * step + part] = mean[part] + gains[part];
                }
            }
            return;
        }
        double[] sumRe = new double[tapRe[0].length];
        double[] sumIm = new double[sumRe.length];
        for (int part = 0; part < mean.length; part += 2) {
            Arrays.fill(sumRe, mean[part]);
            Arrays.fill(sumIm, mean[part + 1]);
            for (int tap = 0; tap < tapRe.length; tap++) {
                int at = part * tapRe.length + 2 * tap;
                add(sumRe, gains[at], tapRe[tap], -gains[at + 1], tapIm[tap]);
                add(sumIm, gains[at], tapIm[tap], gains[at + 1], tapRe[tap]);
            }
            for (int k = 0; k < sumRe.length; k++) {
                h[start + k * step + part] = sumRe[k];
                h[start + k * step + part + 1] = sumIm[k];
            }
        }
    }

    /** A loop of its own, which the compiler vectorises. */
    private static void add(double[] sum, double a, double[] x, double b, double[] y) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += a * x[k] + b * y[k];
        }
    }

    private static double[] inSlice(double[] parts, Slices slices, int slice) {
        int first = slices.first(slice);
        return parts.length == 1 ? parts : Arrays.copyOfRange(parts, first, first + slices.width(slice));
    }

    private double[] bySubband(double[] parts) {
        return IntStream.range(0, subbands.count())
                .mapToDouble(subband -> parts.length == 1
                        ? parts[0]
                        : Arrays.stream(
                                                parts,
                                                subbands.first(subband),
                                                subbands.first(subband) + subbands.width(subband))
                                        .sum()
                                / subbands.width(subband))
                .toArray();
    }
}
