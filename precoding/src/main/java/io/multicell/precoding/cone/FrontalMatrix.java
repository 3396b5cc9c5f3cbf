package io.multicell.precoding.cone;

import java.util.Arrays;

/** The dense upper triangle of the Newton matrix on one block's variables and the later ones that they touch. */
final class FrontalMatrix {
    /** From this many entries, an outer product is quicker on whole rows, which the JIT vectorises. */
    private static final int LONG = 32;

    /** By place in the front. */
    double[][] rows = new double[0][];

    private int[] place = new int[0];
    private double[] spread = new double[0];

    /** Makes room for a matrix of this order. */
    void reserve(int order) {
        if (place.length < order) {
            place = new int[order];
            rows = new double[order][];
            spread = new double[order];
        }
    }

    /** Gives a variable its place, and the array that holds its row. */
    void seat(int variable, int at, double[] row) {
        place[variable] = at;
        rows[at] = row;
    }

    /** Adds to entry (i, j), where variable i is not after j. */
    void add(int i, int j, double value) {
        rows[place[i]][place[j]] += value;
    }

    /** Adds weight × aaᵀ for a row a of the program. */
    void addRow(ConeProgram program, int row, double weight) {
        addOuter(program.column, program.value, program.rowStart[row], program.rowStart[row + 1], weight);
    }

    /** Adds weight × vvᵀ, where v has entries {@code from} to {@code to} − 1 of these ascending variables and values. */
    void addOuter(int[] variables, double[] values, int from, int to, double weight) {
        if (to - from < LONG) {
            for (int a = from; a < to; a++) {
                addLine(variables, values, a, to, weight * values[a]);
            }
            return;
        }
        int stop = place[variables[to - 1]] + 1;
        double[] dense = spread;
        Arrays.fill(dense, 0, stop, 0);
        for (int a = from; a < to; a++) {
            dense[place[variables[a]]] = values[a];
        }
        for (int a = from; a < to; a++) {
            int at = place[variables[a]];
            double[] row = rows[at];
            double factor = weight * values[a];
            for (int j = at; j < stop; j++) {
                row[j] += factor * dense[j];
            }
        }
    }

    /** Adds factor × v to the row of v's first variable. */
    void addLine(int[] variables, double[] values, int from, int to, double factor) {
        double[] row = rows[place[variables[from]]];
        for (int b = from; b < to; b++) {
            row[place[variables[b]]] += factor * values[b];
        }
    }
}
