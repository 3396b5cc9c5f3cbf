package io.multicell.traces.link;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.traces.csv.ClockTimes;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a column's title says.
 *
 * @param size of its unit, as {@link Measure#size} gives it, or NaN if the title names none
 * @param fault why the title only resembles one that is known, or empty
 */
record ColumnTitle(String text, Measure measure, boolean roundTrip, double size, String fault) {
    private static final int MAX_LENGTH = 80;
    private static final Pattern JOINERS = Pattern.compile("[\\p{Pd}\\h_()\\[\\]{}.,:]");
    private static final Pattern PER_SECOND =
            Pattern.compile("(?i)(?<=bit|bits|byte|bytes|b)(?:[_ -]?per[_ -]?|[_ /-])s(?:ec(?:ond)?)?(?=[)\\]]?$)");
    private static final Pattern BEFORE_UNIT = Pattern.compile("(?i)^(?:in(?=.)|/)");
    private static final Pattern PLAIN =
            Pattern.compile("(?i)(time|t|timestamp|delay|latency)ms|(rate|bandwidth)(mbps|mbit/?s)|loss");
    private static final Pattern PLAIN_STEM =
            Pattern.compile("(?i)time|delay|latency|rtt|rate|bandwidth|(packet)?loss");

    private static final Pattern LAST_WORD = Pattern.compile("[_\\h(\\[]((?:\\p{L}|%|/s)++)[)\\]]?$");
    private static final Pattern ROUND_TRIP_WITHIN = Pattern.compile("(?i)rtt|round.?trip|(?<![a-z])ping|response");
    private static final Pattern DELAY_WITHIN = Pattern.compile("(?i)delay|latency");
    private static final String UNKNOWN = "it is not known";

    private static final String MEAN = "(?:avg|average|mean|median)?";
    private static final String WAY =
            "(?:downlink|uplink|download|upload|down|up|dl|ul|tx|rx|link|net|network|tcp|udp)?";

    /** @param needsUnit whether the words mean something else without one, as speed does */
    private record Words(Measure measure, boolean roundTrip, boolean needsUnit, Pattern pattern) {
        Words(Measure measure, boolean roundTrip, boolean needsUnit, String words) {
            this(measure, roundTrip, needsUnit, Pattern.compile("(?i)(?:" + words + ")(.*)"));
        }
    }

    private static final List<Words> WORDS = List.of(
            new Words(
                    Measure.TIME,
                    false,
                    false,
                    "(?:unix|epoch|utc|local|iso|date|elapsed|relative|rel)?time(?:stamp)?"
                            + "(?:unix|epoch|utc|local|iso(?:8601)?|elapsed)?|(?:unix)?epoch|elapsed"),
            new Words(Measure.DATE, false, false, "date(?:utc)?"),
            new Words(
                    Measure.DELAY,
                    true,
                    false,
                    MEAN + "(?:(?:ping|tcp|icmp)?s?rtt|roundtrip|(?:pop)?ping)(?:time|delay|latency)?" + MEAN
                            + "|(?:delay|latency)(?:rtt|roundtrip)"),
            new Words(
                    Measure.DELAY,
                    false,
                    false,
                    MEAN + WAY + "(?:(?:oneway)?(?:delay|latency)(?:oneway)?|owd)" + WAY + MEAN),
            new Words(Measure.LOSS, false, false, MEAN + "(?:(?:packet|pkt)?loss(?:rate)?|(?:pop)?pingdroprate|plr)"),
            new Words(
                    Measure.RATE,
                    false,
                    false,
                    MEAN + WAY + "(?:(?:bit|data)?rate|bandwidth|throughput|goodput)" + WAY + MEAN),
            new Words(Measure.RATE, false, false, "(?:down|up)load(?:speed)?$"),
            new Words(Measure.LOSS, false, true, "(?:packets?)?lost|pingloss"),
            new Words(Measure.DELAY, false, true, "oneway"),
            new Words(Measure.RATE, false, true, MEAN + WAY + "(?:speed|capacity|bw|tput|thr|thpt)?"),
            new Words(Measure.TIME, false, true, "ts|relative|unix"),
            new Words(Measure.TIME, false, true, "t|(?=sec(?:ond)?s?$)"));

    /** Empty if the title is of something else. */
    static Optional<ColumnTitle> of(String text) {
        if (text.isEmpty() || text.length() > MAX_LENGTH || Character.isDigit(text.charAt(0))) {
            return Optional.empty();
        }
        String compact = compact(text);
        if (compact.equalsIgnoreCase("t") || text.equalsIgnoreCase("ts")) {
            return Optional.of(new ColumnTitle(text, Measure.TIME, false, Double.NaN, ""));
        }
        ColumnTitle alike = null;
        for (Words words : WORDS) {
            Matcher found = words.pattern.matcher(compact);
            if (!found.matches() || (words.needsUnit && found.group(1).isEmpty())) {
                continue;
            }
            String unit = BEFORE_UNIT.matcher(found.group(1)).replaceFirst("");
            // A column such as tx_mbit is an amount.
            if (words.needsUnit && words.measure == Measure.RATE && !isPerSecond(unit)) {
                continue;
            }
            try {
                double size = unit.isEmpty() ? Double.NaN : words.measure.size(unit);
                // The words "th" and "tmin" are no times.
                if (!words.needsUnit || words.measure != Measure.TIME || size <= 1e9) {
                    return Optional.of(new ColumnTitle(text, words.measure, words.roundTrip, size, ""));
                }
            } catch (BadInput error) {
                String fault = String.valueOf(error.getMessage());
                boolean ambiguous = fault.contains("could mean");
                if (alike == null && (ambiguous || !words.needsUnit)) {
                    alike = new ColumnTitle(
                            text, words.measure, words.roundTrip, Double.NaN, ambiguous ? fault : UNKNOWN);
                }
            }
        }
        return alike == null ? withOtherWords(text) : Optional.of(alike);
    }

    /** A title such as dns_latency_ms or wan_mbps may be of the link, which only the user can say. */
    private static Optional<ColumnTitle> withOtherWords(String text) {
        boolean roundTrip = ROUND_TRIP_WITHIN.matcher(text).find();
        Measure measure = roundTrip || DELAY_WITHIN.matcher(text).find() ? Measure.DELAY : Measure.RATE;
        return lastUnit(text, measure)
                .filter(unit -> measure == Measure.DELAY || isPerSecond(unit))
                .map(unit -> new ColumnTitle(text, measure, roundTrip, Double.NaN, UNKNOWN));
    }

    private static Optional<String> lastUnit(String text, Measure measure) {
        Matcher word = LAST_WORD.matcher(PER_SECOND.matcher(text).replaceFirst("/s"));
        return word.find() && measure.hasUnit(word.group(1)) ? Optional.of(word.group(1)) : Optional.empty();
    }

    private static boolean isPerSecond(String unit) {
        return unit.matches("(?i).*[p/]s");
    }

    private static String compact(String text) {
        return JOINERS.matcher(PER_SECOND.matcher(text).replaceFirst("/s")).replaceAll("");
    }

    boolean isKnown() {
        return fault.isEmpty();
    }

    /** A loss without a unit is a fraction. */
    boolean hasUnit() {
        return isKnown() && (measure == Measure.LOSS || !Double.isNaN(size));
    }

    /** One of time_ms, delay_ms, rate_mbps and loss, or a close spelling. Such a column goes before others of its measure. */
    boolean isPlain() {
        return isKnown() && PLAIN.matcher(compact(text)).matches();
    }

    /** Whether it starts as the plain titles do, so that it is surely meant to be read. */
    boolean startsPlainly() {
        return PLAIN_STEM.matcher(compact(text)).lookingAt();
    }

    /** Whether nothing but its first word is known, as in bandwidth_mhz or loss_count. */
    boolean isForeign() {
        return fault.equals(UNKNOWN) && lastUnit(text, measure).isEmpty();
    }

    /** For trace_columns, with the likeliest unit where the title has none. It is only ever shown to the user. */
    String suggestion(String firstCell) {
        if (hasUnit()) {
            return word(text);
        }
        Optional<String> unit = lastUnit(text, measure);
        return word(
                switch (measure) {
                    case TIME -> timeSuggestion(firstCell);
                    case DATE -> "date";
                    case DELAY -> (roundTrip ? "rtt_" : "delay_") + unit.orElse("ms");
                    case RATE ->
                        fault.contains("write rate_")
                                ? fault.replaceFirst(".*write (\\w+).*", "$1")
                                : "rate_" + unit.orElse(likelyRateUnit(firstCell));
                    case LOSS -> "loss" + unit.map(name -> "_" + name).orElse("");
                });
    }

    /** Needs no quotes in a scenario or a shell. */
    private static String word(String title) {
        return title.replace("%", "_pct")
                .replaceAll("[µμ\uFFFD]", "u")
                .replaceAll("[\\W_]+", "_")
                .replaceAll("^_|_$", "");
    }

    /** Seconds since 1970 have ten digits. */
    static String timeSuggestion(String cell) {
        int digits = wholeDigits(cell);
        return ClockTimes.isClock(cell)
                ? "time"
                : "time_" + (digits >= 18 ? "ns" : digits >= 15 ? "us" : digits >= 12 ? "ms" : "s");
    }

    /** The title DL_bitrate is G-NetTrack's, which counts kilobits. */
    private String likelyRateUnit(String cell) {
        return text.matches("[DU]L_bitrate") ? "kbps" : wholeDigits(cell) >= 6 ? "bps" : "mbps";
    }

    static int wholeDigits(String cell) {
        return cell.replaceFirst("(?s)\\D.*", "").length();
    }

    String shown() {
        return Names.shorten(text);
    }
}
