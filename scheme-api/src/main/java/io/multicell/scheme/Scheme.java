package io.multicell.scheme;

/**
 * A way to precode, in exactly one of this package's forms.
 *
 * <p>One object serves every node and drop of a process, from several threads at once. Its answer must follow from its
 * input alone, or the base stations of a mesh will disagree and runs will not repeat.
 */
public interface Scheme {
    /** The name in scenarios and results: a letter, then letters, digits, {@code -} and {@code _}. */
    String name();
}
