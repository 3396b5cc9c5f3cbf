package io.multicell.precoding.problem.qam;

import io.multicell.precoding.Status;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.SolverWorkspace;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A frame's periods under one back-off, since a user demaps them all with one gain. Without P_max an answer is
 * proportional to the targets, so each period is solved once that way. Only those that then pass P_max need the cone program.
 */
final class QamFrame {
    private final SolverWorkspace work;
    private final QamRows rows;
    private final int[][] symbols;

    /** By period, the optimum without P_max or back-off, if the fast path found it. */
    private final double[] @Nullable [] unlimited;

    /** By period, that optimum's largest ‖x_j‖, or infinity if there is none. */
    private final double[] loudest;

    QamFrame(SolverWorkspace work, QamRows rows, int[][] symbols) {
        this.work = work;
        this.rows = rows;
        this.symbols = symbols;
        unlimited = new double[symbols.length][];
        loudest = new double[symbols.length];
        QamFastPath fast = work.fastPaths ? QamFastPath.of(rows, work.dual) : null;
        for (int period = 0; period < symbols.length; period++) {
            double[] x = fast == null ? null : fast.solve(rows.targets(symbols[period]));
            unlimited[period] = x;
            loudest[period] = x == null ? Double.POSITIVE_INFINITY : rows.loudest(x);
        }
    }

    /** x, [period][bs][2M]. The loudest period mostly sets the back-off, so it gives the guess and is tried first. */
    SolverResult<double[][][]> solve() {
        int[] order = IntStream.concat(
                        IntStream.range(0, symbols.length)
                                .filter(period -> !fits(period, 1))
                                .boxed()
                                .sorted(Comparator.comparingDouble(period -> -loudest[period]))
                                .mapToInt(Integer::intValue),
                        IntStream.range(0, symbols.length).filter(period -> fits(period, 1)))
                .toArray();
        SolverResult<double[][]> first = work.search(0, gammaScale -> solvePeriod(order[0], gammaScale));
        if (!first.found()) {
            return SolverResult.none(first.status());
        }
        return symbols.length == 1
                ? SolverResult.of(new double[][][] {first.get()}, first.backOffDb())
                : work.search(first.backOffDb(), gammaScale -> solveAll(order, gammaScale));
    }

    private SolverResult<double[][][]> solveAll(int[] order, double gammaScale) {
        double[][][] x = new double[symbols.length][][];
        for (int period : order) {
            SolverResult<double[][]> answer = solvePeriod(period, gammaScale);
            if (!answer.found()) {
                return SolverResult.none(answer.status());
            }
            x[period] = answer.get();
        }
        return SolverResult.of(x);
    }

    private boolean fits(int period, double gammaScale) {
        return gammaScale * loudest[period] <= rows.net.maxAmplitude;
    }

    private SolverResult<double[][]> solvePeriod(int period, double gammaScale) {
        double[] x = unlimited[period];
        if (x != null && fits(period, gammaScale)) {
            return SolverResult.of(rows.byStation(x, gammaScale));
        }
        if (x != null && gammaScale * VectorMath.norm(x) > Math.sqrt(rows.net.stations) * rows.net.maxAmplitude) {
            return SolverResult.none(Status.INFEASIBLE);
        }
        return work.handOver(() -> QamProgram.solve(work.cone(), rows, rows.targets(symbols[period]), gammaScale));
    }
}
