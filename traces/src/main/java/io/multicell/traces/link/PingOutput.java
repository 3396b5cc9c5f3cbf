package io.multicell.traces.link;

import io.multicell.backhaul.link.LinkTrace;
import io.multicell.input.BadInput;
import io.multicell.input.Lines;
import io.multicell.input.Names;
import io.multicell.input.Text;
import io.multicell.traces.csv.CsvRows;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What ping prints on Linux, macOS and Windows. A line amid the probes that is not understood may be a loss, so it is refused. */
final class PingOutput {
    private static final long DAY_NS = 86_400_000_000_000L;
    private static final int SEQUENCE_WRAP = 1 << 16;
    /** How many probes later a reply may still come. */
    private static final int MAX_OVERTAKEN = 1000;

    /** Lines are matched in lower case. Windows translates them, so German, French and Spanish are known too. */
    private static final List<String> ROUND_TRIP =
            List.of(" time=", " time<", " zeit=", " zeit<", " temps=", " temps<", " tiempo=", " tiempo<");

    /** Trimming a line has taken the escape character from its start. */
    private static final Pattern COLOUR = Pattern.compile("(?:\\e|^)\\[[\\d;]*m");

    private static final Pattern MILLISECONDS = Pattern.compile("(\\d{1,7}(?:[.,]\\d{1,9})?)\\W?ms?\\b");
    private static final Pattern SEQUENCE = Pattern.compile("(?:seq|_req)[= ](\\d{1,9})\\b");
    private static final Pattern NO_REPLY =
            Pattern.compile("request time(?:d )?out|no answer yet|unreachable|general failure|transmit failed"
                    + "|ttl expired|berschreitung der|nicht erreichbar|allgemeiner fehler|attente de la demande|impossible de joindre"
                    + "|espera agotado|inaccesible");
    private static final Pattern HEADING =
            Pattern.compile("\\bping6?[ (].*(?:bytes of data|data bytes|bytes\\))|\\bpinging ");
    /** Linux counts probes from 1. macOS and BusyBox, whose headings these are, count from 0. */
    private static final Pattern COUNTS_FROM_ZERO = Pattern.compile(": \\d+ data bytes|ping6\\(");

    private static final Pattern SUMMARY = Pattern.compile("statisti|estad.sticas");
    private static final Pattern TRANSMITTED = Pattern.compile("(\\d{1,9}) packets transmitted");
    /** Ping's own errors and progress, and the packet that macOS dumps after an error. Sequence numbers show these losses. */
    private static final Pattern REMARK = Pattern.compile(
            "^\\^c$|^control-c$|\\bping6?: |^warning|bytes from .*: [a-z ()]+$|^vr hl tos|^4 +5 +[0-9a-f]{2} |^\\d+/\\d+ packets");

    private static final Pattern SECONDS =
            Pattern.compile("\\[(\\d{1,10})(?:[.,](\\d{1,9}))?]|(\\d{10})(?:[.,](\\d{1,9}))?\\b");
    /** Before the word that leads to the address, which may look alike. */
    private static final Pattern TIME_OF_DAY = Pattern.compile(
            "(?:(?! from | von | de | desde ).){0,40}?(\\d{1,2}):(\\d\\d):(\\d\\d)(?:[.,](\\d{1,9}))?(?: ?([ap])m\\b)?");

    private final Probes probes = new Probes();
    /** Whether a line must be understood: from a run's first probe to its summary. */
    private boolean amidProbes;
    /** The last sequence number in this run of ping, and its probe's number. -1 before there is one. */
    private long sequence = -1;

    private long probe;
    /** The number of this run's first probe, or -1 without a heading. */
    private long runStart = -1;

    private long lastTimeOfDayNs;
    private long daysNs;

    static boolean isProbe(String line) {
        String text = plain(line);
        return !CsvRows.isComment(text)
                && (roundTripAt(text) >= 0 || text.contains("icmp_seq") || text.contains("request timed out"));
    }

    LinkTraceFiles.Reading read(Lines lines, LinkTrace.SourceFile source, OptionalLong stepNs) throws IOException {
        LinkTraceFiles.forEachLine(lines, this::add);
        return probes.toTrace(source);
    }

