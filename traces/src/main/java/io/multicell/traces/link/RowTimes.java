package io.multicell.traces.link;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the dates and times of day of one column. A date has its year first, since 03/04 could be either of two days. */
final class RowTimes {
    private static final long DAY_SECONDS = 86_400;
    private static final String DATE = "(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)";
    private static final String REST =
            "(?:[.,](\\d{1,9})\\d*+)?)?\\h?([AP]M)?\\h?(Z|UTC|GMT)?\\h?([+-]\\d\\d(?::?\\d\\d)?)?(?: UTC)?";
    private static final Pattern DAY = Pattern.compile(DATE);
    private static final Pattern EXTENDED = Pattern.compile(
            "(?:" + DATE + "(?:[T_]|\\h++)|(?=\\d\\d?:\\d\\d:))(\\d\\d?)[:.](\\d\\d)(?:[:.](\\d\\d)" + REST,
            Pattern.CASE_INSENSITIVE);
    private static final Pattern BASIC =
            Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)T(\\d\\d)(\\d\\d)(?:(\\d\\d)" + REST, Pattern.CASE_INSENSITIVE);

    private boolean started;
    private boolean dated;
    private boolean zoned;
    private long firstSeconds;
    private long firstNanos;
    private long lastSeconds;
    private long midnights;

    static boolean isDate(String text) {
        return DAY.matcher(text).matches();
    }

    /** A time of day, with or without a date. */
    static boolean isClock(String text) {
        return match(text) != null;
    }

    private static @Nullable Matcher match(String text) {
        Matcher extended = EXTENDED.matcher(text);
        if (extended.matches()) {
            return extended;
        }
        Matcher basic = BASIC.matcher(text);
        return basic.matches() ? basic : null;
    }

    /** Since the first time that was read. It stops at a century either way, so as not to overflow. */
    long sinceFirstNs(String text) {
        Matcher parts = match(text);
        if (parts == null) {
            throw new BadInput("needs a time such as 2030-03-04T10:00:00.2; got " + Names.quote(text));
        }
        boolean hasDate = parts.group(1) != null;
        boolean hasZone = parts.group(9) != null || parts.group(10) != null;
        if (started && (hasDate != dated || hasZone != zoned)) {
            throw new BadInput(Names.quote(text) + " and the first row do not both have a "
                    + (hasDate == dated ? "time zone" : "date"));
        }
        long seconds = seconds(parts);
        if (!hasDate) {
            midnights += started && seconds < lastSeconds - DAY_SECONDS / 2 ? 1 : 0;
            lastSeconds = seconds;
            seconds += midnights * DAY_SECONDS;
        }
        long nanos = parts.group(7) == null ? 0 : Long.parseLong((parts.group(7) + "00000000").substring(0, 9));
        if (!started) {
            started = true;
            dated = hasDate;
            zoned = hasZone;
            firstSeconds = seconds;
            firstNanos = nanos;
        }
        long century = 36_500 * DAY_SECONDS;
        return Math.max(-century, Math.min(century, seconds - firstSeconds)) * 1_000_000_000 + nanos - firstNanos;
    }

    private static long seconds(Matcher parts) {
        int hour = number(parts, 4);
        if (parts.group(8) != null) {
            hour = hour % 12 + (parts.group(8).equalsIgnoreCase("pm") ? 12 : 0);
        }
        try {
            long day = parts.group(1) == null
                    ? 0
                    : LocalDate.of(number(parts, 1), number(parts, 2), number(parts, 3))
                            .toEpochDay();
            return day * DAY_SECONDS
                    + LocalTime.of(hour, number(parts, 5), number(parts, 6)).toSecondOfDay()
                    - (parts.group(10) == null
                            ? 0
                            : ZoneOffset.of(parts.group(10)).getTotalSeconds());
        } catch (DateTimeException error) {
            throw new BadInput("there is no such time as " + Names.quote(parts.group()), error);
        }
    }

    private static int number(Matcher parts, int group) {
        String digits = parts.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
