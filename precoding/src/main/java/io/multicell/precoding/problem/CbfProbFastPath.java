package io.multicell.precoding.problem;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.LinearSystem;
import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;

/**
 * cbf-prob by uplink-downlink duality, for when no base station reaches P_max.
 *
 * <p>A user's row in {@link CbfProgram} is concave in its Q, so it lies under its tangent Σ_j ⟨Z_ju, Q_ju⟩ at the
 * present beams. Each round takes those tangents, gives the beams the downlink powers p and uplink powers μ that make
 * them tight, and turns each beam towards the best receiver of that uplink. An answer is returned only once it is at
 * {@link CbfDual}'s bound.
 */
final class CbfProbFastPath {
    private static final int MAX_ROUNDS = 80;

    /** Rounds after the bound is met. The gap is quadratic in the beams' error, so they have only four digits then. */
    private static final int POLISHING = 4;

    /** Steps towards the powers, in a round whose beams have no exact ones. */
    private static final int POWER_STEPS = 6;

    private final ScaledInstance net;
    private final double gammaScale;
    private final CbfDual dual;
    private final LinkForm[][] forms;
    private final double[] noPrices;

    /** Of norm 1, [user][2M]. */
    private final double[][] beam;

    private final double[] power;

    /** What a watt on beam v adds to user u's row, [u][v]. */
    private final double[][] coupling;

    /** A user's forms C, by base station. */
    private final ComplexMatrix[] form;

    private final ComplexMatrix[] covariance;
    private final ComplexMatrix scratch;
    private final double[] image;

    /** The share of a turn that is taken. A whole one would overshoot a null by up to Φ⁻¹(η) times its distance. */
    private final double damping;

    private CbfProbFastPath(ScaledInstance net, double gammaScale) {
        this.net = net;
        this.gammaScale = gammaScale;
        int antennas = net.reals / 2;
        dual = new CbfDual(net, gammaScale);
        noPrices = new double[net.stations];
        forms = new LinkForm[net.users][net.stations];
        beam = new double[net.users][net.reals];
        power = new double[net.users];
        coupling = new double[net.users][net.users];
        form = new ComplexMatrix[net.stations];
        Arrays.setAll(form, j -> new ComplexMatrix(antennas + 1));
        covariance = new ComplexMatrix[net.users];
        Arrays.setAll(covariance, u -> new ComplexMatrix(antennas));
        scratch = new ComplexMatrix(antennas);
        image = new double[net.reals];
        double quantile = 0;
        for (int u = 0; u < net.users; u++) {
            for (int j = 0; j < net.stations; j++) {
                forms[u][j] = new LinkForm(net.h[j][u], net.error[j][u]);
            }
            double[] h = net.h[net.serving[u]][u];
            VectorMath.addConjugate(beam[u], 1 / VectorMath.norm(h), 0, h);
            power[u] = net.target(u, gammaScale) / VectorMath.power(h);
            dual.mu[u] = power[u];
            quantile = Math.max(quantile, net.safety[u]);
        }
        damping = 2 / (2 + quantile);
    }

    /** w, [user][bs][2M], with every γ multiplied by {@code gammaScale}. */
    static FastSolve<double[][][]> solve(ScaledInstance net, double gammaScale) {
        SolverResult<double[][][]> answer = new CbfProbFastPath(net, gammaScale).iterate();
        return new FastSolve<>(answer.status(), () -> answer);
    }

    private SolverResult<double[][][]> iterate() {
        // The matched beams of the start say nothing of the errors that will matter, so the first turn ignores them.
        takeTangents(0);
        int bounded = 0;
        for (int round = 0; round < MAX_ROUNDS && turn(round == 0 ? 1 : damping); round++) {
            takeTangents(1);
            if (!couple()) {
                break;
            }
            boolean downlink = findPowers(power, false);
            boolean tight = findPowers(dual.mu, true) && downlink;
            if ((!tight || dual.overload(noPrices) > 1) && dual.provesInfeasible(noPrices)) {
                return SolverResult.none(Status.INFEASIBLE);
            }
            double bound = dual.worth() * (1 - ConeSolver.TOLERANCE / 2);
            if (tight && dual.provesAtLeast(bound, noPrices) && ++bounded > POLISHING) {
                double level = takeTangents(1);
                if (VectorMath.sum(power) * (1 - ConeSolver.TOLERANCE) <= bound * level) {
                    return answer(1 / level);
                }
            }
        }
        return SolverResult.none(Status.FAILED);
    }

