package io.multicell.precoding.problem.cbf;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.LinearSystem;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.backoff.FastSolve;
import io.multicell.precoding.problem.backoff.SolverResult;
import java.util.Arrays;

/**
 * Solves cbf by uplink-downlink duality, where no base station reaches P_max.
 *
 * <p>It minimises Σ_v p_v over beams w_v = √p_v d_v with ‖d_v‖ = 1. A user's row in {@link CbfProgram} is concave in
 * the matrices Q_ju, so it lies under each of its tangents Σ_j ⟨Z_ju, Q_ju⟩. Each round takes {@link CbfTangents} Z at
 * the present beams. With j the base station of beam v, it then solves
 *
 * <pre>
 * C_uv = d_vᴴ Z_ju d_v × (1 / γ_u² if u = v, else −1)
 * C p = 1    for the downlink powers p
 * Cᵀμ = 1    for the uplink powers μ
 * </pre>
 *
 * <p>and turns each d_v towards the top eigenvector of (I + Σ_{u≠v} μ_u Z_ju)⁻¹ Z_jv, which is the best receiver of
 * that uplink. An answer is returned only once its power is at {@link CbfDual}'s lower bound.
 */
final class CbfFastPath {
    private static final int MAX_ROUNDS = 80;

    /** Rounds after the bound is met. The gap is quadratic in the beams' error, so they have only four digits then. */
    private static final int POLISHING = 4;

    /** Steps towards the powers, in a round whose beams have no exact ones. */
    private static final int POWER_STEPS = 6;

    private final CbfInstance net;
    private final double gammaScale;
    private final CbfDual dual;
    private final CbfTangents tangents;
    private final double[] noPrices;

    /** The beams' directions d, each of norm 1, [user][2M]. */
    private final double[][] beam;

    private final double[] power;

    /** The matrix C, [u][v]: what a watt on beam v adds to user u's row. */
    private final double[][] coupling;

    private final ComplexMatrix scratch;
    private final double[] image;

    private CbfFastPath(CbfInstance net, double gammaScale) {
        this.net = net;
        this.gammaScale = gammaScale;
        int antennas = net.reals / 2;
        dual = new CbfDual(net, gammaScale);
        noPrices = new double[net.stations];
        tangents = net.worstCase ? new WorstChannels(net, dual) : new ChanceTangents(net, dual);
        beam = new double[net.users][net.reals];
        power = new double[net.users];
        coupling = new double[net.users][net.users];
        scratch = new ComplexMatrix(antennas);
        image = new double[net.reals];
        // The matched beams of the start say nothing of the errors that will matter, so the first turn has only their
        // mean.
        for (int u = 0; u < net.users; u++) {
            for (int j = 0; j < net.stations; j++) {
                dual.z[j][u].addOuter(1, VectorMath.conjugate(net.h[j][u]));
                dual.z[j][u].addIdentity(net.error[j][u] * net.error[j][u]);
            }
            double[] h = net.h[net.serving[u]][u];
            VectorMath.addConjugate(beam[u], 1 / VectorMath.norm(h), 0, h);
            power[u] = net.target(u, gammaScale) / VectorMath.power(h);
            dual.mu[u] = power[u];
        }
    }

    /** w, [user][bs][2M], with every γ multiplied by {@code gammaScale}. */
    static FastSolve<double[][][]> solve(CbfInstance net, double gammaScale) {
        SolverResult<double[][][]> answer = new CbfFastPath(net, gammaScale).iterate();
        return new FastSolve<>(answer.status(), () -> answer);
    }

    private SolverResult<double[][][]> iterate() {
        double damping = tangents.damping();
        int bounded = 0;
        for (int round = 0; round < MAX_ROUNDS && turn(round == 0 ? 1 : damping); round++) {
            tangents.take(beam, power);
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
                double level = level();
                if (VectorMath.sum(power) * (1 - ConeSolver.TOLERANCE) <= bound * level) {
                    SolverResult<double[][][]> answer = CbfBeams.ifPassing(net, gammaScale, beams(1 / level));
                    if (answer.found()) {
                        return net.withinPower(answer.get()) ? answer : SolverResult.none(Status.FAILED);
                    }
                    bounded = 0;
                }
            }
        }
        return SolverResult.none(Status.FAILED);
    }

    /** The least of the rows at the present powers, which must reach 1. */
    private double level() {
        tangents.take(beam, power);
        if (!couple()) {
            return 0;
        }
        double least = Double.POSITIVE_INFINITY;
        for (double[] row : coupling) {
            least = Math.min(least, VectorMath.dot(row, power, net.users));
        }
        return least;
    }

    /** Fills the matrix C. Returns false if a beam does nothing for its own user. */
    private boolean couple() {
        for (int u = 0; u < net.users; u++) {
            for (int v = 0; v < net.users; v++) {
                dual.z[net.serving[v]][u].apply(beam[v], image);
                coupling[u][v] = dual.coefficient(u, v) * VectorMath.dot(beam[v], image, net.reals);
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

    /**
     * Moves each beam by this share of a step of the power method on B⁻¹ Z_jv, for B = I + Σ_u≠v μ_u Z_ju. The tangents'
     * stiffness is added to both matrices, which shortens the step and keeps its fixed point.
     */
    private boolean turn(double share) {
        for (int v = 0; v < net.users; v++) {
            double stiffness = tangents.stiffness(v, coupling);
            dual.interference(v, 1, scratch);
            scratch.apply(beam[v], image);
            double cost = VectorMath.dot(beam[v], image, net.reals);
            scratch.addIdentity(stiffness);
            if (!scratch.factor()) {
                return false;
            }
            dual.z[net.serving[v]][v].apply(beam[v], image);
            VectorMath.scale(image, cost / VectorMath.dot(beam[v], image, net.reals));
            VectorMath.add(image, stiffness, beam[v], net.reals);
            scratch.solveFactored(image);
            VectorMath.add(VectorMath.scale(beam[v], 1 - share), share / VectorMath.norm(image), image, net.reals);
            VectorMath.scale(beam[v], 1 / VectorMath.norm(beam[v]));
        }
        return true;
    }

    private double[][] beams(double stretch) {
        double[][] beams = new double[net.users][];
        for (int u = 0; u < net.users; u++) {
            beams[u] = VectorMath.scale(beam[u].clone(), Math.sqrt(stretch * power[u]));
        }
        return beams;
    }
}
