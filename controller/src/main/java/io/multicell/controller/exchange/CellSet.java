package io.multicell.controller.exchange;

/** A set of cells: bit j stands for cell j. */
public record CellSet(long mask) {
    public static final CellSet NONE = new CellSet(0);

    public static CellSet first(int count) {
        return new CellSet(-1L >>> (Long.SIZE - count));
    }

    public static CellSet only(int cell) {
        return new CellSet(1L << cell);
    }

    public boolean contains(int cell) {
        return (mask >>> cell & 1) != 0;
    }

    /** How many members come before this one. */
    int indexOf(int cell) {
        return Long.bitCount(mask & ((1L << cell) - 1));
    }
}
