package io.multicell.report;

import io.multicell.backhaul.fault.Fault;
import io.multicell.engine.results.Contest;
import io.multicell.engine.run.EpisodeInfo;
import io.multicell.report.FaultTotals.Comparison;
import io.multicell.report.Timeline.Bucket;
import io.multicell.report.page.Page;
import io.multicell.report.page.Section;
import io.multicell.report.page.Table;
import io.multicell.report.table.NumberText;
import io.multicell.scenario.FaultSection;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.scheme.Scheme;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** For each fault, the frames that it touched beside the rest. */
final class FaultsSection {
    /** More than these are compared together first, and each one's table is folded away. */
    private static final int MOST_OPEN = 3;

    private static final int MOST_LISTED = 100;

    /** @param value NaN where there is none */
    private record Score(String name, BiFunction<Scheme, Bucket, Double> value, DoubleFunction<String> text) {
        String cell(Scheme scheme, Bucket frames) {
            double figure = value.apply(scheme, frames);
            return Double.isNaN(figure) ? "-" : text.apply(figure);
        }
    }

    private final List<Score> scores;
    private final Map<Scheme, FaultTotals> totals;

    private FaultsSection(Scenario scenario, Map<Scheme, FaultTotals> totals) {
        scores = scores(scenario);
        this.totals = totals;
    }

    /** Adds nothing to a run without faults. */
    static void addTo(Page page, Scenario scenario, Map<Scheme, FaultTotals> totals) {
        List<Fault> faults = TimelineSection.faultsMet(scenario);
        if (!faults.isEmpty()) {
            new FaultsSection(scenario, totals).fill(page.section("What each fault cost"), faults);
        }
    }

    private void fill(Section section, List<Fault> faults) {
        section.text(
                "A fault touches a frame if it is in force at any time from one lead before the frame to its start."
                        + " The rest are the frames of the same drops that no fault touched. Figures are of the whole network.");
        section.note("A frame that two faults touched counts under both. What outlasts a fault, such as a long queue"
                + " or a restarted node's wait for statistics,"
                + " counts with the rest. The two sets of frames have different fading, so a small difference may be"
                + " chance. Power is a mean of decibels over frames that were not silent.");
        if (faults.size() > MOST_OPEN) {
            section.finding("All " + faults.size() + " faults together", "");
            compare(section, FaultTotals::ofAny);
        }
        for (int i = 0; i < Math.min(faults.size(), MOST_LISTED); i++) {
            Fault fault = faults.get(i);
            String name = "Fault " + (i + 1) + ":";
            String description = ScenarioWriter.flow(FaultSection.describe(fault));
            if (faults.size() > MOST_OPEN) {
                section.fold(name + " " + description, folded -> compare(folded, all -> all.of(fault, faults)));
            } else {
                compare(section.finding(name, description), all -> all.of(fault, faults));
            }
        }
        if (faults.size() > MOST_LISTED) {
            section.note("Only the first " + MOST_LISTED + " have a table of their own.");
        }
    }

    private void compare(Section section, Function<FaultTotals, Optional<Comparison>> which) {
        Map<Scheme, Comparison> rows = new LinkedHashMap<>();
        totals.forEach((scheme, all) -> which.apply(all).ifPresent(comparison -> rows.put(scheme, comparison)));
        if (rows.isEmpty()) {
            section.note("It touched no frame.");
            return;
        }
        List<String> header = new ArrayList<>(List.of("Scheme"));
        scores.forEach(score -> header.addAll(List.of(score.name() + ", touched", score.name() + ", rest")));
        Table table = new Table(header.toArray(String[]::new));
        rows.forEach((scheme, frames) -> {
            List<Object> cells = new ArrayList<>(List.of(scheme));
            scores.forEach(score ->
                    cells.addAll(List.of(score.cell(scheme, frames.touched()), score.cell(scheme, frames.rest()))));
            table.row(cells.toArray());
        });
        section.table(table);
    }

    private static List<Score> scores(Scenario scenario) {
        Contest contest = Contest.of(scenario);
        Score count = new Score("Frames", (scheme, frames) -> (double) frames.frames(), NumberText::whole);
        Score errors = new Score(
                contest.errors().label().heading(),
                (scheme, frames) -> contest.isCoded() ? frames.bler() : frames.ser(),
                NumberText::errorRate);
        Score fallback =
                new Score("Fell back", (scheme, frames) -> frames.fallbackPercent() / 100, NumberText::percent);
        DoubleFunction<String> hundredths = value -> String.format(Locale.ROOT, "%.2f", value);
        Score aim = switch (contest) {
            case POWER, CODED_POWER ->
                new Score("Power (dBm)", (scheme, frames) -> frames.powerDbm(), NumberText::tenths);
            case RATE ->
                new Score(
                        "Mean rate (bit/s/Hz)",
                        (scheme, frames) -> EpisodeInfo.hasRate(scheme) ? frames.meanRate() : Double.NaN,
                        hundredths);
            case THROUGHPUT ->
                new Score(
                        "Mean throughput (bit/s/Hz)",
                        (scheme, frames) -> frames.bitsPerBlock() / scenario.periods(),
                        hundredths);
        };
        return List.of(count, errors, aim, fallback);
    }
}
