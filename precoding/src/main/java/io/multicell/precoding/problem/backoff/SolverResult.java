package io.multicell.precoding.problem.backoff;

import io.multicell.precoding.Solution.Recovery;
import io.multicell.precoding.Status;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What came of a problem; the value is non-null exactly when the status is optimal. */
public record SolverResult<T>(Status status, @Nullable T value, int backOffDb, Recovery recovery) {
    public static <T> SolverResult<T> of(T value) {
        return of(value, 0);
    }

    public static <T> SolverResult<T> of(T value, int backOffDb) {
        return new SolverResult<>(Status.OPTIMAL, value, backOffDb, Recovery.NONE);
    }

    public static <T> SolverResult<T> none(Status status) {
        return new SolverResult<>(status, null, 0, Recovery.NONE);
    }

    /** A relaxation was feasible, but no beams came of it. That proves nothing, so it is a failure. */
    public static <T> SolverResult<T> unrecovered() {
        return new SolverResult<>(Status.FAILED, null, 0, Recovery.RANDOMISED);
    }

    public boolean found() {
        return value != null;
    }

    public T get() {
        return Objects.requireNonNull(value);
    }
}
