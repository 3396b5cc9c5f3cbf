package io.multicell.engine.sampling;

import java.util.function.DoubleUnaryOperator;

/** How the drops of a {@link Sample} become one figure. */
public sealed interface Statistic {
    /** Errors over trials. */
    record ErrorRate() implements Statistic {}

    /**
     * The sum over the count.
     *
     * @param scale from that mean to the figure: watts to dBm, or exp for a geometric mean from a sum of logarithms
     */
    record Mean(DoubleUnaryOperator scale) implements Statistic {}

    /** The value that has this share of all values below it. */
    record Quantile(double share) implements Statistic {}
}
