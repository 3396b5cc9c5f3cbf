package io.multicell.report.table;

import io.multicell.engine.results.Numbers;
import io.multicell.engine.sampling.Interval;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers as tables and sentences show them, in any locale. */
public final class NumberText {
    private static final MathContext THREE_DIGITS = new MathContext(3);

    private NumberText() {}

    /** A dash for silence. */
    public static String power(OptionalDouble dbm) {
        return dbm.isPresent() ? tenths(dbm.getAsDouble()) : "-";
    }

    public static String errorRate(double share) {
        return share == 0 ? "0" : String.format(Locale.ROOT, "%.1e", share);
    }

    /** Never rounds a share to all or nothing unless it is. */
    public static String percent(double share) {
        if (share == 0 || share == 1) {
            return share == 0 ? "0%" : "100%";
        }
        return share < 0.0005 ? "<0.1%" : tenths(Math.min(99.9, 100 * share)) + "%";
    }

    public static String tenths(double value) {
        return String.format(Locale.ROOT, "%.1f", value).replace("-0.0", "0.0");
    }

    public static String span(Interval ends) {
        return tenths(ends.low()) + " to " + tenths(ends.high());
    }

    /** Of shares, in per cent. A sign of −1 turns gains into losses. */
    static String percentSpan(Interval ends, int sign) {
        return span(
                sign < 0
                        ? new Interval(-100 * ends.high(), -100 * ends.low())
                        : new Interval(100 * ends.low(), 100 * ends.high()));
    }

    static String threeDigits(double value) {
        return new BigDecimal(value, THREE_DIGITS).stripTrailingZeros().toPlainString();
    }

    static String watts(double watts) {
        return Math.abs(watts) >= 0.9995 ? threeDigits(watts) + " W" : threeDigits(1e3 * watts) + " mW";
    }

    /** Three significant digits, so that an error rate near a limit shows on which side it is. */
    public static String errorPercent(double share) {
        return share == 0 ? "0" : new BigDecimal(100 * share, THREE_DIGITS).toPlainString() + "%";
    }

    public static String rate(double bitsPerSecond) {
        return bitsPerSecond >= 999_500
                ? megabits(bitsPerSecond) + " Mbit/s"
                : new BigDecimal(bitsPerSecond / 1e3, THREE_DIGITS).toPlainString() + " kbit/s";
    }

    /** In Mbit/s, to three significant digits or else whole. */
    public static String megabits(double bitsPerSecond) {
        return bitsPerSecond >= 999.5e6
                ? whole(bitsPerSecond / 1e6)
                : new BigDecimal(bitsPerSecond / 1e6, THREE_DIGITS).toPlainString();
    }

    /** A setting, with no more digits than it has. */
    public static String plain(double value) {
        return Numbers.rounded(value).toPlainString();
    }

    /** To the nearest whole number, with its thousands marked. */
    public static String whole(double count) {
        return String.format(Locale.ROOT, "%,d", Math.round(count));
    }
}
