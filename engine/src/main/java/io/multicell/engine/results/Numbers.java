package io.multicell.engine.results;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as result files state them. */
public final class Numbers {
    private static final MathContext DIGITS = new MathContext(9);

    private Numbers() {}

    /** Nine significant digits. Unlike Double.toString, this is the same on every Java version. */
    public static BigDecimal rounded(double value) {
        return tidy(new BigDecimal(value, DIGITS));
    }

    /** Exact. */
    public static BigDecimal milliseconds(long ns) {
        return tidy(BigDecimal.valueOf(ns, 6));
    }

    public static double dbm(double watts) {
        return 10 * StrictMath.log10(watts) + 30;
    }

    private static BigDecimal tidy(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
    }
}