    private void add(String line) {
        String text = plain(line);
        int roundTripAt = roundTripAt(text);
        Matcher numbered = SEQUENCE.matcher(text);
        boolean hasNumber = numbered.find(Math.max(0, text.indexOf("seq=")));
        if (roundTripAt >= 0) {
            Matcher ms = MILLISECONDS.matcher(text).region(roundTripAt, text.length());
            if (!ms.lookingAt()) {
                throw new BadInput(
                        "needs a round trip such as time=12.3 ms; got " + Names.quote(text.substring(roundTripAt)));
            } else if (!text.contains("dup!")) {
                long roundTripNs =
                        Math.round(1e6 * Double.parseDouble(ms.group(1).replace(',', '.')));
                probes.answer(hasNumber ? numbered(numbered) : probes.count(), roundTripNs, timeNs(text));
            }
        } else if (hasNumber && text.contains("ttl=")) {
            throw new BadInput("the reply has no round trip, such as time=12.3 ms");
        } else if (hasNumber) {
            probes.reach(numbered(numbered) + 1);
        } else if (sequence < 0 && NO_REPLY.matcher(text).find()) {
            probes.reach(probes.count() + 1);
        } else {
            addOther(line, text);
            return;
        }
        amidProbes = true;
    }

    /** In lower case, without a terminal's colours or no-break spaces. */
    private static String plain(String line) {
        String text = line.indexOf('\u001B') < 0
                ? line
                : Text.trim(COLOUR.matcher(line).replaceAll(""));
        return text.toLowerCase(Locale.ROOT).replace('\u00A0', ' ');
    }

    /** Where the round trip's number starts, or -1. A pattern would take most of the time of reading a long file. */
    private static int roundTripAt(String text) {
        for (String label : ROUND_TRIP) {
            int at = text.indexOf(label);
            if (at >= 0) {
                return at + label.length();
            }
        }
        return -1;
    }

    private void addOther(String line, String text) {
        Matcher transmitted = TRANSMITTED.matcher(text);
        if (HEADING.matcher(text).find()) {
            runStart = probes.count();
            boolean windows = text.contains("pinging ");
            sequence = windows ? -1 : COUNTS_FROM_ZERO.matcher(text).find() ? 0 : 1;
            probe = runStart;
            amidProbes = true;
        } else if (transmitted.find()) {
            // Linux prints nothing for the probes that it lost at the end.
            probes.reach(runStart < 0 ? 0 : runStart + Long.parseLong(transmitted.group(1)));
            amidProbes = false;
            sequence = -1;
            runStart = -1;
        } else if (SUMMARY.matcher(text).find()) {
            amidProbes = false;
        } else if (amidProbes && !REMARK.matcher(text).find()) {
            throw new BadInput("is neither a reply nor a lost probe of ping: " + Names.quote(line));
        }
    }

    /** The probe that a sequence number stands for. Those have 16 bits, and replies may overtake each other. */
    private long numbered(Matcher found) {
        long next = Long.parseLong(found.group(1));
        if (sequence < 0) {
            probe = probes.count();
        } else if (next == 0 && sequence == 1 && probes.count() == runStart) {
            probe = runStart;
        } else {
            long step = next - sequence;
            probe += step < -MAX_OVERTAKEN
                    ? step + SEQUENCE_WRAP
                    : step >= SEQUENCE_WRAP - MAX_OVERTAKEN && next < SEQUENCE_WRAP ? step - SEQUENCE_WRAP : step;
        }
        if (probe < 0) {
            throw new BadInput("the sequence number " + next + " lies before the first one");
        }
        sequence = next;
        return probe;
    }

    /** When the line was printed, if it says so. */
    private OptionalLong timeNs(String text) {
        Matcher seconds = SECONDS.matcher(text);
        if (seconds.lookingAt()) {
            int group = seconds.group(1) == null ? 3 : 1;
            long whole = Long.parseLong(seconds.group(group));
            if (whole > 9_000_000_000L) {
                throw new BadInput("the time " + whole + " is not in seconds since 1970");
            }
            return OptionalLong.of(whole * 1_000_000_000 + fractionNs(seconds.group(group + 1)));
        }
        int from = text.indexOf(" from ");
        Matcher clock = TIME_OF_DAY.matcher(text);
        if ((from >= 0 && text.indexOf(':') > from) || !clock.lookingAt()) {
            return OptionalLong.empty();
        }
        long hour = Long.parseLong(clock.group(1));
        hour = clock.group(5) == null ? hour : hour % 12 + (clock.group(5).equals("p") ? 12 : 0);
        long ns = (hour * 3600 + Long.parseLong(clock.group(2)) * 60 + Long.parseLong(clock.group(3))) * 1_000_000_000
                + fractionNs(clock.group(4));
        daysNs += ns < lastTimeOfDayNs - DAY_NS / 2 ? DAY_NS : 0;
        lastTimeOfDayNs = ns;
        return OptionalLong.of(daysNs + ns);
    }

    private static long fractionNs(@Nullable String digits) {
        return digits == null ? 0 : Long.parseLong((digits + "00000000").substring(0, 9));
    }
}
