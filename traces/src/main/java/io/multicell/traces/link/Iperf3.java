package io.multicell.traces.link;

import io.multicell.backhaul.link.LinkTrace;
import io.multicell.input.BadInput;
import io.multicell.input.Lines;
import io.multicell.input.Names;
import io.multicell.traces.csv.CsvRows;
import io.multicell.traces.link.Iperf3Run.Interval;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The text that iperf3 or iperf 2 prints. Anything may stand before a line's stream, as a time stamp does. */
final class Iperf3 {
    private static final String NUMBER = "(\\d{1,15}(?:[.,]\\d{1,9})?)";
    private static final String STREAM = "\\[ *\\*?(\\d{1,9}|SUM)](?:\\[([TR]X)-[CS]])?\\s+";
    private static final Pattern INTERVAL = Pattern.compile(STREAM + NUMBER + " ?- *" + NUMBER + "\\s+sec\\s+" + NUMBER
            + " ([KMGT]?)Bytes\\s+" + NUMBER + " ([KMGT]?)(bits|Bytes)/sec");
    private static final Pattern INTERVAL_START = Pattern.compile(STREAM + "[\\d.,]{1,30} ?- *[\\d.,]{1,30}\\s+sec\\b");
    private static final Pattern DATAGRAMS = Pattern.compile(" ms\\s+(-?\\d{1,12})/ *(\\d{1,12})");
    private static final Pattern TITLES = Pattern.compile("\\[ ID](?:\\[Role])?\\s+Interval\\s");
    private static final Pattern START = Pattern.compile("(?:Connecting to host|Accepted connection from) ([^\\s,]+)");
    /** Only iperf 2 says "with". Its server may also send, and gives each test another stream's number. */
    private static final Pattern CONNECTION = Pattern.compile("\\] local .* connected with ([^\\s%]+)");

    private static final Pattern CLIENT = Pattern.compile("Client connecting to \\S+ (TCP|UDP) port");
    private static final Pattern SERVER = Pattern.compile("Server listening on (TCP|UDP) port");
    /** By this much the intervals of parallel streams may differ. */
    private static final long MAX_SKEW_NS = 500_000_000;

    private static final Pattern LONE_COUNT = Pattern.compile("\\s+\\d+");
    private static final String SUM = "SUM";

    private final List<Iperf3Run> runs = new ArrayList<>();
    private final Map<String, List<Interval>> streams = new HashMap<>();
    private final Map<String, Double> receivedBps = new HashMap<>();
    private Iperf3Run run = new Iperf3Run();
    private String direction = "";
    /** The streams that have their totals. Those of iperf 2 may end at different times. */
    private final Set<String> ended = new HashSet<>();
    /** Whether these lines are the server's view of the test before, from --get-server-output. */
    private boolean serverOutput;

    private long badLine;
    // What the headings of iperf 2 say.
    private boolean sawClient;
    private boolean sawServer;
    private boolean udp;

    private Iperf3() {}

    static boolean recognises(String line) {
        return !CsvRows.isComment(line)
                && (TITLES.matcher(line).find() || INTERVAL.matcher(line).find());
    }

    static LinkTraceFiles.Reading read(Lines lines, LinkTrace.SourceFile source) throws IOException {
        return Iperf3Run.toTrace(runs(lines), source);
    }

    static List<Iperf3Run> runs(Lines lines) throws IOException {
        Iperf3 log = new Iperf3();
        LinkTraceFiles.forEachLine(lines, line -> log.add(line.replace('\u00A0', ' '), lines.number()));
        log.endRun();
        return log.runs;
    }

    private void add(String line, long number) {
        if (badLine > 0) {
            // Only the last line may be cut off.
            throw new BadInput(
                    "follows line " + badLine + ", an interval of iperf3 without a rate such as 20.0 Mbits/sec");
        }
        Matcher found = INTERVAL.matcher(line);
        if (found.find()) {
            addInterval(found, line);
            return;
        }
        Matcher start = START.matcher(line);
        if (start.find()) {
            if (!serverOutput || !streams.isEmpty()) {
                endRun();
            }
            run.host = start.group(1);
        } else if (line.endsWith("Server output:")) {
            endRun();
            serverOutput = true;
        } else if (line.contains("Reverse mode")) {
            run.reverse = true;
        } else if (addVersion2(line)) {
            if ((sawClient && sawServer) || line.contains("(full-duplex)")) {
                throw new BadInput(
                        "holds both directions or both ends of iperf 2, as from -d or -r, but a trace is one;"
                                + " test each direction on its own, and take the receiver's log");
            }
        } else if (TITLES.matcher(line).find() && (streams.isEmpty() || !ended.isEmpty())) {
            if (!ended.isEmpty()) {
                endRun();
            }
            run.udpSender |= line.contains("Datagrams") && !line.contains("Jitter");
            run.retransmits = line.contains("Retr");
        } else if (INTERVAL_START.matcher(line).find()
                && !line.contains("datagrams")
                && !line.contains("out-of-order")) {
            badLine = number;
        }
    }

