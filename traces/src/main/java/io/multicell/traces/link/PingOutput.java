package io.multicell.traces.link;

import io.multicell.backhaul.link.LinkTrace;
import io.multicell.input.BadInput;
import io.multicell.input.Lines;
import io.multicell.input.Names;
import io.multicell.input.Text;
import io.multicell.traces.csv.CsvRows;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/**
 * What ping prints on Linux, BusyBox, BSD, macOS and Windows, in any language. A line amid the probes that is not understood is
 * refused if it may be a probe's.
 */
final class PingOutput {
    /** Trimming a line has taken the escape character from its start. */
    private static final Pattern COLOUR = Pattern.compile("(?:\\e|^)\\[[\\d;]*m");

    /** One Chinese version of ping ends its replies without a line break, and a serial console may drop one. */
    private static final Pattern MISSING_BREAK = Pattern.compile("(?<= ms)(?=[\\d\\[])|(?<= 毫秒)(?=\\S)");

    /** Losses on Windows in these words need no summary to confirm them. */
    private static final Pattern TIMEOUT = Pattern.compile(
            "request time(?:d )?out|no response|berschreitung der|attente de la demande|espera agotado");

    private static final Pattern FAILURE = Pattern.compile("no answer yet|unreachable|general failure|transmit failed"
            + "|ttl expired|nicht erreichbar|allgemeiner fehler|impossible de joindre|inaccesible");
    /** The timeouts of tracert and nslookup have ping's words. */
    private static final Pattern OTHER_TOOL = Pattern.compile("\\*\\s+\\*|^\\d{1,2} {2}|dns request");

    private static final Pattern NO_START = Pattern.compile(
            "\\bconnect: |could not find host|unknown host|bad address|name resolution|service not known");
    /** Windows asks this when a batch file is interrupted. */
    private static final Pattern PROMPT = Pattern.compile("\\(\\w/\\w\\) ?\\?");
    /** Ping's own errors and progress, the packet that macOS dumps after an error, and a shell's prompt. */
    private static final Pattern REMARK =
            Pattern.compile("^\\W*(?:\\^c|control-c|control-break)$|\\bping6?: |^\\W*warning"
                    + "|bytes from .*: [a-z ()]+$|vr hl tos|^\\W*4 +5 +[0-9a-f]{2} |^\\W*\\d+/\\d+ |[>$]$|[>$#] ?ping6? |"
                    + PROMPT.pattern());

    private static final Pattern PART_OF_REPLY = Pattern.compile("bytes from|seq=|ttl=|time=");
    /** Stands for lines that were cut out. */
    private static final Pattern ELLIPSIS = Pattern.compile("\\W{0,3}(?:\\.{3,}|…)\\W{0,3}");

    /** Its sequence number may lack digits. */
    private static final Pattern CUT_REPLY = Pattern.compile("[\\d)] ?[:,] (?:icmp_)?seq=\\d+(?: t?tl?)?$");

    private static final Pattern ROUTER_ERROR = Pattern.compile("(?::|=\\d+) \\S+ \\S");
    private static final Pattern ABOVE_SUMMARY = Pattern.compile("statisti|estad.sticas|--- .* ---");
    /** A code page may leave a letter or a sign of ASCII as the last byte of a full stop. */
    private static final Pattern SENTENCE_END = Pattern.compile("(?:[.?]|[^\\x00-\\x7F][@-~]?)$");

    private final PingClock clock = new PingClock(text -> isProbe(text) || isHeading(text));
    private final List<PingRun> runs = new ArrayList<>();
    /** The first of each kind. */
    private final Map<String, String> warnings = new LinkedHashMap<>();

    private final PingHosts hosts = new PingHosts(warnings::putIfAbsent);
    /** The runs that found no route to the host, each with its line. */
    private final Map<PingRun, Long> failedStarts = new LinkedHashMap<>();

    private PingRun run = new PingRun(null, warnings::putIfAbsent);
    /** Whether a line must be understood: from a run's start to its summary. */
    private boolean amidProbes;
    /** Names a line that was not understood, in a run without sequence numbers. */
    private String stray = "";

    private OptionalLong firstPrintedNs = OptionalLong.empty();
    private long lastPrintedNs;

    /** Whether only a ping would have this line. */
    static boolean isProbe(String line) {
        String text = plain(line);
        if (CsvRows.isComment(text)) {
            return false;
        }
        PingFields fields = new PingFields(text);
        return (fields.isReply() && fields.hasRoundTrip())
                || (fields.sequence().isPresent() && text.contains("icmp_"))
                || text.contains("request timed out");
    }

    /** Whether a ping without replies, or with -q, has this line. The title of a table might too. */
    static boolean isHeading(String line) {
        return PingHeading.of(plain(Text.trim(line))).isPresent();
    }

