package io.multicell.engine.results;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;

/** Numbers as result files state them. */
public final class Numbers {
    private static final MathContext DIGITS = new MathContext(9);

    /** Those that a double holds exactly. */
    private static final double[] POWERS_OF_TEN =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private Numbers() {}

    /** Nine significant digits. Unlike Double.toString, this is the same on every Java version. */
    public static BigDecimal rounded(double value) {
        double size = Math.abs(value);
        int scale = 0;
        while (scale < POWERS_OF_TEN.length - 1 && size * POWERS_OF_TEN[scale] < 1e8) {
            scale++;
        }
        // One product is good to 10⁻⁷ of the last digit, so only a near tie needs the exact decimal expansion, which is
        // slow.
        double digits = size * POWERS_OF_TEN[scale];
        long nearest = Math.round(digits);
        if (digits > 1e8 && digits < 1e9 && Math.abs(digits - (double) nearest) < 0.4999) {
            return tidy(BigDecimal.valueOf(value < 0 ? -nearest : nearest, scale));
        }
        return value == (int) value && size < 1e9
                ? BigDecimal.valueOf((int) value)
                : tidy(new BigDecimal(value, DIGITS));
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
