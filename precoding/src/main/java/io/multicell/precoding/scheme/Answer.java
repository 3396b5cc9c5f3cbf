package io.multicell.precoding.scheme;

import io.multicell.precoding.Solution.Recovery;
import io.multicell.precoding.Status;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What came of a problem; the value is non-null exactly when the status is optimal. */
public record Answer<T>(Status status, @Nullable T value, int backOffDb, Recovery recovery) {
    static <T> Answer<T> of(T value) {
        return of(value, 0);
    }

    static <T> Answer<T> of(T value, int backOffDb) {
        return new Answer<>(Status.OPTIMAL, value, backOffDb, Recovery.NONE);
    }

    static <T> Answer<T> none(Status status) {
        return new Answer<>(status, null, 0, Recovery.NONE);
    }

    /** A relaxation was feasible, but no beams came of it. That proves nothing, so it is a failure. */
    static <T> Answer<T> unrecovered() {
        return new Answer<>(Status.FAILED, null, 0, Recovery.RANDOMISED);
    }

    boolean found() {
        return value != null;
    }

    T get() {
        return Objects.requireNonNull(value);
    }
}
