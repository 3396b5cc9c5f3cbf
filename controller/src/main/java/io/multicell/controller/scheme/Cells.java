package io.multicell.controller.scheme;

import java.util.stream.IntStream;

/** A set of cells: bit j stands for cell j. */
public record Cells(long mask) {
    public static final Cells NONE = new Cells(0);

    public static Cells first(int count) {
        return new Cells(-1L >>> (Long.SIZE - count));
    }

    public static Cells only(int cell) {
        return NONE.with(cell);
    }

    public Cells with(int cell) {
        return new Cells(mask | 1L << cell);
    }

    public boolean contains(int cell) {
        return (mask >>> cell & 1) != 0;
    }

    public int count() {
        return Long.bitCount(mask);
    }

    /** Where a member stands in {@link #toArray}. */
    int indexOf(int cell) {
        return Long.bitCount(mask & ((1L << cell) - 1));
    }

    public int[] toArray() {
        return IntStream.range(0, Long.SIZE).filter(this::contains).toArray();
    }
}
