package io.multicell.report.table;

import io.multicell.engine.results.BusiestLink;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.OptionUse;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.SilenceCause;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.sweep.SweepResult;
import io.multicell.input.Names;
import io.multicell.scenario.Ageing;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.warnings.ClusterWarnings;
import io.multicell.scenario.warnings.FaultWarnings;
import io.multicell.scenario.warnings.ScenarioWarnings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What a reader of a run's or a sweep's table would otherwise take the wrong way, a line each. */
public final class RunWarnings {
    private static final String OVERLOAD =
            "The queue of an overloaded link keeps growing, so a longer run may score worse";

    private static final double HIGH_BLER = 0.2;

    private RunWarnings() {}

    public static List<String> of(RunResult run) {
        Scenario scenario = run.scenario();
        List<String> lines = new ArrayList<>(OptionUse.of(run.schemes()).notes());
        lines.addAll(ScenarioWarnings.of(scenario));
        ClusterWarnings.isolated(scenario).ifPresent(lines::add);
        FaultWarnings.missed(scenario).ifPresent(lines::add);
        lines.addAll(WallWarnings.of(run));
        for (SchemeResult result : run.schemes()) {
            String scheme = result.scheme().name() + ": ";
            BusiestLink.overloaded(result).forEach(link -> lines.add(scheme + overload(link.fuller())));
            silences(result).forEach(line -> lines.add(scheme + line));
            CoordinationLoss.ofAgents(SummaryEntry.of(result)).forEach(line -> lines.add(scheme + line));
            if (result.leadNs() > 0
                    && scenario.channel() instanceof Scenario.TraceChannel
                    && Ageing.commonCorrelation(scenario, result.leadNs()).isPresent()) {
                lines.add(scheme + "its lead is under half of channel.interval, so the trace's CSI did not age");
            }
            if (result.solverFailures() > 0) {
                lines.add(
                        scheme + "the solver failed " + result.solverFailures() + " times, and the fallback stood in");
            }
            if (result.scaledDown() > 0) {
                lines.add(scheme + "scaled down to radio.max_power in " + NumberText.percent(result.scaledDown())
                        + " of base-station frames");
            }
            if (result.inexactSolves() > 0) {
                lines.add(scheme + "beams were rescaled or randomised in " + result.inexactSolves() + " solves");
            }
        }
        if (scenario.radio().adaptsMcs()) {
            lines.addAll(highBler(run.schemes().stream().map(SummaryEntry::of), ""));
        }
        if (run.schemes().stream().anyMatch(result -> !silences(result).isEmpty())) {
            lines.add("A silent base station spends no power, so judge a scheme's power together with its SER");
        }
        if (run.schemes().stream()
                .anyMatch(result -> !BusiestLink.overloaded(result).isEmpty())) {
            lines.add(OVERLOAD);
        }
        return lines;
    }

    public static List<String> of(SweepResult sweep) {
        List<String> lines = new ArrayList<>(sweep.warnings());
        sweep.points().stream()
                .flatMap(point -> point.entries().stream())
                .flatMap(entry -> CoordinationLoss.ofAgentsAtSomePoints(entry).stream()
                        .map(line -> entry.scheme().name() + ": " + line))
                .distinct()
                .forEach(lines::add);
        lines.addAll(highBler(
                sweep.points().stream()
                        .filter(point -> point.ranking().adaptsMcs())
                        .flatMap(point -> point.entries().stream()),
                " at some points"));
        Map<String, Integer> overloads = new LinkedHashMap<>();
        sweep.points()
                .forEach(point -> point.entries().stream()
                        .filter(SummaryEntry::overloadsLink)
                        .forEach(entry -> overloads.merge(entry.scheme().name(), 1, Integer::sum)));
        boolean shared = sweep.points().stream()
                .flatMap(point -> point.entries().stream())
                .anyMatch(SummaryEntry::overloadsSharedLink);
        overloads.forEach((scheme, points) -> lines.add(scheme + ": overloaded: its load exceeds a link's capacity at "
                + points + " of the " + sweep.points().size() + " points; see busiest_link"
                + (shared ? " and busiest_shared_link" : "") + " in sweep.csv"));
        if (!overloads.isEmpty()) {
            lines.add(OVERLOAD);
        }
        return lines;
    }

    /** @param adapting the entries of schemes under link adaptation */
    private static List<String> highBler(Stream<SummaryEntry> adapting, String where) {
        Map<String, Set<String>> byCause = new LinkedHashMap<>();
        adapting.filter(entry -> entry.value(Metric.BLER).orElse(0) > HIGH_BLER)
                .forEach(entry -> byCause.computeIfAbsent(causeOfHighBler(entry), cause -> new LinkedHashSet<>())
                        .add(entry.scheme().name()));
        return byCause.entrySet().stream()
                .map(cause -> "The BLER of " + Names.list(List.copyOf(cause.getValue())) + " is over 20%" + where
                        + cause.getKey())
                .toList();
    }

    /** A silent base station loses its users' blocks at any margin, so the margin is judged by the other blocks. */
    private static String causeOfHighBler(SummaryEntry entry) {
        double silent = entry.share(StationEvent.SILENT);
        return entry.value(Metric.BLER).orElseThrow() <= silent + HIGH_BLER * (1 - silent)
                ? ", since base stations were silent; no margin mends that"
                : "; tune radio.mcs_margin, since old feedback needs more";
    }

    private static String overload(BusiestLink.LinkLoad full) {
        return "overloaded: its load of " + NumberText.rate(full.loadBps()) + " exceeds the "
                + NumberText.rate((double) full.capacityBps().orElseThrow()) + " of " + full.link();
    }

    private static List<String> silences(SchemeResult result) {
        List<String> lines = new ArrayList<>();
        for (SilenceCause cause : SilenceCause.values()) {
            if (result.share(cause) > 0) {
                lines.add("silent in " + NumberText.percent(result.share(cause)) + " of base-station frames ("
                        + cause.words() + ")");
            }
        }
        if (result.share(SilenceCause.NO_DECISION) > 0 && result.infeasibleSolves() > 0) {
            lines.add(
                    result.infeasibleSolves() + " solves gave no decision (" + SilenceCause.NO_SOLUTION.words() + ")");
        }
        return lines;
    }
}
