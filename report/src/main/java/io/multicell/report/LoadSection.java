package io.multicell.report;

import io.multicell.engine.results.BusiestLink;
import io.multicell.engine.results.BusiestLink.LinkLoad;
import io.multicell.engine.results.RunResult;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Section;
import io.multicell.report.page.Series;
import io.multicell.report.page.Table;
import io.multicell.report.table.RateColumn;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** Each scheme's load on its busiest link, against that link's capacity. */
final class LoadSection {
    private LoadSection() {}

    static void fill(Section section, RunResult run) {
        section.text("The " + RateColumn.CAPTION + ". The busiest link is the fullest for its capacity.")
                .charts(chart(run))
                .table(table(RateColumn.of(run.scenario()), run))
                .text("The " + RateColumn.SITE_CAPTION + ", which is what its backhaul must carry.")
                .table(table(RateColumn.ofSites(run.scenario()), run))
                .note(
                        "Loads count what was offered in the frames, whether or not it arrived, and leave out one-off statistics."
                                + " A capacity is the link's rate before any fault, or a link trace's mean.");
    }

    private static Table table(List<RateColumn> columns, RunResult run) {
        Table table =
                new Table(Stream.concat(Stream.of("Scheme"), columns.stream().map(LoadSection::heading))
                        .toArray(String[]::new));
        run.schemes()
                .forEach(result -> table.row(Stream.concat(
                                Stream.of(result.scheme()),
                                columns.stream().map(column -> column.cell().apply(result)))
                        .toArray()));
        return table;
    }

    private static String heading(RateColumn column) {
        String name = column.name().substring(0, 1).toUpperCase(Locale.ROOT)
                + column.name().substring(1);
        return List.of("link", "site").contains(column.unit())
                ? name + " " + column.unit()
                : name + " (" + column.unit() + ")";
    }

    private static Chart chart(RunResult run) {
        boolean star = run.scenario().graph().hasController();
        Series up = Series.bars(star ? "up" : "forth");
        Series down = Series.bars(star ? "down" : "back");
        Series capacity = Series.crosses("capacity");
        List<Optional<BusiestLink>> links =
                run.schemes().stream().map(BusiestLink::of).toList();
        // A capacity far above every load would shrink the bars to nothing.
        boolean near = links.stream().flatMap(Optional::stream).anyMatch(link -> link.share() > 0.2);
        for (int row = 0; row < links.size(); row++) {
            up.add(links.get(row).map(link -> link.up().loadBps() / 1e6).orElse(0.0), row);
            down.add(links.get(row).map(link -> link.down().loadBps() / 1e6).orElse(0.0), row);
            OptionalLong bps = links.get(row)
                    .map(BusiestLink::fuller)
                    .map(LinkLoad::capacityBps)
                    .orElse(OptionalLong.empty());
            if (near && bps.isPresent()) {
                capacity.add(bps.getAsLong() / 1e6, row);
            }
        }
        Chart chart = new Chart(
                        "Load on the busiest link",
                        Axis.linear("Messages", "Mbit/s"),
                        Axis.categories(
                                "",
                                run.schemes().stream()
                                        .map(result -> result.scheme().name())
                                        .toList()))
                .add(up)
                .add(down);
        return near
                ? chart.add(capacity).caption("A cross marks the capacity of the fuller direction.")
                : chart.caption("No load is above a fifth of its link's capacity, so capacities are not drawn.");
    }
}
