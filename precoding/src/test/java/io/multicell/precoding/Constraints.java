package io.multicell.precoding;

import java.util.Arrays;
import org.apache.commons.numbers.gamma.InverseErf;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * Checks vectors against the problems' constraints, in watts and straight from their definitions. It shares no code
 * with the solver. Each check returns the worst <i>shortfall</i>: the share by which a constraint is missed, which is
 * negative if all hold.
 */
public final class Constraints {
    /** The shortfall that the solver's accuracy may leave. */
    public static final double TOLERANCE = 2e-6;

    private Constraints() {}

    public static double shortfall(Problem problem, Drop drop, Solution solution) {
        double overload = Arrays.stream(loads(problem, solution)).max().orElseThrow() / drop.maxPowerW - 1;
        double rows = problem.linear() ? beams(problem, drop, solution.w()) : vectors(problem, drop, solution.x());
        return Math.max(overload, rows);
    }

    /** Each base station's power. */
    public static double[] loads(Problem problem, Solution solution) {
        double[][][] parts = problem.linear() ? solution.w() : new double[][][] {solution.x()};
        double[] loads = new double[parts[0].length];
        for (double[][] part : parts) {
            Arrays.setAll(loads, j -> loads[j] + power(part[j]));
        }
        return loads;
    }

    /** The users' rows of a CI problem. */
    public static double vectors(Problem problem, Drop drop, double[][] x) {
        double worst = Double.NEGATIVE_INFINITY;
        for (int u = 0; u < drop.users(); u++) {
            double interference = 0;
            for (int j = 0; j < x.length && cellWise(problem); j++) {
                interference += j == drop.serving[u] ? 0 : Math.pow(leakage(problem, drop, j, u, x[j]), 2);
            }
            worst = Math.max(worst, region(problem, drop, u, x, interference));
        }
        return worst;
    }

    /** User u's rows of a CI problem, given the power of the interference that it must allow for. */
    public static double region(Problem problem, Drop drop, int u, double[][] x, double interferenceW) {
        boolean joint = problem.label().startsWith("full-ci");
        double[] received = new double[2];
        double variance = 0;
        for (int j = 0; j < x.length; j++) {
            if (joint || j == drop.serving[u]) {
                addGain(received, drop.h[j][u], x[j]);
                variance += Math.pow(drop.errorStd[j][u], 2) * power(x[j]);
            }
        }
        int antennas = x[0].length / 2;
        double k = switch (problem) {
            case FULL_CI_QAM -> 0;
            case FULL_CI_DET -> radius(x.length * antennas, drop.delta);
            case PARTIAL_CI_DET, STAT_CI -> radius(antennas, drop.delta);
            default -> InverseErf.value(drop.eta[u]);
        };
        double clearance = distance(drop, u, received) - k * Math.sqrt(variance);
        return 1 - clearance / neededDistance(drop, u, interferenceW);
    }

    /** How far a received point is inside the nearer boundary of user u's symbol. */
    public static double distance(Drop drop, int u, double[] received) {
        double theta = Math.PI / drop.pskOrder;
        double off = Math.atan2(received[1], received[0]) - theta * (2 * drop.symbols[u] + 1);
        return Math.hypot(received[0], received[1]) * Math.min(Math.sin(theta + off), Math.sin(theta - off));
    }

    public static double neededDistance(Drop drop, int u, double interferenceW) {
        return Math.sqrt(target(drop, u) * (drop.noiseW + interferenceW)) * Math.sin(Math.PI / drop.pskOrder);
    }

    /** The least t that base station j's vector allows at a foreign user, in root-watts. */
    public static double leakage(Problem problem, Drop drop, int j, int u, double[] x) {
        if (problem == Problem.STAT_CI) {
            return Math.sqrt(power(gain(drop.mean[j][u], x)) + drop.variance[j][u] * power(x));
        }
        return Math.sqrt(power(gain(drop.h[j][u], x)))
                + radius(x.length / 2, drop.delta) * drop.errorStd[j][u] * Math.sqrt(power(x));
    }

    /** The users' rows of a linear problem, and the rule for its beams' phase. */
    public static double beams(Problem problem, Drop drop, double[][][] w) {
        double worst = Double.NEGATIVE_INFINITY;
        for (int u = 0; u < drop.users(); u++) {
            double[] own = beamGain(drop.h, u, w[u]);
            double shortfall = switch (problem) {
                case COMP -> 1 - sinr(drop, drop.h, u, w) / target(drop, u);
                case COMP_ROBUST, RZF, SLNR -> errorAsNoise(problem, drop, u, w);
                default -> RobustBeams.shortfall(problem, drop, u, w);
            };
            worst = Math.max(worst, Math.max(shortfall, Math.abs(Math.atan2(own[1], own[0]))));
        }
        return worst;
    }

    /** User u's row that counts the error as noise. slnr ignores other cells, which must carry none of its beam. */
    private static double errorAsNoise(Problem problem, Drop drop, int u, double[][][] w) {
        double disturbance = drop.noiseW;
        for (int v = 0; v < drop.users(); v++) {
            if (problem != Problem.SLNR || drop.serving[v] == drop.serving[u]) {
                disturbance += v == u ? 0 : power(beamGain(drop.h, u, w[v]));
                for (int j = 0; j < drop.h.length; j++) {
                    disturbance += Math.pow(drop.errorStd[j][u], 2) * power(w[v][j]);
                }
            }
        }
        for (int j = 0; problem == Problem.SLNR && j < drop.h.length; j++) {
            if (j != drop.serving[u] && power(w[u][j]) > 0) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return 1 - power(beamGain(drop.h, u, w[u])) / disturbance / target(drop, u);
    }

    /** User u's SINR under linear beams over these channels. */
    public static double sinr(Drop drop, double[][][] h, int u, double[][][] w) {
        double interference = drop.noiseW;
        for (int v = 0; v < drop.users(); v++) {
            interference += v == u ? 0 : power(beamGain(h, u, w[v]));
        }
        return power(beamGain(h, u, w[u])) / interference;
    }

    /** Σ_j h_juᵀ x_j. */
    public static double[] beamGain(double[][][] h, int u, double[][] x) {
        double[] sum = new double[2];
        for (int j = 0; j < h.length; j++) {
            addGain(sum, h[j][u], x[j]);
        }
        return sum;
    }

    public static double target(Drop drop, int u) {
        return Math.pow(10, drop.sinrDb[u] / 10);
    }

    public static double[] gain(double[] h, double[] x) {
        double[] sum = new double[2];
        addGain(sum, h, x);
        return sum;
    }

    public static double power(double[] v) {
        return Arrays.stream(v).map(part -> part * part).sum();
    }

    /** The squared norm of n unit complex errors follows a gamma distribution of shape n. */
    static double radius(int entries, double delta) {
        return Math.sqrt(GammaDistribution.of(entries, 1).inverseCumulativeProbability(delta));
    }

    private static boolean cellWise(Problem problem) {
        return problem == Problem.PARTIAL_CI_PROB || problem == Problem.PARTIAL_CI_DET || problem == Problem.STAT_CI;
    }

    private static void addGain(double[] sum, double[] h, double[] x) {
        for (int m = 0; m < h.length / 2; m++) {
            sum[0] += h[2 * m] * x[2 * m] - h[2 * m + 1] * x[2 * m + 1];
            sum[1] += h[2 * m] * x[2 * m + 1] + h[2 * m + 1] * x[2 * m];
        }
    }
}
