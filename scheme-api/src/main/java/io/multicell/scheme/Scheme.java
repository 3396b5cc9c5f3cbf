package io.multicell.scheme;

import java.util.Map;

/**
 * A way to precode, in exactly one of this package's forms.
 *
 * <p>Each node makes its own object of a plug-in's class in each drop, and calls it from one thread at a time. Objects at
 * different nodes may run at once. An answer must follow from what that object has been given, and never from the time or
 * from shared state that changes, or the base stations of a mesh will disagree and runs will not repeat.
 *
 * <p>A built-in scheme is one object for all nodes and threads, so it keeps no state outside an {@link Agent}.
 */
public interface Scheme {
    /** The name in scenarios and results: a letter, then letters, digits, {@code -} and {@code _}. */
    String name();

    /**
     * Looks at a scenario's {@code options.SCHEME} before anything runs. By default any are taken.
     *
     * @param options each a Long, a Double, a Boolean, a String or a List of those
     * @throws IllegalArgumentException with one line for the user, to refuse the scenario
     */
    default void checkOptions(Map<String, Object> options) {}

    /**
     * Whether the scheme chooses how much power to spend. Under {@code radio.power: full} its answer is then only ever
     * scaled down to P_max. Any other scheme's is scaled until its loudest base station has P_max.
     */
    default boolean setsPower() {
        return false;
    }
}
