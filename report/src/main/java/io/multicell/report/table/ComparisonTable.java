package io.multicell.report.table;

import io.multicell.backhaul.meter.Tally;
import io.multicell.engine.results.Contest;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.Ranking;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.sampling.Bootstrap;
import io.multicell.input.Names;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import io.multicell.scenario.Scenario;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The tables that a run prints with --details, within 100 columns. */
public final class ComparisonTable {
    private ComparisonTable() {}

    public static String of(RunResult run) {
        List<SummaryEntry> entries =
                run.schemes().stream().map(SummaryEntry::of).toList();
        Contest contest = Contest.of(run.scenario());
        StringBuilder text = new StringBuilder(heading(run.scenario()))
                .append(contest == Contest.POWER ? atLeastPower(entries) : inTwoTables(contest, entries))
                .append("\nEach frame: payload bits and message bytes\n")
                .append(eachFrame(entries).render(run.schemes()))
                .append("\nWhole run: one-off traffic (not counted above), and the fate of all messages\n")
                .append(wholeRun(run).render(run.schemes()))
                .append("\nBackhaul load: " + RateColumn.CAPTION + "\n")
                .append(rates(RateColumn.of(run.scenario())).render(run.schemes()))
                .append("\nSite load: " + RateColumn.SITE_CAPTION + "\n")
                .append(rates(RateColumn.ofSites(run.scenario())).render(run.schemes()));
        List<String> cautions = cautions(run, entries);
        if (!cautions.isEmpty()) {
            text.append('\n').append(String.join("\n", cautions)).append('\n');
        }
        return text.toString();
    }

    static List<String> cautions(RunResult run, List<SummaryEntry> entries) {
        List<String> cautions = new ArrayList<>(RunWarnings.of(run));
        if (Contest.of(run.scenario()) == Contest.RATE) {
            MetricText.marginWarning(entries).ifPresent(cautions::add);
        }
        if (run.schemes().get(0).placements() < Bootstrap.MIN_PLACEMENTS) {
            cautions.add(Ranking.tooFew(run.scenario()));
        }
        return cautions;
    }

    public static String heading(Scenario scenario) {
        return String.format(
                Locale.ROOT,
                "cells %d, antennas %d, users %d, %s%s; drops %d, frames %d, seed %d",
                scenario.network().cells(),
                scenario.network().antennas(),
                scenario.network().users(),
                scenario.ofdm().isWide()
                        ? "subcarriers " + scenario.ofdm().subcarriers() + ", subbands "
                                + scenario.ofdm().subbands().count() + ", "
                        : "",
                Names.word(scenario.topology())
                        + (scenario.hasSeveralClusters()
                                ? ", clusters " + scenario.clusters().size()
                                : ""),
                scenario.drops(),
                scenario.frames(),
                scenario.seed());
    }

    /** At full power, best first by the fair rate or throughput. Schemes with neither follow, by their BER. */
    public static List<SummaryEntry> inOrder(Contest contest, List<SummaryEntry> entries) {
        if (!contest.isAtFullPower()) {
            return entries;
        }
        Metric chief = contest.ranked().get(0);
        return entries.stream()
                .sorted(Comparator.comparingDouble((SummaryEntry entry) -> chief.cost(entry.value(chief)))
                        .thenComparingDouble(entry -> Metric.BER.cost(entry.value(Metric.BER))))
                .toList();
    }

    private static String atLeastPower(List<SummaryEntry> entries) {
        return "\n\nScores: power of all base stations together, and symbol error rate (SER)\n"
                + withShortfalls(scores(entries, Contest.POWER), entries).render(entries);
    }

