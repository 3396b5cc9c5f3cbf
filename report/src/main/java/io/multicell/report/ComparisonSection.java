package io.multicell.report;

import static io.multicell.report.table.NumberText.percent;
import static io.multicell.report.table.NumberText.whole;

import io.multicell.engine.results.Numbers;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.input.Names;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Section;
import io.multicell.report.page.Series;
import io.multicell.report.page.Table;
import io.multicell.report.table.ComparisonTable;
import io.multicell.report.table.CoordinationLoss;
import io.multicell.report.table.NumberText;
import io.multicell.report.table.RunWarnings;
import io.multicell.scenario.Scenario.TraceChannel;
import java.util.List;

/** Backhaul bits against power and SER. */
final class ComparisonSection {
    private ComparisonSection() {}

    static void fill(Section section, RunResult run) {
        List<SummaryEntry> all = run.schemes().stream().map(SummaryEntry::of).toList();
        String trace = run.scenario().channel() instanceof TraceChannel traced
                ? "; channels from " + traced.source().files()
                : "";
        section.note(ComparisonTable.heading(run.scenario()) + trace);
        RunWarnings.of(run).forEach(line -> section.text(line + "."));
        LeadersSection.fill(section, run, all);
        section.charts(power(all), ser(all))
                .table(table(run))
                .note(
                        "The interval is over placements. A mean far above the median tells of a few costly frames."
                                + " Bits are the payload of reports (up) and decisions (down). One-off statistics are under Bits."
                                + " Target met is a share of symbols; backed off, fell back, cut off, partial and silent are shares of"
                                + " base-station frames. Cut off is a decision for the station's own cell alone, and partial one for"
                                + " several cells but not all. A scheme that backs off or is silent saves power by missing its target.");
    }

    private static Axis bits() {
        return Axis.log("Backhaul payload", "bits a frame");
    }

    private static Chart power(List<SummaryEntry> all) {
        Chart chart = new Chart("Power against backhaul", bits(), Axis.linear("Median power", "dBm"));
        for (SummaryEntry one : all) {
            Series series = Series.points(one.scheme());
            ErrorBars.addMedianPower(series, one.bitsPerFrame(), one);
            chart.add(series);
        }
        List<String> silent = all.stream()
                .filter(one -> one.powerDbm().isEmpty())
                .map(one -> one.scheme().name())
                .toList();
        return chart.caption(
                "All base stations together, over frames that were not silent. Bits leave out one-off statistics."
                        + ErrorBars.powerCaption(all)
                        + (silent.isEmpty() ? "" : " Always silent, so not drawn: " + Names.list(silent) + "."));
    }

    private static Chart ser(List<SummaryEntry> all) {
        Chart chart = new Chart("Symbol errors against backhaul", bits(), Axis.log("SER", "errors a symbol"));
        for (SummaryEntry one : all) {
            Series series = Series.points(one.scheme());
            ErrorBars.addSer(series, one.bitsPerFrame(), one);
            chart.add(series);
        }
        return chart.caption(ErrorBars.serCaption(all));
    }

    private static Table table(RunResult run) {
        Table table = new Table(
                "Scheme",
                "Median power (dBm)",
                "Mean power (dBm)",
                "SER",
                "95% interval of SER",
                "Up (bits a frame)",
                "Down (bits a frame)",
                "Target met",
                "Backed off",
                "Fell back",
                "Cut off",
                "Partial",
                "Silent",
                "Lead (ms)");
        for (SchemeResult result : run.schemes()) {
            SummaryEntry entry = SummaryEntry.of(result);
            table.row(
                    result.scheme(),
                    NumberText.power(result.medianPowerDbm()),
                    NumberText.power(entry.meanPowerDbm()),
                    NumberText.ser(result.ser()),
                    NumberText.ser(entry.serInterval()),
                    whole(result.upBitsPerFrame()),
                    whole(result.downBitsPerFrame()),
                    percent(result.targetMet()),
                    percent(result.share(StationEvent.BACKED_OFF)),
                    percent(result.share(StationEvent.FALLBACK)),
                    CoordinationLoss.cell(entry, StationEvent.CUT_OFF),
                    CoordinationLoss.cell(entry, StationEvent.PARTIAL),
                    percent(result.share(StationEvent.SILENT)),
                    Numbers.milliseconds(result.leadNs()).toPlainString());
        }
        return table;
    }
}
