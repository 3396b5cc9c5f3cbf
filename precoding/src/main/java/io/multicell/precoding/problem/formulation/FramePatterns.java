package io.multicell.precoding.problem.formulation;

import io.multicell.precoding.problem.backoff.SolverResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A frame's symbol periods, of which each distinct {@link SymbolPattern} is solved once. */
public final class FramePatterns {
    /** One symbol period's problem, with a guess at its back-off. */
    public interface PeriodSolver {
        SolverResult<double[][]> solve(int[] symbols, int guessDb);
    }

    private final ScaledInstance net;
    private final List<int[]> distinct = new ArrayList<>();

    /** By period: its place among the distinct patterns, and its rotation from that one. */
    private final int[] place;

    private final int[] steps;
    private double[] @Nullable [][] solved;

    public FramePatterns(ScaledInstance net, int[][] symbols) {
        this.net = net;
        place = new int[symbols.length];
        steps = new int[symbols.length];
        Map<SymbolPattern, Integer> seen = new HashMap<>(2 * symbols.length);
        for (int period = 0; period < symbols.length; period++) {
            SymbolPattern pattern = new SymbolPattern(symbols[period], net.psk.order);
            Integer earlier = seen.putIfAbsent(pattern, distinct.size());
            place[period] = earlier == null ? distinct.size() : earlier;
            steps[period] = pattern.steps;
            if (earlier == null) {
                distinct.add(pattern.symbols);
            }
        }
        solved = new double[distinct.size()][][];
    }

    public List<int[]> distinct() {
        return distinct;
    }

    /** Takes the x of those distinct patterns that are solved already, without back-off. */
    public void accept(double[] @Nullable [][] answers) {
        solved = answers;
    }

    /** x, [period][bs][2M]. The last pattern's back-off is the guess at the next one's. */
    public SolverResult<double[][][]> solve(PeriodSolver problem) {
        int guessDb = 0;
        int mostDb = 0;
        for (int k = nextUnsolved(0); k < solved.length; k = nextUnsolved(k)) {
            SolverResult<double[][]> answer = problem.solve(distinct.get(k), guessDb);
            if (!answer.found()) {
                return SolverResult.none(answer.status());
            }
            solved[k] = answer.get();
            guessDb = answer.backOffDb();
            mostDb = Math.max(mostDb, guessDb);
        }
        return SolverResult.of(byPeriod(), mostDb);
    }

    /** Apart from {@link #solve}, which a long loop would have the JIT compile early, with every solver inlined. */
    private int nextUnsolved(int from) {
        int k = from;
        while (k < solved.length && solved[k] != null) {
            k++;
        }
        return k;
    }

    private double[][][] byPeriod() {
        double[][][] x = new double[place.length][][];
        for (int period = 0; period < place.length; period++) {
            x[period] = rotated(Objects.requireNonNull(solved[place[period]]), steps[period]);
        }
        return x;
    }

    private double[][] rotated(double[][] vectors, int by) {
        double[][] x = new double[vectors.length][];
        for (int j = 0; j < x.length; j++) {
            x[j] = net.psk.rotated(vectors[j], by);
        }
        return x;
    }
}
