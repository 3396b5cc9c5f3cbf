package io.multicell.precoding.problem.caps;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.LeastDistance;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.backoff.FastSolve;
import io.multicell.precoding.problem.backoff.SolverResult;
import java.util.Arrays;

/**
 * Solves one base station's problem under fixed caps, by Newton's method on the rows that bind. One object serves all
 * the symbol patterns of a frame. With y = hᵀx at a user and a = ‖x‖, it minimises a² subject to a ≤ √P_max and
 *
 * <pre>
 * own user, each edge c:   Re(c y) ≥ γ sinθ φ + k ε a
 * foreign, partial-ci:     |y| + r ε a ≤ t
 * foreign, stat-ci:        √(|y|² + v a²) ≤ t, with the mean μ in place of h
 * </pre>
 *
 * <p>Every row is written as Re(conj(e) y) − m a ≥ b. An edge has that form already. A cap keeps y in a disc, and its
 * row is a tangent of that disc. Each step replaces a by its tangent at the present x, and finds the shortest x within
 * the half-spaces that result. Penalties on leaving the present x, and on leaving each disc's point of contact, stand
 * for the curvature that the tangents lack.
 *
 * <p>Every feasible x meets every such row, so any multipliers λ ≥ 0 prove that a (‖Σ λ e conj(h)‖ − Σ λ m) ≥ Σ λ b.
 * That bounds a from below, which shows an answer to be optimal, or the problem to be infeasible.
 */
final class LocalFastPath {
    private static final int MAX_STEPS = 30;

    /** The least radius of a disc, over its cap, for while a is so large that it leaves none. */
    private static final double LEAST_RADIUS = 0.01;

    private final CapsInstance net;
    private final int[] receivers;

    /** How many of the receivers are the base station's own. */
    private final int own;

    /** How many of the rows are edges. A row for each foreign receiver follows them. */
    private final int edges;

    /** By receiver: conj(h), or conj(μ) where stat-ci bounds the leakage. */
    private final double[][] toward;

    /** By receiver, the cap: φ for an own user, and t for a foreign one. */
    private final double[] cap;

    /**
     * By receiver, the allowance for error at an amplitude of 1: k ε for an own user, and r ε or √v for a foreign one.
     */
    private final double[] error;

    /** By receiver: about how far a force of 1 moves its y. */
    private final double[] give;

    /** The greatest a that P_max and the caps allow. */
    private final double mostAmplitude;

    // By row: e, m, b, and the receiver.
    private final double[] rowRe;
    private final double[] rowIm;
    private final double[] margin;
    private final double[] demand;
    private final int[] receiver;

    /** By row of a cap: its disc's radius, and the weight of its penalty. */
    private final double[] radius;

    private final double[] weight;

    private final LeastDistance step;
    private final ComplexMatrix metric;
    private final ComplexMatrix root;
    private final double[] x;
    private final double[] pull;
    private final double[] centre;
    private final double[] along;
    private final double[] whitened;
    private double amplitude;

    /** @param caps by user: t for a foreign one, √(Σ_j t_ju²) for a member */
    LocalFastPath(CapsInstance net, int[] members, double[] caps) {
        this.net = net;
        receivers = CellCases.receivers(members, caps);
        own = members.length;
        edges = own * net.psk.edges;
        toward = new double[receivers.length][];
        cap = new double[receivers.length];
        error = new double[receivers.length];
        give = new double[receivers.length];
        double most = net.maxAmplitude;
        for (int k = 0; k < receivers.length; k++) {
            int u = receivers[k];
            toward[k] = VectorMath.conjugate(k < own ? net.h[0][u] : net.leakageChannel(0, u));
            cap[k] = PartialCiPrograms.fixedCap(k < own, caps[u]);
            error[k] = k < own ? net.safety[u] * net.error[0][u] : net.leastLeakage(0, u);
            give[k] = (VectorMath.power(toward[k]) + error[k] * error[k]) / 2;
            most = k >= own && error[k] > 0 ? Math.min(most, cap[k] / error[k]) : most;
        }
        mostAmplitude = most;
        int rows = edges + receivers.length - own;
        receiver = new int[rows];
        for (int l = 0; l < rows; l++) {
            receiver[l] = l < edges ? l / net.psk.edges : own + l - edges;
        }
        rowRe = new double[rows];
        rowIm = new double[rows];
        margin = new double[rows];
        demand = new double[rows];
        radius = new double[rows];
        weight = new double[rows];
        step = new LeastDistance(rows, net.reals);
        metric = new ComplexMatrix(net.reals / 2);
        root = new ComplexMatrix(net.reals / 2);
        x = new double[net.reals];
        pull = new double[net.reals];
        centre = new double[net.reals];
        along = new double[net.reals];
        whitened = new double[net.reals];
    }

