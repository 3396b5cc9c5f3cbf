package io.multicell.precoding.problem.backoff;

import io.multicell.precoding.Status;
import io.multicell.precoding.interior.PathFollower;
import java.util.function.Supplier;

/**
 * A fast path that has gone only as far as shows whether its problem is feasible, which is all that a search for the
 * back-off needs of most solves.
 *
 * @param status optimal if there is an optimum, and a failure if the fast path hands over
 * @param finish goes on to the optimum, and fails if it cannot prove one
 */
public record FastSolve<T>(Status status, Supplier<SolverResult<T>> finish) {
    /** A proof of infeasibility must hold with each γ multiplied by this, since the general solver accepts a miss. */
    public static final double EASED = 1 - 2e-6;

    public static <T> FastSolve<T> none(Status status) {
        return new FastSolve<>(status, () -> SolverResult.none(status));
    }

    public static <T> FastSolve<T> of(PathFollower path, Supplier<SolverResult<T>> answer) {
        return new FastSolve<>(path.decide(), () -> path.finish() ? answer.get() : SolverResult.none(Status.FAILED));
    }
}
