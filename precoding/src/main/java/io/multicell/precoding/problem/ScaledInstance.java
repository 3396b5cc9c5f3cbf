package io.multicell.precoding.problem;

import io.multicell.precoding.Instance;
import io.multicell.precoding.Problem;
import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;

/**
 * An instance as one problem sees it. Gains are divided by the noise amplitude, so received signals are in noise
 * amplitudes and transmit vectors stay in root-watts.
 */
final class ScaledInstance {
    final Problem problem;
    final int stations;
    final int users;
    /** 2M. */
    final int reals;
    /** [bs][user][2M]. */
    final double[][][] h;
    /** ε, [bs][user]. */
    final double[][] error;
    /** μ, for stat-ci; otherwise empty. */
    final double[][][] mean;
    /** √v, for stat-ci; otherwise empty. */
    final double[][] spread;

    final int[] serving;
    /** γ: the square root of each user's target. */
    final double[] gamma;
    /** k: how many standard deviations of error each user's own rows allow for. */
    final double[] safety;
    /** r(M), where the problem bounds leakage over the error ball. */
    final double leakageSafety;
    /** √P_max. */
    final double maxAmplitude;

    final Constellation psk;

    /** The whole instance. */
    static ScaledInstance of(Problem problem, Instance instance, ConstantCache constants) {
        return new ScaledInstance(
                problem, instance, constants, range(instance.baseStations()), range(instance.users()));
    }

    /** One base station and these of its users, as if nothing else existed. */
    static ScaledInstance cell(Problem problem, Instance instance, ConstantCache constants, int bs, int[] members) {
        return new ScaledInstance(problem, instance, constants, new int[] {bs}, members);
    }

    private ScaledInstance(Problem problem, Instance from, ConstantCache constants, int[] sites, int[] members) {
        this.problem = problem;
        stations = sites.length;
        users = members.length;
        reals = 2 * from.antennas();
        maxAmplitude = Math.sqrt(from.maxPowerW());
        psk = constants.constellation(from.pskOrder());
        double perNoise = 1 / Math.sqrt(from.noiseW());
        boolean statistical = problem == Problem.STAT_CI;
        h = new double[stations][][];
        error = new double[stations][];
        mean = new double[statistical ? stations : 0][users][];
        spread = new double[statistical ? stations : 0][users];
        for (int j = 0; j < stations; j++) {
            h[j] = new double[users][];
            error[j] = new double[users];
            for (int u = 0; u < users; u++) {
                h[j][u] = VectorMath.scale(from.channel(sites[j], members[u]), perNoise);
                error[j][u] = from.errorStd(sites[j], members[u]) * perNoise;
                if (statistical) {
                    mean[j][u] = VectorMath.scale(from.mean(sites[j], members[u]), perNoise);
                    spread[j][u] = Math.sqrt(from.variance(sites[j], members[u])) * perNoise;
                }
            }
        }
        serving = new int[users];
        gamma = new double[users];
        safety = new double[users];
        for (int u = 0; u < users; u++) {
            serving[u] = stations == 1 ? 0 : from.serving(members[u]);
            gamma[u] = constants.amplitude(from.sinrDb(members[u]));
            safety[u] = safety(from, constants, members[u]);
        }
        boolean bounded = problem == Problem.PARTIAL_CI_PROB || problem == Problem.PARTIAL_CI_DET;
        leakageSafety = bounded && users > 0 ? constants.radius(from.antennas(), from.delta()) : 0;
    }

    private double safety(Instance from, ConstantCache constants, int user) {
        double eta = from.eta(user);
        if (problem == Problem.CBF_PROB && eta < 0.5) {
            throw new IllegalArgumentException("eta[" + user + "]: must be at least 0.5 for cbf-prob, got " + eta);
        }
        return switch (problem) {
            case FULL_CI_PROB, PARTIAL_CI_PROB, UNCOORDINATED -> constants.inverseErf(eta);
            case FULL_CI_DET -> constants.radius(stations * from.antennas(), from.delta());
            case PARTIAL_CI_DET, STAT_CI, CBF_DET -> constants.radius(from.antennas(), from.delta());
            case CBF_PROB -> constants.normalQuantile(eta);
            case COMP, COMP_ROBUST, RZF, SLNR -> 0;
        };
    }

    /** Γ, the user's linear SINR target, with γ multiplied by {@code gammaScale}. */
    double target(int user, double gammaScale) {
        return gammaScale * gammaScale * gamma[user] * gamma[user];
    }

    /** Whether these beams, [beam][bs][2M], keep each of their base stations within P_max. */
    boolean withinPower(double[][][] w) {
        for (int j = 0; j < w[0].length; j++) {
            double load = 0;
            for (double[][] beam : w) {
                load += VectorMath.power(beam[j]);
            }
            if (!(Math.sqrt(load) <= maxAmplitude)) {
                return false;
            }
        }
        return true;
    }

    /** The most that an amplitude of 1 can leak to a foreign user. */
    double leakageGain(int bs, int user) {
        return problem == Problem.STAT_CI
                ? VectorMath.norm(mean[bs][user]) + spread[bs][user]
                : VectorMath.norm(h[bs][user]) + leakageSafety * error[bs][user];
    }

    /** The channel on which a foreign user's leakage is bounded. */
    double[] leakageChannel(int bs, int user) {
        return problem == Problem.STAT_CI ? mean[bs][user] : h[bs][user];
    }

    /** What an amplitude of 1 leaks even through a null. */
    double leastLeakage(int bs, int user) {
        return problem == Problem.STAT_CI ? spread[bs][user] : leakageSafety * error[bs][user];
    }

    /** The least cap that admits x at this amplitude. */
    double leakage(int bs, int user, double[] x, double amplitude) {
        double direct = VectorMath.gainPower(leakageChannel(bs, user), x);
        double least = leastLeakage(bs, user) * amplitude;
        return problem == Problem.STAT_CI ? Math.sqrt(direct + least * least) : Math.sqrt(direct) + least;
    }

    /** The users of one base station. */
    int[] members(int bs) {
        int[] members = new int[users];
        int count = 0;
        for (int u = 0; u < users; u++) {
            if (serving[u] == bs) {
                members[count++] = u;
            }
        }
        return Arrays.copyOf(members, count);
    }

    /** The power that the users would need from all base stations together, were there no interference or error. */
    double jointPowerAlone(double gammaScale) {
        double total = 0;
        for (int u = 0; u < users; u++) {
            double gain = 0;
            for (int j = 0; j < stations; j++) {
                gain += VectorMath.power(h[j][u]);
            }
            total += target(u, gammaScale) / gain;
        }
        return total;
    }

    /**
     * The amplitude of this power, or one safely inside P_max if that is less. A program starts all its vectors at one
     * such size: even a very strong user's may have to grow to it, to outshout the others.
     */
    double startingAmplitude(double powerW) {
        return Math.min(Math.sqrt(powerW), maxAmplitude / 2);
    }

    private static int[] range(int count) {
        int[] indices = new int[count];
        Arrays.setAll(indices, i -> i);
        return indices;
    }
}
