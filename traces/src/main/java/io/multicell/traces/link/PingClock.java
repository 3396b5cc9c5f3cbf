package io.multicell.traces.link;

import static io.multicell.traces.csv.ClockTimes.fractionNs;

import io.multicell.input.BadInput;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes the time stamps off the starts or ends of a ping's lines, which are in lower case. */
final class PingClock {
    /** Times that are printed to the second may seem to run back by this much. */
    static final long MAX_STEP_BACK_NS = 2_000_000_000;

    /** A question mark may stand for a letter that was lost. */
    static final Pattern WORDLESS = Pattern.compile("[\\p{Punct}\\s&&[^?]]*");

    private static final long DAY_NS = 86_400_000_000_000L;
    /** A date or a label may take so many characters before the time of day. */
    private static final int MAX_PREFIX = 40;

    /** Milliseconds, microseconds and nanoseconds since 1970 have no mark before the fraction. */
    private static final Pattern SECONDS = Pattern.compile("\\[(\\d{1,10})(?:[.,](\\d{1,9}))?]"
            + "|(\\d{10})(?:[.,](\\d{1,9}))?\\b|\\[?(1\\d{9})((?:\\d{3}){1,3})\\b");
    /** The date command puts a zone and a year after the time. */
    private static final Pattern TIME_OF_DAY = Pattern.compile("(\\d{1,2}):(\\d\\d):(\\d\\d)(?:[.,](\\d{1,9}))?"
            + "(?: ?([ap])(?:m\\b|\\. ?m\\.))?(?:z\\b| ?[+-]\\d\\d(?::?\\d\\d)?\\b)?"
            + "(?:(?:(?: [a-z]{2,5})? 20\\d\\d| (?:utc|msk|[a-z]{2,3}t))(?=[:\\]]|$| [-|:]))?");
    /** What parts a line's own text from a time of day at its end. */
    private static final Pattern DATE_AT_END = Pattern.compile("(?:(?: -)?[\\s\\[(|,]+|^)"
            + "(?:(?:[a-z]{3} )?[a-z]{3} +\\d\\d? |\\d{1,4}(?:[-/.:]\\d{1,4}){1,2}[-: t_])?$");

    /** What may follow a time of day that ends a line. */
    private static final Pattern AFTER_LAST_TIME =
            Pattern.compile("(?:,? \\d{1,4}[-/.]\\d\\d?[-/.]\\d{1,4})?" + WORDLESS.pattern());

    private static final Pattern DATE = Pattern.compile("(\\d{4})[-/](\\d\\d)[-/](\\d\\d)[-: t_]");
    private static final int DATE_LENGTH = 11;

    private final Predicate<String> isFromPing;
    private boolean stampsAtEnds;
    private long lastTimeOfDayNs;
    private long daysNs;
    private @Nullable LocalDate lastDate;
    private String lastDateText = "";

    /** @param timeNs when the line was printed, if it says so */
    record Stamped(OptionalLong timeNs, String rest) {}

    /** @param isFromPing tells ping's own text before a time from a date in any language */
    PingClock(Predicate<String> isFromPing) {
        this.isFromPing = isFromPing;
    }

    /** The time in each line, which may hold nothing else. Empty unless all have one, and they never fall. */
    static long[] timesNs(List<String> lines) {
        PingClock clock = new PingClock(text -> false);
        long[] timesNs = new long[lines.size()];
        try {
            for (int i = 0; i < timesNs.length; i++) {
                // A line that holds only a time gives none, so a word is put after it.
                OptionalLong timeNs = clock.split(lines.get(i) + " ping").timeNs();
                if (timeNs.isEmpty() || (i > 0 && timeNs.getAsLong() < timesNs[i - 1])) {
                    return new long[0];
                }
                timesNs[i] = timeNs.getAsLong();
            }
        } catch (BadInput noTimes) {
            return new long[0];
        }
        return timesNs;
    }

