package io.multicell.report;

import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.sampling.Bootstrap;
import io.multicell.engine.sampling.Interval;
import io.multicell.engine.sampling.Proportion;
import io.multicell.report.page.Series;
import java.util.List;

/** Points with their intervals, and the captions that say which intervals those are. */
final class ErrorBars {
    private static final String OVER_PLACEMENTS = "Bars are 95% intervals from resampling whole placements.";
    private static final String OVER_SYMBOLS = " are 95% intervals that take symbols as independent. They leave out"
            + " the variation between placements, which can be much larger.";

    private ErrorBars() {}

    static void addSer(Series series, double x, SummaryEntry entry) {
        Proportion ser = entry.ser();
        Interval bar = entry.serInterval().orElseGet(ser::interval);
        series.add(x, ser.value(), bar.low(), bar.high())
                .note(ser.count() + " of " + ser.trials() + " symbols; interval over "
                        + (entry.serInterval().isPresent() ? "placements" : "symbols only"));
    }

    static void addMedianPower(Series series, double x, SummaryEntry entry) {
        Interval bar = entry.powerInterval().orElse(new Interval(Double.NaN, Double.NaN));
        series.add(x, entry.powerDbm().orElse(Double.NaN), bar.low(), bar.high());
    }

    static String serCaption(List<SummaryEntry> entries) {
        if (entries.stream().allMatch(entry -> entry.serInterval().isPresent())) {
            return OVER_PLACEMENTS;
        }
        return entries.stream().anyMatch(entry -> entry.serInterval().isPresent())
                ? OVER_PLACEMENTS + " At points with under " + Bootstrap.MIN_PLACEMENTS + " placements they"
                        + OVER_SYMBOLS
                : "Bars" + OVER_SYMBOLS;
    }

    /** To follow another sentence. */
    static String powerCaption(List<SummaryEntry> entries) {
        return entries.stream().anyMatch(entry -> entry.powerInterval().isPresent()) ? " " + OVER_PLACEMENTS : "";
    }
}
