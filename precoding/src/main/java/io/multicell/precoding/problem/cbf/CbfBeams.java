package io.multicell.precoding.problem.cbf;

import io.multicell.precoding.Solution.Recovery;
import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.backoff.FastSolve;
import io.multicell.precoding.problem.backoff.SolverResult;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves the relaxation of a cbf problem, and draws beams from it that meet the constraints. */
final class CbfBeams {
    /** The share of its amplitude target by which a beam may fall short: what the relaxation's accuracy leaves. */
    private static final double SHORTFALL = 5e-7;
    /** Beams within this share of the relaxation's power count as optimal. */
    private static final double TIGHT = 1e-5;

    /** The least length of an axis, relative to its user's longest. */
    private static final double FLATTEST = 1e-7;

    private static final double[] PENALTIES = {1, 8, 64, 512, 4096, 4096, 4096, 4096};
    private static final int DRAWS = 10;

    private final ConeSolver solver;
    private final CbfInstance net;
    private final double gammaScale;
    /** The last relaxation's W_u = Σ t tᴴ over the user's orthogonal axes t, [user][axis][2M], the longest first. */
    private final double[][][] axes;

    /** Each γ is multiplied by {@code gammaScale}. */
    CbfBeams(ConeSolver solver, CbfInstance net, double gammaScale) {
        this.solver = solver;
        this.net = net;
        this.gammaScale = gammaScale;
        axes = new double[net.users][][];
    }

    /** w, [user][bs][2M]. */
    SolverResult<double[][][]> solve() {
        SolverResult<Double> bound =
                CbfCheck.hopeless(net, gammaScale) ? SolverResult.none(Status.INFEASIBLE) : relax();
        if (!bound.found()) {
            return SolverResult.none(bound.status());
        }
        double[][] top = longest(axes);
        if (passes(top)) {
            return answer(net, top, Recovery.EIGENVECTOR);
        }
        double[][] best = repowered(top);
        if (power(best) <= bound.get() * (1 + TIGHT)) {
            return answer(net, best, Recovery.EIGENVECTOR);
        }
        double[][] randomised = randomised();
        return power(best) < power(randomised)
                ? answer(net, best, Recovery.RESCALED)
                : answer(net, randomised, Recovery.RANDOMISED);
    }

    /** The fast path of this problem. */
    static FastSolve<double[][][]> fast(CbfInstance net, double gammaScale) {
        if (CbfCheck.hopeless(net, gammaScale)) {
            return FastSolve.none(Status.INFEASIBLE);
        }
        FastSolve<double[][][]> dual = CbfFastPath.solve(net, gammaScale);
        boolean undecided = dual.status() == Status.FAILED && net.worstCase;
        return undecided ? CbfDetRelaxation.solve(net, gammaScale) : dual;
    }

    /** The top eigenvectors of optimal covariances, which it overwrites; a failure unless they meet the constraints. */
    static SolverResult<double[][][]> ofRankOne(CbfInstance net, double gammaScale, ComplexMatrix[] covariances) {
        double[][] top = new double[net.users][];
        Arrays.setAll(top, u -> principalAxes(covariances[u])[0]);
        return ifPassing(net, gammaScale, top);
    }

    /** Beams, [user][2M], that are at the relaxation's power; a failure unless they meet the constraints. */
    static SolverResult<double[][][]> ifPassing(CbfInstance net, double gammaScale, double[][] beams) {
        return CbfCheck.passes(net, beams, gammaScale * (1 - SHORTFALL))
                ? answer(net, beams, Recovery.EIGENVECTOR)
                : SolverResult.none(Status.FAILED);
    }

    /** The relaxation's power. */
    SolverResult<Double> relax() {
        CbfProgram relaxation = CbfProgram.relaxation(solver, net, gammaScale);
        Status status = relaxation.solve(0);
        if (status == Status.FAILED) {
            // Deep nulls spread W's eigenvalues too far for doubles. On the axes of the nearest miss they are alike.
            // Those axes are no guide to where feasible points could lie, so only an optimum counts.
            relaxation = new CbfProgram(solver, net, gammaScale, principalAxes(relaxation));
            status = relaxation.solve(0) == Status.OPTIMAL ? Status.OPTIMAL : Status.FAILED;
        }
        if (status != Status.OPTIMAL) {
            return SolverResult.none(status);
        }
        System.arraycopy(principalAxes(relaxation), 0, axes, 0, net.users);
        return SolverResult.of(
                IntStream.range(0, net.users).mapToDouble(relaxation::power).reduce(0, Double::sum));
    }

