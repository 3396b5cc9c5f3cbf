package io.multicell.precoding.scheme;

import io.multicell.precoding.Solution.Recovery;
import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.Vectors;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Solves the relaxation of a cbf problem, and draws beams from it that meet the constraints. */
final class CbfBeams {
    /** The share of its amplitude target by which a beam may fall short: what the relaxation's accuracy leaves. */
    private static final double SHORTFALL = 5e-7;
    /** Beams within this share of the relaxation's power count as optimal. */
    private static final double TIGHT = 1e-5;

    private static final int DRAWS = 20;

    private final ConeSolver solver;
    private final Downlink net;
    private final double ease;
    /** Each W_u, diagonalised. */
    private final ComplexMatrix[] spectrum;

    private final ComplexMatrix[] basis;

    private CbfBeams(ConeSolver solver, Downlink net, double ease) {
        this.solver = solver;
        this.net = net;
        this.ease = ease;
        spectrum = new ComplexMatrix[net.users];
        basis = new ComplexMatrix[net.users];
    }

    /**
     * w, [user][bs][2M], with every γ multiplied by {@code ease}.
     *
     * @return a failure also when the relaxation is feasible but no beams were found, since that proves nothing
     */
    static Answer<double[][][]> solve(ConeSolver solver, Downlink net, double ease) {
        return new CbfBeams(solver, net, ease).solve();
    }

    private Answer<double[][][]> solve() {
        CbfProgram relaxation = new CbfProgram(solver, net, ease, null);
        Status status = relaxation.solve();
        if (status != Status.OPTIMAL) {
            return Answer.none(status);
        }
        double bound = 0;
        double[][] top = new double[net.users][];
        for (int u = 0; u < net.users; u++) {
            bound += relaxation.power(u);
            spectrum[u] = relaxation.covariance(u);
            basis[u] = new ComplexMatrix(spectrum[u].order);
            spectrum[u].diagonalise(basis[u]);
            top[u] = topBeam(u);
        }
        if (passes(top)) {
            return answer(top, Recovery.EIGENVECTOR);
        }
        double[][] best = repowered(top);
        if (power(best) <= bound * (1 + TIGHT)) {
            return answer(best, Recovery.EIGENVECTOR);
        }
        Recovery recovery = Recovery.RESCALED;
        Random random = new Random(0);
        for (int draw = 0; draw < DRAWS; draw++) {
            double[][] candidate = repowered(randomBeams(random));
            if (power(candidate) < power(best)) {
                best = candidate;
                recovery = Recovery.RANDOMISED;
            }
        }
        return answer(best, recovery);
    }

    private double[] topBeam(int u) {
        int top = 0;
        for (int k = 1; k < spectrum[u].order; k++) {
            top = spectrum[u].eigenvalue(k) > spectrum[u].eigenvalue(top) ? k : top;
        }
        return Vectors.scale(basis[u].eigenvector(top), Math.sqrt(spectrum[u].eigenvalue(top)));
    }

    /** Beams whose covariances are the W_u. */
    private double[][] randomBeams(Random random) {
        double[][] beams = new double[net.users][net.reals];
        for (int u = 0; u < net.users; u++) {
            for (int k = 0; k < spectrum[u].order; k++) {
                double[] part = Vectors.times(basis[u].eigenvector(k), random.nextGaussian(), random.nextGaussian());
                Vectors.add(beams[u], Math.sqrt(Math.max(0, spectrum[u].eigenvalue(k)) / 2), part, net.reals);
            }
        }
        return beams;
    }

    /** Gives these beams, in place, the least powers that meet the constraints; null if none do. */
    private double @Nullable [][] repowered(double[][] beams) {
        for (double[] beam : beams) {
            Vectors.scale(beam, 1 / Vectors.norm(beam));
        }
        CbfProgram powers = new CbfProgram(solver, net, ease, beams);
        if (powers.solve() != Status.OPTIMAL) {
            return null;
        }
        for (int u = 0; u < net.users; u++) {
            Vectors.scale(beams[u], Math.sqrt(powers.power(u)));
        }
        return passes(beams) ? beams : null;
    }

    private boolean passes(double[][] beams) {
        return CbfCheck.passes(net, beams, ease * (1 - SHORTFALL));
    }

    private static double power(double @Nullable [][] beams) {
        if (beams == null) {
            return Double.POSITIVE_INFINITY;
        }
        double total = 0;
        for (double[] beam : beams) {
            total += Vectors.power(beam);
        }
        return total;
    }

    private Answer<double[][][]> answer(double @Nullable [][] beams, Recovery recovery) {
        if (beams == null) {
            return new Answer<>(Status.FAILED, null, 0, Recovery.RANDOMISED);
        }
        double[][][] w = new double[net.users][net.stations][net.reals];
        for (int u = 0; u < net.users; u++) {
            w[u][net.serving[u]] = beams[u];
        }
        return new Answer<>(Status.OPTIMAL, w, 0, recovery);
    }
}
