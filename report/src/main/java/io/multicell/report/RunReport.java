package io.multicell.report;

import io.multicell.engine.results.RunReporter;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.run.EpisodeInfo;
import io.multicell.engine.run.FrameRecord;
import io.multicell.report.page.Page;
import io.multicell.report.table.ShortTable;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.scheme.Scheme;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * One run's report. What it gathers is bounded, and does not depend on the order in which frames come, so the page is
 * the same on any number of threads.
 */
public final class RunReport implements RunReporter {
    private final Map<Scheme, Timeline> timelines = new HashMap<>();
    private final Map<Scheme, FaultTotals> faults = new HashMap<>();
    private final Map<Scheme, SymbolTally> symbols = new ConcurrentHashMap<>();
    private final Map<Scheme, TransitCounts> transits = new HashMap<>();

    @Override
    public void add(EpisodeInfo episode, FrameRecord frame) {
        symbols.computeIfAbsent(episode.scheme(), scheme -> new SymbolTally()).add(episode, frame);
        Timeline.Bucket totals =
                new Timeline.Bucket(frame, episode.scenario().links().onSite().keySet());
        synchronized (this) {
            timelines
                    .computeIfAbsent(episode.scheme(), scheme -> new Timeline())
                    .add(totals);
            faults.computeIfAbsent(episode.scheme(), scheme -> new FaultTotals())
                    .add(episode.drop(), frame.faults(), totals);
            transits.computeIfAbsent(episode.scheme(), scheme -> new TransitCounts())
                    .add(frame);
        }
    }

    @Override
    public synchronized void write(Path file, RunResult run) throws IOException {
        Page page = new Page("multicell run", run.scenario().registry());
        ComparisonSection.fill(page.section("What each scheme costs"), run);
        UserRatesSection.addTo(page, run);
        BitsSection.fill(page.section("Bits"), run);
        LoadSection.fill(page.section("Backhaul load"), run);
        MapSection.fill(page.section("Cells and links"), run);
        TimelineSection.fill(page.section("Timeline"), run, inOrder(timelines, Function.identity(), run));
        FaultsSection.addTo(page, run.scenario(), inOrder(faults, Function.identity(), run));
        TransitSection.fill(page.section("Transit times"), run, transits);
        SinrSection.fill(
                page.section("SINR"),
                run.scenario().radio().autoTargets()
                        ? List.of()
                        : run.scenario().radio().sinrDb(),
                inOrder(symbols, SymbolTally::sinr, run));
        ConstellationSection.fill(
                page.section("Constellations"),
                run.scenario().radio().equalises(),
                inOrder(symbols, SymbolTally::sample, run));
        page.section("Scenario")
                .text("With every default filled in. It is saved beside this page, and running it repeats the result.")
                .code(ScenarioWriter.yaml(run.scenario()));
        page.notes(ShortTable.verdict(run), ShortTable.warnings(run));
        page.write(file);
    }

    private static <G, T> Map<Scheme, T> inOrder(Map<Scheme, G> gathered, Function<G, T> part, RunResult run) {
        Map<Scheme, T> ordered = new TreeMap<>(run.scenario().registry().order());
        gathered.forEach((scheme, all) -> ordered.put(scheme, part.apply(all)));
        return ordered;
    }
}
