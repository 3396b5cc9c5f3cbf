package io.multicell.traces.csv;

import static io.multicell.traces.csv.CsvNumbers.UNSIGNED;

import io.multicell.input.Decimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cell's number and the unit after it, which is mostly empty. */
public record TableCell(String number, String unit) {
    private static final Pattern WITH_UNIT = Pattern.compile(
            "([+-]?+" + UNSIGNED + ")\\h*+(%|[mnuµμ]?s(?:ec)?|[kmg]?b(?:its?|ytes?)?(?:ps|/s|/sec))",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern NUMBER = Pattern.compile("[+-]?+" + UNSIGNED);
    private static final Pattern LOST = Pattern.compile(
            "(?i)lost|inf(?:inity)?|(?:request )?timed?[ _-]?out(?:\\W.*)?|no (?:reply|response)|(?:.* )?unreachable\\.?|fail(?:ed)?");
    private static final Pattern MISSING = Pattern.compile("(?i)|nan|#?n/?a|null|none|undefined|[-*]");

    public static TableCell of(String text) {
        if (text.isEmpty() || Character.isDigit(text.charAt(text.length() - 1))) {
            return new TableCell(text, "");
        }
        Matcher parts = WITH_UNIT.matcher(Decimal.withPlainMinus(text));
        return parts.matches() ? new TableCell(parts.group(1), parts.group(2)) : new TableCell(text, "");
    }

    /** A number, a date or a time, as opposed to a title. */
    public static boolean isValue(String text) {
        return isNumber(text) || ClockTimes.isDate(text) || ClockTimes.isClock(text);
    }

    /** With or without a unit. */
    public static boolean isNumber(String text) {
        return NUMBER.matcher(Decimal.withPlainMinus(of(text).number)).matches();
    }

    public static boolean saysLost(String text) {
        return LOST.matcher(text).matches();
    }

    /** What loggers write where they have no number. */
    public static boolean isMissing(String text) {
        return MISSING.matcher(text).matches() || saysLost(text);
    }
}
