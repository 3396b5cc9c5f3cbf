package io.multicell.controller.exchange;

import io.multicell.precoding.Status;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.wire.Solve;
import java.util.function.Function;

/** Passes a solver's verdict along. */
public final class Outcomes {
    private Outcomes() {}

    /** For the emulator's counts. */
    public static Solve record(Outcome<?> outcome, boolean local) {
        return Solve.newBuilder()
                .setLocal(local)
                .setInfeasible(outcome.status() == Status.INFEASIBLE)
                .setFailed(outcome.status() == Status.FAILED)
                .setInexact(outcome.inexact())
                .build();
    }

    /** A value that needed no solving. */
    static <T> Outcome<T> of(T value) {
        return new Outcome<>(Status.OPTIMAL, value, 0, false);
    }

    static <T, R> Outcome<R> map(Outcome<T> outcome, Function<T, R> change) {
        T value = outcome.value();
        return new Outcome<>(
                outcome.status(), value == null ? null : change.apply(value), outcome.backOffDb(), outcome.inexact());
    }
}
