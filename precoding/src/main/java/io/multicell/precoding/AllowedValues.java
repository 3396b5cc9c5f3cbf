package io.multicell.precoding;

import org.jspecify.annotations.Nullable;

/** The values that a part of an {@link Instance} may take. Its methods copy the part, or name the place that is wrong. */
enum AllowedValues {
    FINITE(-Double.MAX_VALUE, Double.MAX_VALUE, "finite"),
    NON_NEGATIVE(0, Double.MAX_VALUE, "finite and not negative"),
    POSITIVE(Double.MIN_VALUE, Double.MAX_VALUE, "positive and finite"),
    CHANCE(Double.MIN_VALUE, Math.nextDown(1.0), "between 0 and 1"),
    DECIBELS(-300, 300, "from -300 to 300");

    private final double least;
    private final double most;
    private final String rule;

    AllowedValues(double least, double most, String rule) {
        this.least = least;
        this.most = most;
        this.rule = rule;
    }

    double value(String name, double value) {
        if (!holds(value)) {
            throw new IllegalArgumentException(name + ": must be " + rule + ", got " + value);
        }
        return value;
    }

    double[] row(String name, double @Nullable [] from, int size) {
        double[] copy = required(name, from).clone();
        length(name, copy.length, size);
        for (int i = 0; i < size; i++) {
            copy[i] = holds(copy[i]) ? copy[i] : value(name + "[" + i + "]", copy[i]);
        }
        return copy;
    }

    double[][] rows(String name, double @Nullable [][] from, int count, int size) {
        double[][] copy = required(name, from).clone();
        length(name, copy.length, count);
        for (int k = 0; k < count; k++) {
            // Spelling out each row's name would take longer than a fast solve, so only a wrong row gets one.
            copy[k] = holds(copy[k], size) ? copy[k].clone() : row(name + "[" + k + "]", copy[k], size);
        }
        return copy;
    }

    static void length(String name, int actual, int expected) {
        if (actual != expected) {
            throw new IllegalArgumentException(
                    name + ": needs " + expected + (expected == 1 ? " entry" : " entries") + ", got " + actual);
        }
    }

    static <T> T required(String name, @Nullable T value) {
        if (value == null) {
            throw new IllegalArgumentException(name + ": missing");
        }
        return value;
    }

    private boolean holds(double value) {
        return value >= least && value <= most;
    }

    private boolean holds(double @Nullable [] row, int size) {
        if (row == null || row.length != size) {
            return false;
        }
        for (double value : row) {
            if (!holds(value)) {
                return false;
            }
        }
        return true;
    }
}
