package io.multicell.traces.link;

import static io.multicell.input.Quantity.TIME;

import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.RowTrace;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** One test of iperf3, as one of its ends saw it. */
final class Iperf3Run {
    private static final double MAX_RATE_BPS = 1e15;
    /** By this share the mean of the intervals may differ from the receiver's total without a warning. */
    private static final double TOLERANCE = 0.1;
    /** The text gives times to 10 ms. */
    private static final long MAX_GAP_NS = 20_000_000;

    final List<Interval> intervals = new ArrayList<>();
    /** The other end, if the log names it. */
    String host = "";

    /** A server whose client is interrupted prints its last interval again, and a total that counts later bytes too. */
    boolean interrupted;

    boolean version2;
    boolean reverse;
    boolean udpSender;
    /** Whether it has the columns of a TCP sender, which alone tell the direction in a server's log. */
    boolean retransmits;
    /** The receiver's mean over the whole test, or NaN. */
    double receivedBps = Double.NaN;

    /** @param datagrams that the receiver of UDP expected, or -1 */
    record Interval(long startNs, long endNs, double rateBps, long lost, long datagrams) {
        static Interval of(double startS, double endS, double rateBps, long lost, long datagrams) {
            if (!(startS >= 0 && endS >= 0 && 1e3 * Math.max(startS, endS) <= LinkTraceFiles.MAX_TIME_MS)) {
                throw new BadInput("an interval must lie between 0 and three years");
            } else if (!(rateBps >= 0 && rateBps <= MAX_RATE_BPS)) {
                throw new BadInput("a rate must be from 0 to 1,000 Tbit/s");
            }
            return new Interval(Math.round(1e9 * startS), Math.round(1e9 * endS), rateBps, lost, datagrams);
        }

        long lengthNs() {
            return endNs - startNs;
        }

        /** Of two parallel streams. */
        Interval plus(Interval other) {
            return new Interval(
                    startNs,
                    endNs,
                    rateBps + other.rateBps,
                    lost + other.lost,
                    datagrams < 0 ? -1 : datagrams + other.datagrams);
        }
    }

    /** Takes the server's view of this test, if the server received. */
    void preferReceiver(Iperf3Run server) {
        if (!reverse && !server.intervals.isEmpty()) {
            intervals.clear();
            intervals.addAll(server.intervals);
            udpSender = server.udpSender;
            retransmits = server.retransmits;
        }
    }

    /** The tests follow each other in the trace. */
    static LinkTraceFiles.Reading toTrace(List<Iperf3Run> all, LinkTrace.SourceFile source) {
        all.forEach(Iperf3Run::dropEmptyIntervals);
        List<Iperf3Run> runs =
                all.stream().filter(run -> !run.intervals.isEmpty()).toList();
        check(runs);
        long total = runs.stream().mapToLong(run -> run.intervals.size()).sum();
        LinkTraceFiles.checkCount(total);
        boolean udp = runs.get(0).isUdp();
        long[] startsNs = new long[(int) total];
        long[] ratesBps = new long[startsNs.length];
        double[] losses = new double[udp ? startsNs.length : 0];
        Set<String> warnings = new LinkedHashSet<>();
        int row = 0;
        long periodNs = 0;
        long missingNs = 0;
        for (Iperf3Run run : runs) {
            long endNs = run.intervals.get(0).startNs;
            if (udp) {
                System.arraycopy(run.losses(), 0, losses, row, run.intervals.size());
            }
            for (Interval interval : run.intervals) {
                missingNs += interval.startNs - endNs > MAX_GAP_NS ? interval.startNs - endNs : 0;
                endNs = interval.endNs;
                startsNs[row] = periodNs;
                long rateBps = Math.round(interval.rateBps);
                ratesBps[row] = rateBps == 0 ? LinkConditions.STALLED : rateBps;
                row++;
                periodNs += interval.lengthNs();
                if (periodNs / 1_000_000 > LinkTraceFiles.MAX_TIME_MS) {
                    throw new BadInput("its intervals would last for over three years");
                }
            }
        }
        runs.stream()
                .filter(Iperf3Run::differsFromTotal)
                .findFirst()
                .ifPresent(run -> warnings.add(String.format(
                        Locale.ROOT,
                        "its intervals average %.3g Mbit/s, but the receiver's total is %.3g Mbit/s; a sender counts what"
                                + " entered its buffer, so take the whole log of the receiver",
                        run.meanBps() / 1e6,
                        run.receivedBps / 1e6)));
        if (runs.stream()
                .anyMatch(run -> run.retransmits && run.intervals.stream().anyMatch(each -> each.rateBps == 0))) {
            warnings.add("a sender's rate of 0 is played as an outage, but may only mean that its buffer was full; take"
                    + " the receiver's log");
        }
        if (missingNs > 0) {
            warnings.add("intervals of " + TIME.format(missingNs)
                    + " in all are missing, and the rest are played end to end");
        }
        if (udp) {
            warnings.add(
                    "a UDP test shows the link's rate only if -b was above it, and the link's own loss only if -b was below it");
        }
        LinkTrace trace = new RowTrace(source, startsNs, periodNs, new long[0], ratesBps, losses);
        return new LinkTraceFiles.Reading(
                trace,
                Names.count(total, "interval", "intervals")
                        + (runs.get(0).version2 ? " of iperf 2" : " of iperf3")
                        + (runs.size() > 1 ? " in " + runs.size() + " tests" : "")
                        + (udp ? ", with rate and loss" : ", with the rate")
                        + LinkTraceFiles.repeating(trace),
                List.copyOf(warnings));
    }

