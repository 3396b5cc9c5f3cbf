package io.multicell.precoding.problem.backoff;

import io.multicell.precoding.Solution.Recovery;
import io.multicell.precoding.Status;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** Finds the fewest whole dB by which a problem's targets must fall. */
public final class BackOff {
    /** A run gives up on a problem that has no answer with its targets this many dB lower. */
    public static final int MOST_DB = 30;

    private BackOff() {}

    /**
     * For a problem whose lower targets are never harder. Strides away from the guess until the answer is bracketed,
     * then bisects. A guess of 0 that is wrong says little, so its strides are longer.
     *
     * @param problem solves with every amplitude target multiplied by its argument
     * @return a failure if the solver failed at one dB less than the answer needs. If only randomising failed there, the
     *     answer stands but counts as randomised.
     */
    public static <T> SolverResult<T> search(int guessDb, int mostDb, DoubleFunction<SolverResult<T>> problem) {
        int tooLittle = -1;
        int enough = mostDb + 1;
        SolverResult<T> below = SolverResult.none(Status.INFEASIBLE);
        SolverResult<T> best = below;
        int db = guessDb;
        for (int stride = guessDb > 0 ? 1 : 4; enough - tooLittle > 1; stride *= 3) {
            SolverResult<T> answer = problem.apply(amplitude(-db));
            if (answer.found()) {
                enough = db;
                best = answer;
            } else {
                tooLittle = db;
                below = answer;
            }
            if (enough > mostDb) {
                db = Math.min(mostDb, db + stride);
            } else {
                db = tooLittle < 0 ? Math.max(0, db - stride) : (tooLittle + enough) / 2;
            }
        }
        boolean unrecovered = below.recovery() != Recovery.NONE;
        if (!best.found() || (below.status() == Status.FAILED && !unrecovered)) {
            return below;
        }
        return new SolverResult<>(
                Status.OPTIMAL, best.value(), enough, unrecovered ? below.recovery() : best.recovery());
    }

    /**
     * The same search, in which a fast path decides each dB and finishes only the one that is chosen.
     *
     * @param general takes over wherever the fast path proves nothing
     */
    public static <T> SolverResult<T> search(
            int guessDb, int mostDb, DoubleFunction<FastSolve<T>> fast, DoubleFunction<SolverResult<T>> general) {
        SolverResult<Supplier<SolverResult<T>>> chosen =
                search(guessDb, mostDb, gammaScale -> decide(fast.apply(gammaScale), () -> general.apply(gammaScale)));
        if (!chosen.found()) {
            return new SolverResult<>(chosen.status(), null, 0, chosen.recovery());
        }
        SolverResult<T> answer = chosen.get().get();
        if (!answer.found()) {
            return mostDb == 0 ? answer : search(guessDb, mostDb, general);
        }
        Recovery recovery = chosen.recovery() == Recovery.NONE ? answer.recovery() : chosen.recovery();
        return new SolverResult<>(Status.OPTIMAL, answer.value(), chosen.backOffDb(), recovery);
    }

    private static <T> SolverResult<Supplier<SolverResult<T>>> decide(
            FastSolve<T> fast, Supplier<SolverResult<T>> general) {
        if (fast.status() == Status.INFEASIBLE) {
            return SolverResult.none(Status.INFEASIBLE);
        }
        if (fast.status() == Status.OPTIMAL) {
            return SolverResult.of(() -> {
                SolverResult<T> finished = fast.finish().get();
                return finished.found() ? finished : general.get();
            });
        }
        SolverResult<T> answer = general.get();
        return new SolverResult<>(answer.status(), answer.found() ? () -> answer : null, 0, answer.recovery());
    }

    /**
     * Tries each dB in turn, for a problem that may be feasible at one target and not at a lower one.
     *
     * @param problem solves with every target lowered by its argument, in dB
     */
    public static <T> SolverResult<T> scan(int mostDb, IntFunction<SolverResult<T>> problem) {
        for (int db = 0; db <= mostDb; db++) {
            SolverResult<T> answer = problem.apply(db);
            if (answer.status() != Status.INFEASIBLE) {
                return answer.found() ? SolverResult.of(answer.get(), db) : answer;
            }
        }
        return SolverResult.none(Status.INFEASIBLE);
    }

    public static double amplitude(double db) {
        return db == 0 ? 1 : StrictMath.pow(10, db / 20);
    }
}