    Stamped split(String text) {
        Matcher seconds = SECONDS.matcher(text);
        if (seconds.lookingAt()) {
            int group = seconds.group(1) != null ? 1 : seconds.group(3) != null ? 3 : 5;
            long whole = Long.parseLong(seconds.group(group));
            if (whole > 9_000_000_000L) {
                throw new BadInput("the time " + whole + " is not in seconds since 1970");
            }
            return stamped(whole * 1_000_000_000 + fractionNs(seconds.group(group + 1)), text.substring(seconds.end()));
        }
        for (int colon = text.indexOf(':', 1); colon > 0; colon = text.indexOf(':', colon + 1)) {
            if (!text.startsWith(":", colon + 3)) {
                continue;
            }
            int start = colon > 1 && Character.isDigit(text.charAt(colon - 2)) ? colon - 2 : colon - 1;
            Matcher clock = TIME_OF_DAY.matcher(text).region(start, text.length());
            if (!clock.lookingAt() || startsWithDay(text, clock)) {
                continue;
            }
            boolean leads = colon <= MAX_PREFIX + 2 && !followsAddress(text, clock);
            if (AFTER_LAST_TIME.matcher(text).region(clock.end(), text.length()).matches()) {
                String own = text.substring(0, dateStart(text, start));
                if (own.length() < start && (stampsAtEnds || isFromPing.test(own))) {
                    stampsAtEnds = true;
                    return stamped(timeNs(clock, text.substring(own.length(), start)), own);
                }
                return new Stamped(OptionalLong.empty(), leads ? "" : text);
            } else if (leads) {
                return stamped(timeNs(clock, text.substring(0, start)), text.substring(clock.end()));
            }
        }
        return new Stamped(OptionalLong.empty(), text);
    }

    private int dateStart(String text, int end) {
        // The pattern would take most of the time of reading a long file.
        if (stampsAtEnds && text.startsWith(lastDateText, end - lastDateText.length())) {
            return end - lastDateText.length();
        }
        Matcher date = DATE_AT_END.matcher(text).region(Math.max(0, end - MAX_PREFIX), end);
        return date.find() ? date.start() : end;
    }

    /** In 03-04:10:00:00 the time starts with 10. */
    private static boolean startsWithDay(String text, Matcher clock) {
        return text.startsWith("-", clock.start() - 1)
                && text.startsWith(":", clock.end())
                && clock.end() + 1 < text.length()
                && Character.isDigit(text.charAt(clock.end() + 1));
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

    private static Stamped stamped(long timeNs, String rest) {
        return new Stamped(OptionalLong.of(timeNs), rest);
    }

    private long timeNs(Matcher clock, String dateText) {
        LocalDate date = dateAtEnd(dateText);
        long hour = Long.parseLong(clock.group(1));
        hour = clock.group(5) == null ? hour : hour % 12 + (clock.group(5).equals("p") ? 12 : 0);
        long ns = (hour * 3600 + Long.parseLong(clock.group(2)) * 60 + Long.parseLong(clock.group(3))) * 1_000_000_000
                + fractionNs(clock.group(4));
        long days = date == null || lastDate == null ? 0 : date.toEpochDay() - lastDate.toEpochDay();
        long fallNs = lastTimeOfDayNs - ns;
        if (days == 0 && hour == 1 && lastTimeOfDayNs * 24 / DAY_NS == 12) {
            // A clock of twelve hours whose word for the afternoon is not known.
            daysNs += DAY_NS / 2;
        } else if (fallNs > DAY_NS / 2
                || (date == null && fallNs > MAX_STEP_BACK_NS && !dateText.equals(lastDateText))) {
            days = Math.max(days, 1);
        }
        days = Math.max(days, 0);
        if (daysNs / DAY_NS + days > LinkTraceFiles.MAX_TIME_MS / (DAY_NS / 1_000_000)) {
            throw new BadInput("its time is over three years after the first line's");
        }
        daysNs += days * DAY_NS;
        lastDate = date == null ? lastDate : date;
        lastDateText = dateText;
        lastTimeOfDayNs = ns;
        return daysNs + ns;
    }

    /** Only a date that starts with its year is unambiguous. */
    private static @Nullable LocalDate dateAtEnd(String text) {
        Matcher date = DATE.matcher(text).region(Math.max(0, text.length() - DATE_LENGTH), text.length());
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
}
