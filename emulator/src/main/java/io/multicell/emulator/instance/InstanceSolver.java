package io.multicell.emulator.instance;

import io.multicell.precoding.Problem;
import io.multicell.precoding.Status;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@code solve --scheme} names. */
public interface InstanceSolver {
    /**
     * @param signal w or x, if the status is optimal; only then does the power count
     * @param remarks further fields of the answer
     */
    record InstanceAnswer(
            Status status, double powerW, @Nullable Object signal, Map<String, Object> remarks) {}

    String name();

    /** Whether it finds beams, and so needs no symbols. */
    boolean linear();

    /** Empty for a plug-in's scheme. */
    Optional<Problem> builtIn();

    InstanceAnswer solve(InstanceEntry task);
}
