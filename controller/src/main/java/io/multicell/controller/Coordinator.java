package io.multicell.controller;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Effects;
import io.multicell.backhaul.node.Node;
import io.multicell.controller.CellDecision.SubbandAnswer;
import io.multicell.controller.exchange.CellReport;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.ReportHistory;
import io.multicell.controller.exchange.Sharing;
import io.multicell.controller.exchange.SubbandWorkers;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.Report;
import io.multicell.proto.wire.Statistics;
import io.multicell.random.Draws;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Collects statistics and reports, and solves when all are in or no more can be waited for. It knows only what it has
 * decoded. The controller and any standby host one in a star, and every base station hosts one in a mesh.
 */
public final class Coordinator {
    private record HeldStatistics(long issuedNs, List<LinkStatistics> links, boolean followsOther) {}

    private record Computing(long readyNs, CellDecision decision) {}

    /** @param subbands as decoded by these statistics, which newer ones may yet replace */
    private record HeldReport(Report report, List<LinkStatistics> decodedBy, List<CellReport> subbands) {}

    /** One frame's reports. It outlives its solve, to tell a duplicate from a latecomer. */
    private static final class FrameReports {
        final SortedMap<Integer, HeldReport> reports = new TreeMap<>();
        boolean solved;
    }

    private final ClusterProtocol setup;
    private final NodeId host;
    private final SubbandWorkers workers;
    private final Retransmitter hellos;
    private final ReportHistory history;
    private final List<LinkStatistics> blankStatistics;
    private final SortedMap<Integer, HeldStatistics> statistics = new TreeMap<>();
    private final NavigableMap<Integer, FrameReports> frames = new TreeMap<>();
    private final Deque<Computing> computing = new ArrayDeque<>();
    private long planDueNs = Node.NEVER;
    /** Until then, what it lacks may only have been lost in its crash. */
    private long recoveredNs = Long.MIN_VALUE;

    public Coordinator(ClusterProtocol setup, NodeId host, SubbandWorkers workers) {
        this.setup = setup;
        this.host = host;
        this.workers = workers;
        hellos = new Retransmitter(setup.settings().getRepeatNs());
        history = new ReportHistory(setup);
        blankStatistics = setup.statisticsCodec().read(BitReader.zeros());
    }

    /** After a restart: asks every other base station for its statistics. */
    public void sayHello(long nowNs, Effects effects) {
        recoveredNs = nowNs + setup.settings().getRepeatNs();
        for (NodeId station : setup.topology().stations()) {
            if (!station.equals(host)) {
                hellos.send(nowNs, station, OutboundMessage.hello(), nowNs, effects);
            }
        }
    }

    public void statistics(long nowNs, NodeId from, Statistics message, Effects effects) {
        long issuedNs = message.getIssuedNs();
        if (issuedNs > nowNs) {
            throw new MalformedMessage("the statistics come from the future");
        }
        List<LinkStatistics> links = BitReader.decode(message.getPayload(), setup.statisticsCodec()::read);
        hellos.cancel(from);
        if (!from.equals(host)) {
            effects.send(from, OutboundMessage.acknowledgement(issuedNs));
        }
        int cell = setup.topology().cell(from);
        HeldStatistics held = statistics.get(cell);
        if (held != null && held.issuedNs() >= issuedNs) {
            return;
        }
        statistics.put(cell, new HeldStatistics(issuedNs, links, message.getFollowsOther()));
        if (!setup.shares(Sharing.CSI)) {
            // One plan serves a whole round of statistics: it waits for the others as long as they could take.
            long current = statistics.values().stream()
                    .filter(other -> other.issuedNs() >= issuedNs)
                    .count();
            long waitNs = current == setup.settings().getCells()
                    ? 0
                    : setup.settings().getStatisticsLatencyNs();
            planDueNs = Math.min(planDueNs, issuedNs + waitNs);
        }
    }

    boolean hasStatistics(int cell) {
        return statistics.containsKey(cell);
    }

    boolean hasAllStatistics() {
        return statistics.size() == setup.settings().getCells();
    }

    /** Whether this cell takes its answers from here, as far as its statistics tell. */
    boolean decidesFor(int cell) {
        if (host.isStation()) {
            return setup.topology().station(cell).equals(host);
        }
        HeldStatistics held = statistics.get(cell);
        return held != null && !held.followsOther();
    }

    /** Returns false if the report is too late to be answered. */
    public boolean report(long nowNs, NodeId from, Report report) {
        int cell = setup.topology().cell(from);
        if (!setup.shares(Sharing.CSI)
                || report.getFrame() < setup.firstReportFrame()
                || setup.frameStartNs(report.getFrame()) - setup.settings().getLeadNs() > nowNs) {
            throw new MalformedMessage("no such report is due");
        }
        // While the cell's statistics are still on their way, this only checks the form.
        HeldStatistics held = statistics.get(cell);
        List<LinkStatistics> links = held == null ? blankStatistics : held.links();
        HeldReport decoded = new HeldReport(report, links, CellReport.ofReport(setup, cell, links, report));
        history.add(nowNs, cell, report);
        if (!setup.isSent(report.getFrame())) {
            // An early report asks for no answer.
            return true;
        }
        if (nowNs > lastMomentNs(report.getFrame(), cell)) {
            return false;
        }
        FrameReports collected = frames.computeIfAbsent(report.getFrame(), frame -> new FrameReports());
        if (collected.solved) {
            return collected.reports.containsKey(cell);
        }
        collected.reports.put(cell, decoded);
        return true;
    }