    private double[][][] principalAxes(CbfProgram relaxation) {
        return IntStream.range(0, net.users)
                .mapToObj(u -> principalAxes(relaxation.covariance(u)))
                .toArray(double[][][]::new);
    }

    private static double[][] principalAxes(ComplexMatrix w) {
        ComplexMatrix basis = new ComplexMatrix(w.order);
        w.diagonalise(basis);
        double least = FLATTEST * FLATTEST * VectorMath.norm(w.re);
        double[][] found = new double[w.order][];
        Arrays.setAll(found, k -> VectorMath.scale(basis.conjugateRow(k), Math.sqrt(Math.max(w.eigenvalue(k), least))));
        Arrays.sort(found, Comparator.comparingDouble(axis -> -VectorMath.power(axis)));
        return found;
    }

    private static double[][] longest(double[][][] axes) {
        return Arrays.stream(axes).map(user -> user[0].clone()).toArray(double[][]::new);
    }

    /** The best of some random beams, as drawn or after {@link #narrowed}; null if none meet the constraints. */
    private double @Nullable [][] randomised() {
        Random random = new Random(0);
        double[][] best = null;
        for (int draw = 0; draw < DRAWS; draw++) {
            best = cheaper(best, repowered(randomBeams(random)));
        }
        return cheaper(best, narrowed(best == null ? randomBeams(random) : best));
    }

    /** Solves the relaxation again and again, charging more each time for power off the last top eigenvectors. */
    private double @Nullable [][] narrowed(double[][] from) {
        double[][] beams = from;
        for (double penalty : PENALTIES) {
            CbfProgram program = new CbfProgram(
                    solver,
                    net,
                    gammaScale,
                    Arrays.stream(beams).map(CbfBeams::completed).toArray(double[][][]::new));
            if (program.solve(penalty) != Status.OPTIMAL) {
                return null;
            }
            beams = longest(principalAxes(program));
            if (passes(beams)) {
                return beams;
            }
        }
        return repowered(beams);
    }

    /** Orthogonal axes as long as the beam, the first along it. */
    private static double[][] completed(double[] beam) {
        ComplexMatrix w = new ComplexMatrix(beam.length / 2);
        w.addOuter(1, beam);
        double[][] found = principalAxes(w);
        for (double[] axis : found) {
            VectorMath.scale(axis, VectorMath.norm(beam) / VectorMath.norm(axis));
        }
        return found;
    }

    private static double @Nullable [][] cheaper(double @Nullable [][] a, double @Nullable [][] b) {
        return power(b) < power(a) ? b : a;
    }

    /** Beams whose covariances are the W_u. */
    private double[][] randomBeams(Random random) {
        double[][] beams = new double[net.users][net.reals];
        for (int u = 0; u < net.users; u++) {
            for (double[] axis : axes[u]) {
                double[] part = VectorMath.times(axis, random.nextGaussian(), random.nextGaussian());
                VectorMath.add(beams[u], Math.sqrt(0.5), part, net.reals);
            }
        }
        return beams;
    }

    /** Gives these beams, in place, the least powers that meet the constraints; null if none do. */
    private double @Nullable [][] repowered(double[][] beams) {
        double[][][] single = new double[net.users][][];
        Arrays.setAll(single, u -> new double[][] {beams[u]});
        CbfProgram powers = new CbfProgram(solver, net, gammaScale, single);
        if (powers.solve(0) != Status.OPTIMAL) {
            return null;
        }
        for (int u = 0; u < net.users; u++) {
            VectorMath.scale(beams[u], Math.sqrt(powers.power(u) / VectorMath.power(beams[u])));
        }
        return passes(beams) ? beams : null;
    }

    private boolean passes(double[][] beams) {
        return CbfCheck.passes(net, beams, gammaScale * (1 - SHORTFALL));
    }

    private static double power(double @Nullable [][] beams) {
        if (beams == null) {
            return Double.POSITIVE_INFINITY;
        }
        double total = 0;
        for (double[] beam : beams) {
            total += VectorMath.power(beam);
        }
        return total;
    }

    private static SolverResult<double[][][]> answer(CbfInstance net, double @Nullable [][] beams, Recovery recovery) {
        if (beams == null) {
            return SolverResult.unrecovered();
        }
        double[][][] w = new double[net.users][net.stations][net.reals];
        for (int u = 0; u < net.users; u++) {
            w[u][net.serving[u]] = beams[u];
        }
        return new SolverResult<>(Status.OPTIMAL, w, 0, recovery);
    }
}