    private static void check(List<Iperf3Run> runs) {
        List<String> hosts = runs.stream()
                .map(run -> run.host)
                .filter(host -> !host.isEmpty())
                .distinct()
                .toList();
        if (runs.isEmpty()) {
            throw new BadInput(
                    "holds no intervals of iperf3. A total alone suits links.rate; for a trace, log iperf3 -i 1");
        } else if (hosts.size() > 1) {
            throw new BadInput("holds tests with " + hosts.size() + " hosts ("
                    + Names.shorten(Text.printable(String.join(", ", hosts)))
                    + "), but a trace is one link; give each host a file of its own");
        } else if (runs.stream().anyMatch(run -> run.udpSender)) {
            throw new BadInput("is the sender's log of a UDP test, which shows what was offered and not what"
                    + " arrived; take the receiver's log, or run iperf3 with -R or --get-server-output");
        } else if (runs.stream()
                        .map(run -> List.of(run.reverse, run.retransmits, run.isUdp()))
                        .distinct()
                        .count()
                > 1) {
            throw new BadInput("holds tests in both directions, or of both TCP and UDP; give each a file of its own");
        } else if (runs.stream().allMatch(run -> run.meanBps() < 1)) {
            throw new BadInput("the rate is 0 in every interval, so nothing could ever leave");
        }
    }

    /** A server ends with the moment in which it waited for the client's last word, which is no outage. */
    private void dropEmptyIntervals() {
        intervals.removeIf(interval -> interval.lengthNs() <= 0);
        int last = intervals.size() - 1;
        if (last > 0 && intervals.get(last).equals(intervals.get(last - 1))) {
            interrupted = true;
            intervals.remove(last--);
        }
        if (last > 0
                && intervals.get(last).rateBps == 0
                && intervals.get(last).lengthNs()
                        < 0.9 * intervals.get(last - 1).lengthNs()) {
            intervals.remove(last);
        }
    }

    /** The receiver counts what an outage lost in the interval that ends it, so that loss is moved back. */
    private double[] losses() {
        double[] losses = new double[intervals.size()];
        int firstSilent = 0;
        for (int i = 0; i < losses.length; i++) {
            Interval interval = intervals.get(i);
            if (interval.datagrams > 0) {
                double share = (double) interval.lengthNs()
                        / Math.max(interval.lengthNs(), interval.endNs - intervals.get(firstSilent).startNs);
                // Late datagrams can make the count of lost ones negative.
                double loss = Math.max(0, Math.min(1, (double) interval.lost / interval.datagrams));
                double silent = 1 - share;
                if (silent > 0) {
                    Arrays.fill(losses, firstSilent, i, Math.min(1, loss / silent));
                }
                losses[i] = Math.min(1, Math.max(0, loss - silent) / share);
                firstSilent = i + 1;
            }
        }
        return losses;
    }

    private boolean isUdp() {
        return intervals.get(0).datagrams >= 0;
    }

    private boolean differsFromTotal() {
        return !interrupted && receivedBps > 0 && Math.abs(meanBps() - receivedBps) > TOLERANCE * receivedBps;
    }

    private double meanBps() {
        double nanobits = 0;
        double lengthNs = 0;
        for (Interval interval : intervals) {
            nanobits += interval.rateBps * interval.lengthNs();
            lengthNs += (double) interval.lengthNs();
        }
        return nanobits / lengthNs;
    }
}
