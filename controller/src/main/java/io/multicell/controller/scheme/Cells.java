package io.multicell.controller.scheme;

/** A set of cells: bit j stands for cell j. */
public record Cells(long mask) {
    public static final Cells NONE = new Cells(0);

    public static Cells first(int count) {
        return new Cells(-1L >>> (Long.SIZE - count));
    }

    public static Cells only(int cell) {
        return new Cells(1L << cell);
    }

    public boolean contains(int cell) {
        return (mask >>> cell & 1) != 0;
    }

    /** How many members come before this one. */
    int indexOf(int cell) {
        return Long.bitCount(mask & ((1L << cell) - 1));
    }
}