    private static String inTwoTables(Contest contest, List<SummaryEntry> entries) {
        List<SummaryEntry> ranked = inOrder(contest, entries);
        String caption = switch (contest) {
            case THROUGHPUT ->
                "Scores, best first: users' throughputs, block error rate (BLER), and power of all base stations";
            case CODED_POWER ->
                "Scores: power of all base stations, block error rate (BLER), throughput, and BER before decoding";
            default -> "Scores, best first: users' rates, bit and symbol error rates, and power of all base stations";
        };
        return "\n\n" + caption + "\n"
                + scores(entries, contest).render(ranked)
                + "\nTargets and coordination\n"
                + withShortfalls(names(), entries).render(ranked);
    }

    private static TextTable<SummaryEntry> names() {
        return new TextTable<SummaryEntry>()
                .column("scheme", "", entry -> entry.scheme().name());
    }

    private static TextTable<SummaryEntry> scores(List<SummaryEntry> entries, Contest contest) {
        TextTable<SummaryEntry> table = names();
        MetricText.columns(entries, contest.columns(), true)
                .forEach(score -> table.column(score.name(), score.unit(), score.cell()::apply));
        return table;
    }

    private static TextTable<SummaryEntry> withShortfalls(TextTable<SummaryEntry> table, List<SummaryEntry> entries) {
        table.column("target", "met", entry -> NumberText.percent(entry.targetMet()))
                .column("backed", "off", entry -> NumberText.percent(entry.share(StationEvent.BACKED_OFF)))
                .column(
                        "by",
                        "dB",
                        entry -> entry.share(StationEvent.BACKED_OFF) == 0
                                ? "-"
                                : NumberText.tenths(entry.meanBackOffDb()));
        return CoordinationLoss.withColumns(table, entries, entry -> entry);
    }

    private static TextTable<SchemeResult> eachFrame(List<SummaryEntry> entries) {
        TextTable<SchemeResult> table = new TextTable<SchemeResult>()
                .column("scheme", "", result -> result.scheme().name())
                .column("up", "bits", result -> Math.round(result.linkUse().upBitsPerFrame()))
                .column("down", "bits", result -> Math.round(result.linkUse().downBitsPerFrame()));
        if (entries.stream().anyMatch(SummaryEntry::sendsOnSite)) {
            table.column(
                    "of both,", "on site", result -> Math.round(result.linkUse().onSiteBitsPerFrame()));
        }
        return table.column("paper", "bits", SchemeResult::paperBitsPerFrame)
                .column(
                        "message",
                        "bytes",
                        result -> Math.round(result.linkUse().messageBytesPerFrame()));
    }

    private static TextTable<SchemeResult> rates(List<RateColumn> columns) {
        TextTable<SchemeResult> table = new TextTable<SchemeResult>()
                .column("scheme", "", result -> result.scheme().name());
        columns.forEach(rate -> table.column(rate.name(), rate.unit(), rate.cell()));
        return table;
    }

    private static TextTable<SchemeResult> wholeRun(RunResult run) {
        TextTable<SchemeResult> table = new TextTable<SchemeResult>()
                .column("scheme", "", result -> result.scheme().name())
                .column(
                        "statistics",
                        "bits",
                        result -> result.traffic().of(Kind.KIND_STATISTICS).payloadBits())
                .column(
                        "control",
                        "bits",
                        result -> result.traffic().of(Kind.KIND_CONTROL).payloadBits())
                .column("one-off", "bytes", result -> result.linkUse().oneOffMessageBytes())
                .column("sent", "", result -> result.traffic().messages(Tally::sent))
                .column("late", "", result -> result.traffic().messages(tally -> tally.count(Fate.FATE_LATE)))
                .column("dropped", "", result -> result.traffic().messages(Tally::dropped))
                .column("in", "flight", result -> result.traffic().messages(Tally::inFlight))
                .column("lead", "ms", result -> NumberText.tenths(result.leadNs() / 1e6));
        if (!run.sockets().bytes().isEmpty()) {
            table.column("all", "bytes", result -> result.traffic().messageBytes())
                    .column(
                            "socket",
                            "bytes",
                            result -> run.sockets().total(result.scheme().name()));
        }
        return table;
    }
}