    /** @param stepNs the interval of probes without times, if the user gives it */
    LinkTraceFiles.Reading read(Lines lines, LinkTrace.SourceFile source, OptionalLong stepNs) throws IOException {
        long[] refusedLine = {0};
        try {
            LinkTraceFiles.forEachLine(lines, line -> {
                refusedLine[0] = lines.number();
                if (line.indexOf("seq=") == line.lastIndexOf("seq=")) {
                    add(line, lines.number());
                } else {
                    MISSING_BREAK.splitAsStream(line).forEach(part -> add(part, lines.number()));
                }
                refusedLine[0] = 0;
            });
        } catch (BadInput error) {
            if (refusedLine[0] == 0 || !run.hasHeading() || endsLine(source) || lines.next() != null) {
                throw error;
            }
            warnings.put("cut", "its last line, " + refusedLine[0] + ", is cut off and was left out");
        }
        hosts.refuseSeveral();
        runs.add(run);
        Probes probes = probes(stepNs);
        return probes.toTrace(source, List.copyOf(warnings.values()));
    }

    private Probes probes(OptionalLong stepNs) {
        List<PingRun> started = runs.stream()
                .filter(each -> each.hasProbes() && !failedStarts.containsKey(each))
                .toList();
        // Only where every run is one probe is it known what a run that could not start has lost.
        if (!started.stream().allMatch(PingRun::hasOneProbe)) {
            failedStarts.values().forEach(this::warnOfStart);
            runs.removeIf(failedStarts::containsKey);
        }
        Probes probes = new Probes();
        runs.forEach(each -> each.addTo(probes, stepNs));
        if (stepNs.isEmpty()
                && firstPrintedNs.isEmpty()
                && !probes.takeDates()
                && runs.stream().filter(PingRun::hasOneProbe).count() > 1) {
            warnings.put("interval", "its runs of one probe were taken to be 1 s apart; trace_step gives the interval");
        }
        return probes;
    }

    /** Whether the file ends in a line break, which in UTF-16 has a zero byte beside it. */
    private static boolean endsLine(LinkTrace.SourceFile source) {
        int at = source.content().size() - 1;
        while (at > 0 && source.content().byteAt(at) == 0) {
            at--;
        }
        return source.content().byteAt(at) == '\n' || source.content().byteAt(at) == '\r';
    }

    private void add(String line, long lineNumber) {
        String whole = plain(line);
        PingClock.Stamped stamped = clock.split(whole);
        String text = stamped.rest();
        if (text.length() < whole.length() && firstPrintedNs.isEmpty()) {
            run.addDate(whole);
        }
        PingFields fields = new PingFields(text);
        OptionalLong sequence = fields.sequence();
        if (fields.isReply()
                && (fields.hasTtl()
                        || sequence.isPresent()
                        || !TIMEOUT.matcher(text).find())) {
            addReply(text, fields.roundTrip(), sequence, stamped.timeNs());
        } else if (sequence.isPresent()) {
            if (CUT_REPLY.matcher(text).find()) {
                throw new BadInput("the reply has no round trip, such as time=12.3 ms");
            }
            openRun().mention(sequence.getAsLong());
        } else if ((!amidProbes || run.usesNumbers()) && NO_START.matcher(text).find()) {
            addFailedStart(text, lineNumber);
        } else if (PingClock.WORDLESS.matcher(text).matches()
                ? ELLIPSIS.matcher(text).matches()
                : !addFrame(text, lineNumber) && !addLoss(text, lineNumber)) {
            // Sequence numbers show the loss that a router's error stands for.
            boolean error = run.usesNumbers()
                    && !fields.hasTtl()
                    && ROUTER_ERROR.matcher(text).find()
                    && hasAddress(text);
            if (amidProbes && !error && !REMARK.matcher(text).find()) {
                addStray(line, text, lineNumber);
            }
        }
    }

    /** A name that cannot be looked up says nothing of the link, but a missing route does. */
    private void addFailedStart(String text, long lineNumber) {
        if (amidProbes || !text.contains("unreachable")) {
            warnOfStart(lineNumber);
            return;
        }
        startRun(new PingRun(null, warnings::putIfAbsent));
        run.end(new PingSummary(1, 0, OptionalLong.empty()), lineNumber);
        failedStarts.put(run, lineNumber);
    }

    private void warnOfStart(long lineNumber) {
        warnings.putIfAbsent(
                "start", "ping could not start on line " + lineNumber + ", and the trace lacks such outages");
    }

