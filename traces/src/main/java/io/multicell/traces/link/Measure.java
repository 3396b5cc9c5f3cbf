package io.multicell.traces.link;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a column of a table may measure, and its units. */
enum Measure {
    TIME,
    /** The day, beside a time of day. */
    DATE,
    DELAY,
    RATE,
    LOSS;

    private static final Pattern BYTES = Pattern.compile("(?i)([kmg]?)bytes?(?:/s|ps)");
    private static final Pattern PERCENT = Pattern.compile("(?i)%|pct|perc|percent|percentage");
    private static final Pattern FRACTION = Pattern.compile("(?i)fraction|frac|ratio|prob|probability");

    boolean isCondition() {
        return this != TIME && this != DATE;
    }

    /** How many nanoseconds, bits a second or wholes the unit is. Its spelling and letter case are as in a scenario. */
    double size(String unit) {
        if (this == RATE) {
            return bitsPerSecond(unit);
        } else if (this == LOSS && PERCENT.matcher(unit).matches()) {
            return 0.01;
        } else if (this == LOSS && FRACTION.matcher(unit).matches()) {
            return 1;
        } else if (this == TIME && unit.equalsIgnoreCase("days")) {
            return 86_400e9;
        } else if (this == LOSS || this == DATE || unit.isEmpty() || !isWord(unit)) {
            throw unknown(unit);
        }
        // A Windows code page's micro sign is not Unicode.
        String symbol = unit.replaceFirst("^\uFFFD(?=s)", "u").replaceFirst("(?i)^(milli|micro|nano)s$", "$1second");
        double ns = Quantity.TIME.real("1" + symbol.replaceFirst("(?i)^nanoseconds?$", "ns"), 0, Double.MAX_VALUE);
        // In rtt_min, the word is not minutes.
        if (this == DELAY && ns > 1e9) {
            throw unknown(unit);
        }
        return ns;
    }

    boolean hasUnit(String unit) {
        try {
            return size(unit) > 0;
        } catch (BadInput unknown) {
            return false;
        }
    }

    /** MB/s is megabytes to some, and megabits to others. */
    static boolean isAmbiguous(String unit) {
        return unit.matches(".?B(ps|/s|/sec)");
    }

    private static double bitsPerSecond(String unit) {
        String symbol = unit.replaceFirst("(?i)/sec$", "/s").replaceFirst("(?i)(?<=[kmg]bit)s$", "/s");
        Matcher bytes = BYTES.matcher(symbol);
        if (!isWord(unit)) {
            throw unknown(unit);
        } else if (bytes.matches()) {
            return 8 * bitsPerSecond(bytes.group(1).toLowerCase(Locale.ROOT) + "bit/s");
        } else if (isAmbiguous(symbol)) {
            String prefix = symbol.substring(0, symbol.lastIndexOf('B')).toLowerCase(Locale.ROOT);
            throw new BadInput(Names.quote(unit) + " could mean bytes or bits; write rate_" + prefix
                    + "byte_s for bytes, or rate_" + prefix + "bps for bits");
        }
        return Quantity.RATE.real("1" + symbol, 0, Double.MAX_VALUE);
    }

    /** Digits would run into the number that the unit is tried with. */
    private static boolean isWord(String unit) {
        return !unit.isEmpty() && unit.chars().noneMatch(Character::isDigit);
    }

    private static BadInput unknown(String unit) {
        return new BadInput("unknown unit " + Names.quote(unit));
    }
}
