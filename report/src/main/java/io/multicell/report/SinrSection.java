package io.multicell.report;

import io.multicell.report.SinrCounts.Edge;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Section;
import io.multicell.report.page.Series;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** The distribution of achieved SINR. */
final class SinrSection {
    private static final double AROUND_TARGET_DB = 10;
    private static final double AROUND_TAIL_DB = 4;
    /** The few symbols near the edge of their region would stretch the axis by tens of decibels. */
    private static final double SHARE_LEFT_OUT = 0.01;

    private SinrSection() {}

    static void fill(Section section, List<Double> sinrDb, Map<Scheme, SinrCounts> counts) {
        NavigableSet<Double> targets = new TreeSet<>(sinrDb);
        // Auto targets differ by drop, so none is marked, and the tail covers all that they may be.
        double lowestDb = targets.isEmpty() ? Scenario.Radio.LOWEST_AUTO_DB : targets.first();
        double highestDb = targets.isEmpty() ? Scenario.Radio.HIGHEST_AUTO_DB : targets.last();
        Axis sinr = Axis.linear("Achieved SINR", "dB");
        Chart whole = new Chart("Distribution of SINR", sinr, Axis.linear("Symbols below", "%"));
        Chart tail = new Chart("Shortfall near the target", sinr, Axis.log("Share of symbols below", ""));
        double fromDb = counts.values().stream()
                .flatMapToDouble(one -> one.startDb(SHARE_LEFT_OUT).stream())
                .reduce(lowestDb - AROUND_TARGET_DB, Math::min);
        double toDb =
                counts.values().stream().mapToDouble(SinrCounts::endDb).reduce(highestDb + AROUND_TARGET_DB, Math::max);
        double leastShare = 0.1;
        for (Map.Entry<Scheme, SinrCounts> scheme : counts.entrySet()) {
            Series line = Series.line(scheme.getKey());
            for (Edge edge : scheme.getValue().edges(fromDb, toDb)) {
                line.add(edge.db(), 100 * edge.below());
            }
            whole.add(line);
            Series near = Series.line(scheme.getKey());
            for (Edge edge : scheme.getValue().edges(lowestDb - AROUND_TAIL_DB, highestDb + AROUND_TAIL_DB)) {
                if (edge.below() > 0) {
                    near.add(edge.db(), edge.below());
                    leastShare = Math.min(leastShare, edge.below());
                }
            }
            tail.add(near);
        }
        if (!targets.isEmpty()) {
            whole.add(guide(targets, 0, 100));
            tail.add(guide(targets, leastShare, 1));
        }
        section.text(
                        "Every symbol of every user, scored on the true channel, in steps of 0.1 dB. Further right is better.")
                .charts(
                        whole.caption(
                                "A curve that starts above zero has symbols further left, such as those that fell outside their region."),
                        tail.caption("A curve is drawn only where some symbols lie below."));
    }

    private static Series guide(NavigableSet<Double> targets, double from, double to) {
        Series guide = Series.guide(targets.size() == 1 ? "target" : "targets");
        targets.forEach(db -> guide.add(db, from).add(db, to).add(Double.NaN, Double.NaN));
        return guide;
    }
}