    /** x, [1][2M], with every γ multiplied by {@code gammaScale}. */
    FastSolve<double[][]> solve(int[] symbols, double gammaScale) {
        start(symbols, gammaScale);
        for (int taken = 0; taken < MAX_STEPS && takeModel(); taken++) {
            boolean moved = step.solve();
            double violation = moved ? move() : Double.NaN;
            double slope = slope();
            if (worth(FastSolve.EASED) > slope * mostAmplitude) {
                return FastSolve.none(Status.INFEASIBLE);
            }
            if (violation <= ConeSolver.TOLERANCE
                    && slope * amplitude * (1 - ConeSolver.TOLERANCE / 2) < worth(1)
                    && amplitude <= net.maxAmplitude) {
                SolverResult<double[][]> answer = SolverResult.of(new double[][] {x.clone()});
                return new FastSolve<>(Status.OPTIMAL, () -> answer);
            }
            if (!moved) {
                break;
            }
        }
        return FastSolve.none(Status.FAILED);
    }

    /** Starts from x = 0, with every edge active, and with rows for the caps that any x meets. */
    private void start(int[] symbols, double gammaScale) {
        Arrays.fill(x, 0);
        amplitude = 0;
        for (int l = 0; l < receiver.length; l++) {
            int k = receiver[l];
            boolean edge = l < edges;
            rowRe[l] = edge ? net.psk.edgeRe(symbols[k], l % net.psk.edges) : 0;
            rowIm[l] = edge ? -net.psk.edgeIm(symbols[k], l % net.psk.edges) : 0;
            margin[l] = edge ? error[k] : 0;
            demand[l] = edge ? gammaScale * net.gamma[receivers[k]] * net.psk.sinTheta * cap[k] : -cap[k];
            radius[l] = 0;
            weight[l] = 0;
            step.multiplier[l] = edge ? 1 : 0;
        }
    }

    /**
     * The step minimises ½ xᴴAx − Re(fᴴx). With A = L Lᴴ that is the shortest w = Lᴴx − L⁻¹f. False if rounding leaves A
     * without a factor.
     */
    private boolean takeModel() {
        double perAmplitude = amplitude > 0 ? 1 / amplitude : 0;
        double stiffness = VectorMath.dot(step.multiplier, margin, margin.length) * perAmplitude;
        metric.clear();
        metric.addIdentity(1 + stiffness);
        for (int i = 0; i < x.length; i++) {
            pull[i] = stiffness * x[i];
        }
        for (int l = edges; l < receiver.length; l++) {
            if (weight[l] > 0) {
                double force = -step.multiplier[l];
                metric.addOuter(weight[l], toward[receiver[l]]);
                VectorMath.addTimes(pull, force * rowRe[l], force * rowIm[l], toward[receiver[l]]);
            }
        }
        if (!metric.factor()) {
            return false;
        }
        root.setInverseAdjoint(metric);
        metric.setAdjoint(root);
        metric.apply(pull, centre);
        metric.apply(x, along);
        for (int l = 0; l < receiver.length; l++) {
            if (l == 0 || receiver[l] != receiver[l - 1]) {
                metric.apply(toward[receiver[l]], whitened);
            }
            takeRow(l, margin[l] * perAmplitude);
        }
        return true;
    }