    /** Takes the line if only iperf 2 prints it. */
    private boolean addVersion2(String line) {
        Matcher client = CLIENT.matcher(line);
        Matcher server = SERVER.matcher(line);
        Matcher connection = CONNECTION.matcher(line);
        if (client.find()) {
            endRun();
            sawClient = true;
            udp = client.group(1).equals("UDP");
            run.udpSender = udp;
        } else if (server.find()) {
            sawServer = true;
            udp = server.group(1).equals("UDP");
        } else if (connection.find()) {
            if (!streams.isEmpty()) {
                endRun();
            }
            run.host = connection.group(1);
            run.reverse = line.contains("(reverse)");
            run.udpSender = udp && sawClient != run.reverse;
            run.version2 = true;
        } else if (line.endsWith("Server Report:")) {
            run.udpSender = true;
        } else {
            return false;
        }
        return true;
    }

    private void addInterval(Matcher found, String line) {
        String rest = line.substring(found.end());
        if (found.group(2) != null) {
            if (!direction.isEmpty() && !direction.equals(found.group(2))) {
                throw new BadInput("a test with --bidir holds both directions, but a trace is one; keep the lines of"
                        + " one, as with grep -F " + Names.shellWord("[RX-"));
            }
            direction = found.group(2);
        }
        Interval interval = interval(found, rest);
        String stream = found.group(1);
        if (rest.contains("omitted")) {
            return;
        } else if (rest.contains("receiver")) {
            receivedBps.put(stream, interval.rateBps());
        }
        List<Interval> earlier = streams.getOrDefault(stream, List.of());
        Interval last = earlier.isEmpty() ? null : earlier.get(earlier.size() - 1);
        boolean back = last != null && interval.startNs() < (last.startNs() + last.endNs()) / 2;
        // Older versions do not mark the totals of UDP, which span the whole test.
        if (rest.contains("receiver")
                || rest.contains("sender")
                || (last != null && back && interval.endNs() > last.startNs())) {
            boolean repeated = interval.startNs() > 0 && interval.equals(last);
            run.interrupted |= repeated;
            if (!repeated) {
                ended.add(stream);
            }
            return;
        } else if (back || (ended.contains(stream) && last != null)) {
            endRun();
        }
        if (interval.endNs() > interval.startNs()) {
            // Where the titles are gone, a lone count after one stream's rate is of datagrams sent.
            run.udpSender |= !run.retransmits
                    && !stream.equals(SUM)
                    && LONE_COUNT.matcher(rest).matches();
            streams.computeIfAbsent(stream, key -> new ArrayList<>()).add(interval);
        }
    }

    private static Interval interval(Matcher found, String rest) {
        double startS = number(found.group(3));
        double endS = number(found.group(4));
        double rate = number(found.group(7));
        double rateBps = found.group(9).equals("bits")
                ? rate * factor(found.group(8), 1000)
                : 8 * rate * factor(found.group(8), 1024);
        double amount = number(found.group(5));
        // Too large a unit, from -f, leaves the rate with few digits or none.
        if (rate < 1 && amount > rate && endS > startS) {
            rateBps = 8 * amount * factor(found.group(6), 1024) / (endS - startS);
        }
        Matcher datagrams = DATAGRAMS.matcher(rest);
        return datagrams.find()
                ? Interval.of(
                        startS, endS, rateBps, Long.parseLong(datagrams.group(1)), Long.parseLong(datagrams.group(2)))
                : Interval.of(startS, endS, rateBps, 0, -1);
    }

    private void endRun() {
        if (streams.containsKey(SUM)) {
            run.intervals.addAll(streams.get(SUM));
        } else if (!streams.isEmpty()) {
            int whole = streams.values().stream()
                    .map(List::size)
                    .min(Comparator.naturalOrder())
                    .orElseThrow();
            for (int i = 0; i < whole; i++) {
                int index = i;
                streams.values().stream()
                        .map(stream -> stream.get(index))
                        .reduce(Iperf3::sum)
                        .ifPresent(run.intervals::add);
            }
        }
        if (!receivedBps.isEmpty()) {
            run.receivedBps = receivedBps.getOrDefault(
                    SUM, receivedBps.values().stream().mapToDouble(rate -> rate).sum());
        }
        if (serverOutput) {
            runs.get(runs.size() - 1).preferReceiver(run);
        } else {
            runs.add(run);
        }
        run = new Iperf3Run();
        streams.clear();
        receivedBps.clear();
        ended.clear();
        serverOutput = false;
    }

    private static Interval sum(Interval one, Interval other) {
        if (Math.abs(one.startNs() - other.startNs()) + Math.abs(one.endNs() - other.endNs()) > MAX_SKEW_NS) {
            throw new BadInput("holds streams that did not run side by side, and no [SUM]; keep the lines of one test");
        }
        return one.plus(other);
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace(',', '.'));
    }

    private static double factor(String prefix, int base) {
        return prefix.isEmpty() ? 1 : Math.pow(base, 1 + "KMGT".indexOf(prefix));
    }
}
