package io.multicell.traces.link;

import io.multicell.input.BadInput;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes the time stamps off the starts of a ping's lines, which are in lower case. */
final class PingClock {
    private static final long DAY_NS = 86_400_000_000_000L;
    /** A date or a label may take so many characters before the time of day. */
    private static final int MAX_PREFIX = 40;

    private static final Pattern SECONDS =
            Pattern.compile("\\[(\\d{1,10})(?:[.,](\\d{1,9}))?]|(\\d{10})(?:[.,](\\d{1,9}))?\\b");
    /** The date command puts a zone and a year after the time. */
    private static final Pattern TIME_OF_DAY = Pattern.compile("(\\d{1,2}):(\\d\\d):(\\d\\d)(?:[.,](\\d{1,9}))?"
            + "(?: ?([ap])m\\b)?(?:z\\b| ?[+-]\\d\\d:?\\d\\d\\b)?(?:(?: [a-z]{2,5})? 20\\d\\d(?=[:\\]]|$| [-|:]))?");

    private static final Pattern DATE = Pattern.compile("(\\d{4})[-/](\\d\\d)[-/](\\d\\d)[ t_]");
    private static final int DATE_LENGTH = 11;

    private long lastTimeOfDayNs;
    private long daysNs;
    private @Nullable LocalDate lastDate;

    /** @param timeNs when the line was printed, if it says so */
    record Stamped(OptionalLong timeNs, String rest) {}

    Stamped split(String text) {
        Matcher seconds = SECONDS.matcher(text);
        if (seconds.lookingAt()) {
            int group = seconds.group(1) == null ? 3 : 1;
            long whole = Long.parseLong(seconds.group(group));
            if (whole > 9_000_000_000L) {
                throw new BadInput("the time " + whole + " is not in seconds since 1970");
            }
            return stamped(whole * 1_000_000_000 + fractionNs(seconds.group(group + 1)), text, seconds.end());
        }
        for (int colon = text.indexOf(':');
                colon > 0 && colon <= MAX_PREFIX + 2;
                colon = text.indexOf(':', colon + 1)) {
            if (colon + 3 < text.length() && text.charAt(colon + 3) == ':') {
                int start = colon > 1 && Character.isDigit(text.charAt(colon - 2)) ? colon - 2 : colon - 1;
                Matcher clock = TIME_OF_DAY.matcher(text).region(start, text.length());
                if (clock.lookingAt() && !followsAddress(text, clock)) {
                    return stamped(timeNs(clock, dateBefore(text, start)), text, clock.end());
                }
            }
        }
        return new Stamped(OptionalLong.empty(), text);
    }

    /** Part of an IPv6 address may look like a time. */
    private static boolean followsAddress(String text, Matcher clock) {
        if (clock.start() == 0 || " [t".indexOf(text.charAt(clock.start() - 1)) >= 0) {
            int from = text.indexOf(" from ");
            return from >= 0 && from < clock.start();
        }
        Matcher address = PingHeading.ADDRESS.matcher(text);
        return address.find() && address.start() <= clock.start();
    }

    private static Stamped stamped(long timeNs, String text, int end) {
        return new Stamped(OptionalLong.of(timeNs), text.substring(end));
    }

    private long timeNs(Matcher clock, @Nullable LocalDate date) {
        long hour = Long.parseLong(clock.group(1));
        hour = clock.group(5) == null ? hour : hour % 12 + (clock.group(5).equals("p") ? 12 : 0);
        long ns = (hour * 3600 + Long.parseLong(clock.group(2)) * 60 + Long.parseLong(clock.group(3))) * 1_000_000_000
                + fractionNs(clock.group(4));
        long days = date == null || lastDate == null ? 0 : date.toEpochDay() - lastDate.toEpochDay();
        days = Math.max(days, ns < lastTimeOfDayNs - DAY_NS / 2 ? 1 : 0);
        if (daysNs / DAY_NS + days > LinkTraceFiles.MAX_TIME_MS / (DAY_NS / 1_000_000)) {
            throw new BadInput("its time is over three years after the first line's");
        }
        daysNs += days * DAY_NS;
        lastDate = date == null ? lastDate : date;
        lastTimeOfDayNs = ns;
        return daysNs + ns;
    }

    /** Only a date that starts with its year is unambiguous. */
    private static @Nullable LocalDate dateBefore(String text, int end) {
        Matcher date = DATE.matcher(text).region(Math.max(0, end - DATE_LENGTH), end);
        try {
            return date.matches()
                    ? LocalDate.of(
                            Integer.parseInt(date.group(1)),
                            Integer.parseInt(date.group(2)),
                            Integer.parseInt(date.group(3)))
                    : null;
        } catch (DateTimeException noDate) {
            return null;
        }
    }

    private static long fractionNs(@Nullable String digits) {
        return digits == null ? 0 : Long.parseLong((digits + "00000000").substring(0, 9));
    }
}