    private void takeRow(int l, double onAlong) {
        double[] normal = step.normal[l];
        double re = rowRe[l];
        double im = rowIm[l];
        double met = 0;
        for (int i = 0; i < normal.length; i += 2) {
            normal[i] = re * whitened[i] - im * whitened[i + 1] - onAlong * along[i];
            normal[i + 1] = re * whitened[i + 1] + im * whitened[i] - onAlong * along[i + 1];
            met += normal[i] * centre[i] + normal[i + 1] * centre[i + 1];
        }
        step.bound[l] = demand[l] - met;
    }

    /** Takes the step's x and new tangents. Returns the worst miss, as a share of a target or of a cap under 1. */
    private double move() {
        VectorMath.add(centre, 1, step.point, centre.length);
        root.apply(centre, x);
        amplitude = VectorMath.norm(x);
        double worst = 0;
        for (int l = 0; l < receiver.length; l++) {
            double re = VectorMath.dot(x, toward[receiver[l]], x.length);
            double im = VectorMath.cross(x, toward[receiver[l]]);
            double miss = l < edges
                    ? 1 - (rowRe[l] * re + rowIm[l] * im - margin[l] * amplitude) / demand[l]
                    : takeTangent(l, re, im) / Math.min(1, cap[receiver[l]]);
            worst = Math.max(worst, miss);
        }
        return worst;
    }

    /**
     * Renews a cap's row, multiplier and penalty, and returns how far this y is over the cap. The row faces between y and
     * the force that the step put on it, since in a small disc y alone may point anywhere. Under stat-ci the disc is a
     * slice of a ball, whose third coordinate is √v a.
     */
    private double takeTangent(int l, double re, double im) {
        int k = receiver[l];
        double spread = error[k] * amplitude;
        double third = net.statistical ? spread : 0;
        double lambda = step.multiplier[l];
        double stiffness = lambda > 0 ? weight[l] : 0;
        double force = lambda - stiffness * radius[l];
        double forceRe = stiffness * re - force * rowRe[l];
        double forceIm = stiffness * im - force * rowIm[l];
        double forceThird = third > 0 ? Math.max(0, stiffness * third + force * margin[l] / error[k]) : 0;
        double outRe = re + give[k] * forceRe;
        double outIm = im + give[k] * forceIm;
        double outThird = third + give[k] * forceThird;
        double length = length(outRe, outIm, outThird);
        double perLength = length > 0 ? 1 / length : 0;
        rowRe[l] = -outRe * perLength;
        rowIm[l] = -outIm * perLength;
        margin[l] = net.statistical ? outThird * perLength * error[k] : error[k];
        radius[l] = net.statistical ? cap[k] : Math.max(cap[k] - spread, LEAST_RADIUS * cap[k]);
        step.multiplier[l] = length(forceRe, forceIm, forceThird);
        weight[l] = step.multiplier[l] / radius[l];
        return length(re, im, third) + (spread - third) - cap[k];
    }

    private static double length(double a, double b, double c) {
        return Math.sqrt(a * a + b * b + c * c);
    }

    /** The most that an amplitude of 1 can gain against the multipliers. */
    private double slope() {
        double[] lambda = step.multiplier;
        Arrays.fill(pull, 0);
        for (int l = 0; l < lambda.length; l++) {
            if (lambda[l] > 0) {
                VectorMath.addTimes(pull, lambda[l] * rowRe[l], lambda[l] * rowIm[l], toward[receiver[l]]);
            }
        }
        return Math.max(0, VectorMath.norm(pull) - VectorMath.dot(lambda, margin, lambda.length));
    }

    /** Σ λ b, with the targets multiplied by {@code eased}. */
    private double worth(double eased) {
        double[] lambda = step.multiplier;
        return VectorMath.dot(lambda, demand, lambda.length) - (1 - eased) * VectorMath.dot(lambda, demand, edges);
    }
}
