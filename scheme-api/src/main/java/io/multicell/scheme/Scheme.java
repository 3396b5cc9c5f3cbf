package io.multicell.scheme;

import java.util.Map;

/**
 * A way to precode, in exactly one of this package's forms.
 *
 * <p>One object serves every node and drop of a process, from several threads at once. Its answer must follow from its
 * input alone, or the base stations of a mesh will disagree and runs will not repeat.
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
}
