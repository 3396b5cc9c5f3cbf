package io.multicell.emulator.report;

import static io.multicell.emulator.results.Display.percent;
import static io.multicell.emulator.results.Display.whole;

import io.multicell.emulator.input.Names;
import io.multicell.emulator.page.Axis;
import io.multicell.emulator.page.Chart;
import io.multicell.emulator.page.Section;
import io.multicell.emulator.page.Series;
import io.multicell.emulator.page.Table;
import io.multicell.emulator.results.Cautions;
import io.multicell.emulator.results.ComparisonTable;
import io.multicell.emulator.results.Display;
import io.multicell.emulator.results.Numbers;
import io.multicell.emulator.results.Proportion;
import io.multicell.emulator.results.RunResult;
import io.multicell.emulator.results.SchemeResult;
import io.multicell.emulator.results.StationEvent;
import io.multicell.emulator.results.Summary;
import io.multicell.emulator.results.SummaryEntry;
import io.multicell.emulator.scenario.Scenario.TraceChannel;
import java.util.List;

/** Backhaul bits against power and SER. */
final class AnswerSection {
    static final String INTERVALS = "Bars are 95% intervals that take symbols as independent. They leave out the"
            + " variation between drops, which can be much larger.";

    private static final double CLOSE_DB = 0.5;

    private AnswerSection() {}

    static void fill(Section section, RunResult run) {
        List<Standing> all = run.schemes().stream()
                .map(result -> Standing.of(new SummaryEntry(Summary.entry(result))))
                .toList();
        String trace = run.scenario().channel() instanceof TraceChannel traced
                ? "; channels from " + traced.file().getFileName()
                : "";
        section.note(ComparisonTable.heading(run.scenario()) + trace);
        Cautions.of(run).forEach(line -> section.text(line + "."));
        leaders(section, all);
        section.charts(power(all), ser(all))
                .table(table(run))
                .note(
                        "Bits are the payload of reports (up) and decisions (down). One-off statistics are under Bits."
                                + " Target met is a share of symbols; backed off, fell back and silent are shares of"
                                + " base-station frames. A scheme that backs off or is silent saves power by missing its target.");
    }

    private static void leaders(Section section, List<Standing> all) {
        Standing surest = Standing.fewestErrors(all);
        if (all.stream().allMatch(one -> one.powerDbm().isEmpty())) {
            section.finding("No base station transmitted.", "There is no power to compare, and every user guessed.");
        } else if (all.size() == 1) {
            section.finding("One scheme ran:", surest.describe());
        } else {
            Standing cheapest = Standing.leastPower(all);
            section.finding("Fewest errors:", surest.describe() + within("sampling error", surest.tiedWith(all)))
                    .finding(
                            "Least power:",
                            cheapest.describe() + within(CLOSE_DB + " dB", cheapest.closeInPower(all, CLOSE_DB)))
                    .finding("Least backhaul:", Standing.fewestBits(all).describe());
        }
    }

    private static String within(String margin, List<String> schemes) {
        return schemes.isEmpty() ? "" : " Within " + margin + ": " + Names.list(schemes) + ".";
    }

    private static Axis bits() {
        return Axis.log("Backhaul payload", "bits a frame");
    }

    private static Chart power(List<Standing> all) {
        Chart chart = new Chart("Power against backhaul", bits(), Axis.linear("Median power", "dBm"));
        all.forEach(one -> chart.add(
                Series.points(one.scheme()).add(one.bits(), one.powerDbm().orElse(Double.NaN))));
        List<String> silent = all.stream()
                .filter(one -> one.powerDbm().isEmpty())
                .map(one -> one.scheme().name())
                .toList();
        return chart.caption(
                "All base stations together, over frames that were not silent. Bits leave out one-off statistics."
                        + (silent.isEmpty() ? "" : " Always silent, so not drawn: " + Names.list(silent) + "."));
    }

    private static Chart ser(List<Standing> all) {
        Chart chart = new Chart("Symbol errors against backhaul", bits(), Axis.log("SER", "errors a symbol"));
        for (Standing one : all) {
            Proportion ser = one.ser();
            chart.add(Series.points(one.scheme())
                    .add(one.bits(), ser.value(), ser.low(), ser.high())
                    .note(ser.count() + " of " + ser.trials() + " symbols"));
        }
        return chart.caption(INTERVALS);
    }

    private static Table table(RunResult run) {
        Table table = new Table(
                "Scheme",
                "Power (dBm)",
                "SER",
                "Up (bits a frame)",
                "Down (bits a frame)",
                "Target met",
                "Backed off",
                "Fell back",
                "Silent",
                "Lead (ms)");
        for (SchemeResult result : run.schemes()) {
            table.row(
                    result.scheme(),
                    Display.power(result.medianPowerDbm()),
                    Display.ser(result.ser()),
                    whole(result.upBitsPerFrame()),
                    whole(result.downBitsPerFrame()),
                    percent(result.targetMet()),
                    percent(result.share(StationEvent.BACKED_OFF)),
                    percent(result.share(StationEvent.FALLBACK)),
                    percent(result.share(StationEvent.SILENT)),
                    Numbers.milliseconds(result.leadNs()).toPlainString());
        }
        return table;
    }
}
