package io.multicell.precoding.problem.caps;

import io.multicell.precoding.Instance;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.formulation.ConstantCache;
import io.multicell.precoding.problem.formulation.ErrorMargin;
import io.multicell.precoding.problem.formulation.ScaledInstance;

/** A scaled instance, with the model of what a base station leaks to a foreign user. */
public final class CapsInstance extends ScaledInstance {
    /** Whether a cap bounds the mean leakage, as in stat-ci, and not the worst leakage over the error ball. */
    final boolean statistical;

    /** The long-term mean μ, [bs][user][2M]. It is empty unless the leakage is statistical. */
    final double[][][] mean;

    /** The long-term deviation √v, [bs][user]. It is empty unless the leakage is statistical. */
    final double[][] spread;

    /** The radius r(M) of the error ball over which leakage is bounded, or 0 if the leakage is statistical. */
    final double leakageSafety;

    CapsInstance(Instance from, ErrorMargin margin, boolean statistical, ConstantCache constants) {
        super(from, margin, constants);
        this.statistical = statistical;
        double perNoise = 1 / Math.sqrt(from.noiseW());
        mean = new double[statistical ? stations : 0][users][];
        spread = new double[mean.length][users];
        for (int j = 0; j < mean.length; j++) {
            for (int u = 0; u < users; u++) {
                mean[j][u] = VectorMath.scale(from.mean(j, u), perNoise);
                spread[j][u] = Math.sqrt(from.variance(j, u)) * perNoise;
            }
        }
        leakageSafety = !statistical && users > 0 ? constants.radius(from.antennas(), from.delta()) : 0;
    }

    /** The most that an amplitude of 1 can leak to a foreign user. */
    double leakageGain(int bs, int user) {
        return statistical
                ? VectorMath.norm(mean[bs][user]) + spread[bs][user]
                : VectorMath.norm(h[bs][user]) + leakageSafety * error[bs][user];
    }

    /** The channel on which a foreign user's leakage is bounded. */
    double[] leakageChannel(int bs, int user) {
        return statistical ? mean[bs][user] : h[bs][user];
    }

    /** What an amplitude of 1 leaks even through a null. */
    double leastLeakage(int bs, int user) {
        return statistical ? spread[bs][user] : leakageSafety * error[bs][user];
    }

    /** The least cap that admits x at this amplitude. */
    double leakage(int bs, int user, double[] x, double amplitude) {
        double direct = VectorMath.gainPower(leakageChannel(bs, user), x);
        double least = leastLeakage(bs, user) * amplitude;
        return statistical ? Math.sqrt(direct + least * least) : Math.sqrt(direct) + least;
    }
}
