package io.multicell.schemes.solver;

import io.multicell.phy.Modulation;
import io.multicell.precoding.Instance;
import io.multicell.scheme.SchemeInput;
import java.util.Map;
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
        int subbands)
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
                input.subbands());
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
            for (int period = 0; period < p.symbols.length; period++) {
                int index = input.symbols()[period][user];
                Modulation modulation = input.modulations().get(user);
                p.symbols[period][user] = new double[] {modulation.re(index), modulation.im(index)};
            }
        }
        return p;
    }
}
