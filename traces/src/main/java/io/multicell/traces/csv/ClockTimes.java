package io.multicell.traces.csv;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the dates and times of day of one column. 03/04/2030 could be either of two days, but only the time between rows
 * matters, so the order of day and month is left open until the date changes.
 */
public final class ClockTimes {
    private static final long DAY_SECONDS = 86_400;
    private static final String DATE = "(\\d{4}|\\d\\d?(?=[-/.]\\d\\d?[-/.]\\d\\d))[-/.](\\d\\d?)[-/.](\\d{4}|\\d\\d?)";
    private static final String REST =
            "(?:[.,](\\d{1,9})\\d*+)?)?\\h?([AP]M)?\\h?(Z|UTC|GMT)?\\h?([+-]\\d\\d(?::?\\d\\d)?)?(?: UTC)?";
    private static final Pattern DAY = Pattern.compile(DATE);
    private static final Pattern EXTENDED = Pattern.compile(
            "(?:" + DATE + "(?:[T_]|,?\\h++)|(?=\\d\\d?:\\d\\d:))(\\d\\d?)[:.](\\d\\d)(?:[:.](\\d\\d)" + REST,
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
    private String lastDate = "";
    private long daysSinceFirst;
    /** The last date as days since 1970, in each order that is still in use. */
    private Map<Order, Long> lastDays = Map.of();
    /** The orders in which every date so far exists. */
    private final Set<Order> possible = EnumSet.allOf(Order.class);

    /** With the groups of a match that hold the year, the month and the day. */
    private enum Order {
        YEAR_FIRST(1, 2, 3),
        DAY_FIRST(3, 2, 1),
        MONTH_FIRST(3, 1, 2);

        private final int year;
        private final int month;
        private final int day;

        Order(int year, int month, int day) {
            this.year = year;
            this.month = month;
            this.day = day;
        }

        /** Empty if there is no such day. Where points part a date, the month is never first. */
        OptionalLong epochDay(Matcher parts) {
            int digits = parts.group(year).length();
            if (digits == 1 || (this == MONTH_FIRST && parts.group().charAt(parts.end(1)) == '.')) {
                return OptionalLong.empty();
            }
            try {
                return OptionalLong.of(LocalDate.of(
                                number(parts, year) + (digits == 2 ? 2000 : 0),
                                number(parts, month),
                                number(parts, day))
                        .toEpochDay());
            } catch (DateTimeException noSuchDay) {
                return OptionalLong.empty();
            }
        }
    }

    public static boolean isDate(String text) {
        return DAY.matcher(text).matches();
    }

    /** A time of day, with or without a date. */
    public static boolean isClock(String text) {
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
    public long sinceFirstNs(String text) {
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
        long seconds = secondOfDay(parts) + (hasDate ? daysSinceFirst(parts) * DAY_SECONDS : 0);
        if (!hasDate) {
            midnights += started && seconds < lastSeconds - DAY_SECONDS / 2 ? 1 : 0;
            lastSeconds = seconds;
            seconds += midnights * DAY_SECONDS;
        }
        long nanos = fractionNs(parts.group(7));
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

    /** @param digits those after the decimal mark of a second, if it has any */
    public static long fractionNs(@Nullable String digits) {
        return digits == null ? 0 : Long.parseLong((digits + "00000000").substring(0, 9));
    }

    /** Such as "day first", if the dates exist in another order too, which would put them further apart. */
    public Optional<String> assumedOrder() {
        return lastDays.keySet().containsAll(possible)
                ? Optional.empty()
                : lastDays.keySet().stream()
                        .findFirst()
                        .map(order -> order.name().toLowerCase(Locale.ROOT).replace('_', ' '));
    }

    /** Where the orders disagree on the days since the row before, those that give the fewest are kept. */
    private long daysSinceFirst(Matcher parts) {
        String date = parts.group().substring(0, parts.end(3));
        if (date.equals(lastDate)) {
            return daysSinceFirst;
        }
        possible.removeIf(order -> order.epochDay(parts).isEmpty());
        Map<Order, Long> days = new EnumMap<>(Order.class);
        possible.stream()
                .filter(order -> !started || lastDays.containsKey(order))
                .forEach(order -> days.put(order, order.epochDay(parts).orElseThrow()));
        if (days.isEmpty()) {
            throw noSuchTime(parts);
        } else if (started) {
            Function<Order, Long> step = order -> days.getOrDefault(order, 0L) - lastDays.getOrDefault(order, 0L);
            long least = days.keySet().stream()
                    .map(step)
                    .min(Comparator.comparingLong(Math::abs))
                    .orElseThrow();
            days.keySet().removeIf(order -> step.apply(order) != least);
            daysSinceFirst += least;
        }
        lastDate = date;
        lastDays = days;
        return daysSinceFirst;
    }

    private static BadInput noSuchTime(Matcher parts) {
        return new BadInput("there is no such time as " + Names.quote(parts.group()));
    }

    /** In UTC, if it has a zone. */
    private static long secondOfDay(Matcher parts) {
        int hour = number(parts, 4);
        if (parts.group(8) != null) {
            hour = hour % 12 + (parts.group(8).equalsIgnoreCase("pm") ? 12 : 0);
        }
        try {
            return (long) LocalTime.of(hour, number(parts, 5), number(parts, 6)).toSecondOfDay()
                    - (parts.group(10) == null
                            ? 0
                            : ZoneOffset.of(parts.group(10)).getTotalSeconds());
        } catch (DateTimeException error) {
            throw noSuchTime(parts);
        }
    }

    private static int number(Matcher parts, int group) {
        String digits = parts.group(group);
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