    public long wakeNs() {
        long wakeNs = Math.min(planDueNs, hellos.wakeNs());
        for (var frame : frames.entrySet()) {
            wakeNs = Math.min(wakeNs, solveDueNs(frame.getKey(), frame.getValue()));
        }
        return computing.isEmpty()
                ? wakeNs
                : Math.min(wakeNs, computing.getFirst().readyNs());
    }

    /** Solves what is due, and returns the answers whose computing time is over: in a mesh, only the host's own. */
    public List<CellDecision> wake(long nowNs, Effects effects) {
        hellos.wake(nowNs, effects);
        if (planDueNs <= nowNs) {
            planDueNs = leavesToStandby(nowNs, statistics.size()) ? recoveredNs : Node.NEVER;
            // The statistics are those of every subband, so one plan serves them all.
            SortedMap<Integer, List<CellReport>> views = new TreeMap<>();
            statistics.forEach((cell, held) -> views.put(cell, List.of(CellReport.ofStatistics(held.links()))));
            // The same samples each time, so that unchanged statistics give unchanged caps, on every node of a mesh.
            solve(nowNs, nowNs, views, 0, effects);
        }
        frames.forEach((frame, collected) -> {
            if (solveDueNs(frame, collected) <= nowNs) {
                collected.solved = true;
                solve(nowNs, setup.frameStartNs(frame), decode(frame, collected), frame, effects);
            }
        });
        frames.keySet().removeIf(frame -> setup.frameStartNs(frame) < nowNs);

        List<CellDecision> ready = new ArrayList<>();
        while (!computing.isEmpty() && computing.getFirst().readyNs() <= nowNs) {
            ready.add(computing.removeFirst().decision());
        }
        return ready;
    }

    /** A restarted controller's answer for some of the cells would displace a hot standby's for all of them. */
    private boolean leavesToStandby(long nowNs, int cellsHeard) {
        return setup.settings().getHotStandby()
                && !host.isStandby()
                && nowNs < recoveredNs
                && cellsHeard < setup.settings().getCells();
    }

    private long solveDueNs(int frame, FrameReports collected) {
        if (collected.solved) {
            return Node.NEVER;
        }
        int cells = setup.settings().getCells();
        if (collected.reports.size() == cells && statistics.size() == cells) {
            return Long.MIN_VALUE;
        }
        long dueNs = Node.NEVER;
        for (int cell : collected.reports.keySet()) {
            dueNs = Math.min(dueNs, lastMomentNs(frame, cell));
        }
        return dueNs;
    }

    /** The last time at which a solve can start and still reach this cell, on the base links. */
    private long lastMomentNs(int frame, int cell) {
        return setup.frameStartNs(frame)
                - setup.settings().getComputeNs()
                - setup.answerLatenciesNs(host).get(cell);
    }

    /** A cell whose statistics are missing counts as not having reported. */
    private SortedMap<Integer, List<CellReport>> decode(int frame, FrameReports collected) {
        SortedMap<Integer, List<CellReport>> views = new TreeMap<>();
        collected.reports.forEach((cell, report) -> {
            HeldStatistics held = statistics.get(cell);
            if (held != null) {
                List<CellReport> latest = report.decodedBy().equals(held.links())
                        ? report.subbands()
                        : CellReport.ofReport(setup, cell, held.links(), report.report());
                views.put(cell, history.predict(frame, cell, latest));
            }
        });
        return views;
    }

    /**
     * @param views by cell, then by subband
     * @param sample the frame's number, or 0 for standing caps
     */
    private void solve(
            long nowNs, long fromNs, SortedMap<Integer, List<CellReport>> views, int sample, Effects effects) {
        List<Integer> addressees = new ArrayList<>(views.keySet());
        addressees.removeIf(cell -> !decidesFor(cell));
        if (addressees.isEmpty() || leavesToStandby(nowNs, views.size())) {
            return;
        }
        setup.log().enter(nowNs, OptionalInt.of(sample));
        Draws draws = Draws.of(setup.settings().getSeed()).at("plan").at(sample);
        List<SolvedSubband> subbands = workers.solve(
                setup,
                Objects.requireNonNull(views.get(addressees.get(0))).size(),
                (subband, workspace) ->
                        SolvedSubband.of(setup.inSubband(subband), views, addressees, draws, workspace));
        long readyNs = nowNs + effects.timeSolveNs() + setup.settings().getComputeNs();
        boolean answered = false;
        for (SolvedSubband subband : subbands) {
            // An unscored frame's solves count in no result.
            if (sample >= 0) {
                effects.solved(subband.record());
            }
            answered |= !subband.answers().isEmpty();
        }
        for (int i = 0; answered && i < addressees.size(); i++) {
            List<@Nullable SubbandAnswer> answers = new ArrayList<>();
            for (SolvedSubband subband : subbands) {
                answers.add(subband.answers().get(addressees.get(i)));
            }
            computing.add(new Computing(
                    readyNs,
                    new CellDecision(addressees.get(i), fromNs, subbands.get(0).cells(), answers)));
        }
    }
}
