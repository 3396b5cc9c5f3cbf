package io.multicell.precoding.problem.formulation;

import java.util.Arrays;

/** A period's symbols up to a common rotation, which changes nothing in a CI problem but the phase of its answer. */
public final class SymbolPattern {
    /** Rotated so that the first is 0. */
    public final int[] symbols;
    /** The rotation that gives the original symbols back. */
    final int steps;

    public SymbolPattern(int[] original, int order) {
        steps = original.length == 0 ? 0 : original[0];
        symbols = new int[original.length];
        for (int u = 0; u < original.length; u++) {
            symbols[u] = original[u] - steps + (original[u] < steps ? order : 0);
        }
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof SymbolPattern pattern && Arrays.equals(symbols, pattern.symbols);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(symbols);
    }
}