    /** Without sequence numbers it is refused once a probe follows, since it might be a loss. */
    private void addStray(String line, String text, long lineNumber) {
        String cause = "is neither a reply nor a lost probe of ping: " + Names.quote(line);
        if (PART_OF_REPLY.matcher(text).find()) {
            throw new BadInput(cause);
        } else if (!run.usesNumbers() && stray.isEmpty()) {
            stray = "line " + lineNumber + ", which " + cause;
        }
        warnings.putIfAbsent(
                "stray",
                "line " + lineNumber + ", " + Names.quote(line) + ", and any like it were passed over"
                        + (run.usesNumbers() ? "; every gap in the sequence numbers counts as loss" : ""));
    }

    private void refuseStray() {
        if (!stray.isEmpty()) {
            throw new BadInput("follows " + stray);
        }
    }

    private void addReply(String text, PingFields.RoundTrip roundTrip, OptionalLong sequence, OptionalLong printedNs) {
        if (text.contains("dup!")) {
            return;
        } else if (sequence.isPresent()) {
            openRun().mention(sequence.getAsLong());
        } else {
            refuseStray();
            openRun().nextProbe();
        }
        if (!run.isAnswered()) {
            printedNs.ifPresent(this::checkTime);
            run.answer(roundTrip.ns(), printedNs);
            if (!run.hasHeading()) {
                hosts.addSender(text);
            }
        } else if (!roundTrip.remarked() && !hosts.areSeveral()) {
            hosts.addSender(text);
            if (!hosts.areSeveral()) {
                throw new BadInput("a second reply to one probe; if two runs of ping were joined, keep their headings");
            }
        }
    }

    /** The run that a probe's line belongs to. */
    private PingRun openRun() {
        if (run.isOver()) {
            startRun(new PingRun(null, warnings::putIfAbsent));
        }
        amidProbes = true;
        return run;
    }

    private void startRun(PingRun next) {
        runs.add(run);
        run = next;
        stray = "";
    }

    /** Takes the line if it is a heading, a summary or the line above that. */
    private boolean addFrame(String text, long lineNumber) {
        Optional<PingHeading> heading = PingHeading.of(text);
        if (heading.isPresent()) {
            hosts.add(heading.get().name(), heading.get().address());
            startRun(new PingRun(heading.get(), warnings::putIfAbsent));
            amidProbes = true;
            return true;
        }
        Optional<PingSummary> windows = PingSummary.ofWindows(text);
        Optional<PingSummary> unix = PingSummary.ofUnix(text);
        if (windows.isPresent() && !run.isNumbered()) {
            run.checkWindows(windows.get(), lineNumber);
        } else if (unix.isPresent() && (run.isNumbered() || run.isEmpty())) {
            openRun().end(unix.get(), lineNumber);
        } else if (run.isOver() && (text.contains("pipe ") || text.contains("ipg/"))) {
            run.overlapped();
        } else if (unix.isEmpty() && !ABOVE_SUMMARY.matcher(text).find() && !(text.endsWith(":") && hasAddress(text))) {
            return false;
        }
        amidProbes = false;
        stray = "";
        return true;
    }

    /** Takes the line if it is a lost probe of Windows: in any language a sentence, which has an address if a router sent it. */
    private boolean addLoss(String text, long lineNumber) {
        if (run.usesNumbers() || run.isOver() || OTHER_TOOL.matcher(text).find()) {
            return false;
        }
        boolean timeout = TIMEOUT.matcher(text).find();
        boolean known = timeout || FAILURE.matcher(text).find();
        if (!known) {
            if (!amidProbes
                    || text.contains("=")
                    || !SENTENCE_END.matcher(text).find()
                    || PROMPT.matcher(text).find()) {
                return false;
            }
            run.guessed(lineNumber);
        }
        refuseStray();
        if (!timeout && hasAddress(text)) {
            run.errorReply();
        } else if (timeout || !(known || text.contains("ping"))) {
            run.timeOut();
        } else {
            run.nextProbe();
        }
        amidProbes = true;
        return true;
    }

    private static boolean hasAddress(String text) {
        return PingHeading.ADDRESS.matcher(text).find();
    }

    private void checkTime(long printedNs) {
        firstPrintedNs = OptionalLong.of(firstPrintedNs.orElse(printedNs));
        long sinceNs = printedNs - firstPrintedNs.getAsLong();
        if (sinceNs < lastPrintedNs - PingClock.MAX_STEP_BACK_NS) {
            throw new BadInput("its time is earlier than that of the reply before");
        } else if (Math.abs(sinceNs) / 1_000_000 > LinkTraceFiles.MAX_TIME_MS) {
            throw new BadInput("its time is over three years after the first reply's");
        }
        lastPrintedNs = sinceNs;
    }

    /** In lower case, without a terminal's colours or no-break spaces. */
    private static String plain(String line) {
        String text = line.indexOf('\u001B') < 0
                ? line
                : Text.trim(COLOUR.matcher(line).replaceAll(""));
        return text.toLowerCase(Locale.ROOT).replace('\u00A0', ' ');
    }
}