    /** Sets each Z, with this share of its user's Φ⁻¹(η), and returns the least of the rows, which must reach 1. */
    private double takeTangents(double share) {
        for (int v = 0; v < net.users; v++) {
            covariance[v].clear();
            covariance[v].addOuter(power[v], beam[v]);
        }
        double least = Double.POSITIVE_INFINITY;
        for (int u = 0; u < net.users; u++) {
            least = Math.min(least, takeTangent(u, share * net.safety[u]));
        }
        return least;
    }

    private double takeTangent(int u, double quantile) {
        double mean = 0;
        double variance = 0;
        for (int j = 0; j < net.stations; j++) {
            scratch.clear();
            for (int v = 0; v < net.users; v++) {
                if (net.serving[v] == j) {
                    scratch.setSum(scratch, coefficient(u, v), covariance[v]);
                }
            }
            ComplexMatrix c = form[j];
            forms[u][j].apply(scratch, c);
            mean += c.trace();
            c.re[c.re.length - 1] = 0;
            variance += VectorMath.power(c.re) + VectorMath.power(c.im);
        }
        double deviation = Math.sqrt(variance);
        double slope = deviation > 0 ? -quantile / deviation : 0;
        for (int j = 0; j < net.stations; j++) {
            VectorMath.scale(form[j].re, slope);
            VectorMath.scale(form[j].im, slope);
            form[j].addIdentity(1);
            forms[u][j].adjoint(form[j], dual.z[j][u]);
        }
        return mean - quantile * deviation;
    }

    private double coefficient(int u, int v) {
        return u == v ? 1 / net.target(u, gammaScale) : -1;
    }

    /** False if a beam does nothing for its own user. */
    private boolean couple() {
        for (int u = 0; u < net.users; u++) {
            for (int v = 0; v < net.users; v++) {
                dual.z[net.serving[v]][u].apply(beam[v], image);
                coupling[u][v] = coefficient(u, v) * VectorMath.dot(beam[v], image, net.reals);
            }
            if (!(coupling[u][u] > 0)) {
                return false;
            }
        }
        return true;
    }

    /** Replaces the powers by those that make every row tight; if there are none, raises them and returns false. */
    private boolean findPowers(double[] powers, boolean uplink) {
        // In units of the last powers, so that users whose gains are far apart weigh alike in the elimination.
        double[][] system = new double[net.users][net.users];
        for (int u = 0; u < net.users; u++) {
            for (int v = 0; v < net.users; v++) {
                system[u][v] = powers[v] * (uplink ? coupling[v][u] : coupling[u][v]);
            }
        }
        double[] growth = new double[net.users];
        Arrays.fill(growth, 1);
        LinearSystem.solve(system, growth);
        boolean exact = true;
        for (double factor : growth) {
            exact &= factor > 0 && Double.isFinite(factor);
        }
        for (int u = 0; exact && u < net.users; u++) {
            powers[u] *= growth[u];
        }
        for (int step = 0; !exact && step < POWER_STEPS; step++) {
            for (int u = 0; u < net.users; u++) {
                double interference = 0;
                for (int v = 0; v < net.users; v++) {
                    interference -= v == u ? 0 : powers[v] * (uplink ? coupling[v][u] : coupling[u][v]);
                }
                powers[u] = (powers[u] + (1 + Math.max(0, interference)) / coupling[u][u]) / 2;
            }
        }
        return exact;
    }

    /** Moves each beam by this share of a step of the power method on (I + Σ_u≠v μ_u Z_ju)⁻¹ Z_jv. */
    private boolean turn(double share) {
        for (int v = 0; v < net.users; v++) {
            dual.interference(v, 1, scratch);
            if (!scratch.factor()) {
                return false;
            }
            dual.z[net.serving[v]][v].apply(beam[v], image);
            scratch.solveFactored(image);
            VectorMath.add(VectorMath.scale(beam[v], 1 - share), share / VectorMath.norm(image), image, net.reals);
            VectorMath.scale(beam[v], 1 / VectorMath.norm(beam[v]));
        }
        return true;
    }

    private SolverResult<double[][][]> answer(double stretch) {
        for (int u = 0; u < net.users; u++) {
            VectorMath.scale(beam[u], Math.sqrt(stretch * power[u]));
        }
        SolverResult<double[][][]> answer = CbfBeams.ifPassing(net, gammaScale, beam);
        return answer.found() && net.withinPower(answer.get()) ? answer : SolverResult.none(Status.FAILED);
    }
}
