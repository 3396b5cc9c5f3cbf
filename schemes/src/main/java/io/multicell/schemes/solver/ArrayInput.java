package io.multicell.schemes.solver;

import io.multicell.phy.Modulation;
import io.multicell.precoding.Instance;
import io.multicell.scheme.SchemeInput;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;

/** A {@link SolverInput} copied out for one call of a public form. */
record ArrayInput(
        double[][][] h,
        double[][] errorStd,
        double[][][] mean,
        double[][] variance,
        int[] serving,
        double[] sinr,
        double noiseW,
        double maxPowerW,
        int pskOrder,
        int[] bits,
        double[][][] symbols,
        Map<String, Object> options,
        Random rng,
        int subband,
        int subbands,
        SchemeLog rows)
        implements SchemeInput {

    static ArrayInput of(SolverInput input, int backOffDb) {
        Instance from = input.instance();
        int users = from.users();
        ArrayInput p = new ArrayInput(
                new double[from.baseStations()][users][],
                new double[from.baseStations()][users],
                new double[from.baseStations()][users][],
                new double[from.baseStations()][users],
                new int[users],
                new double[users],
                from.noiseW(),
                from.maxPowerW(),
                from.hasQam() ? 0 : from.pskOrder(),
                new int[users],
                new double[input.symbols().length][users][],
                input.options(),
                // Random's algorithms are fixed by its specification, so every JDK draws the same.
                new Random(input.seed()),
                input.subband(),
                input.subbands(),
                input.log());
        Map<Integer, double[][]> pointsByOrder = new HashMap<>();
        for (int user = 0; user < users; user++) {
            p.serving[user] = from.serving(user);
            p.bits[user] = 31 - Integer.numberOfLeadingZeros(from.order(user));
            p.sinr[user] = StrictMath.pow(10, (from.sinrDb(user) - backOffDb) / 10);
            for (int bs = 0; bs < from.baseStations(); bs++) {
                p.h[bs][user] = from.channel(bs, user);
                p.errorStd[bs][user] = from.errorStd(bs, user);
                p.mean[bs][user] = from.mean(bs, user);
                p.variance[bs][user] = from.variance(bs, user);
            }
            double[][] points = pointsByOrder.computeIfAbsent(from.order(user), order -> points(from, order));
            for (int period = 0; period < p.symbols.length; period++) {
                p.symbols[period][user] = points[input.symbols()[period][user]].clone();
            }
        }
        return p;
    }

    @Override
    public void log(String name, double value) {
        rows.add(name, value, OptionalInt.of(subband));
    }

    /** [symbol][re, im]. An instance's PSK may have any number of points, which no {@link Modulation} can. */
    private static double[][] points(Instance instance, int order) {
        double[][] points = new double[order][];
        if (order == instance.pskOrder()) {
            Arrays.setAll(points, q -> {
                double phase = Math.PI * (2 * q + 1) / order;
                return new double[] {StrictMath.cos(phase), StrictMath.sin(phase)};
            });
        } else {
            Modulation qam = Modulation.named(order + "qam");
            Arrays.setAll(points, q -> new double[] {qam.re(q), qam.im(q)});
        }
        return points;
    }
}
