package io.multicell.report;

import static io.multicell.report.table.NumberText.whole;

import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.results.SchemeResult;
import io.multicell.proto.wire.Kind;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Section;
import io.multicell.report.page.Series;
import io.multicell.report.page.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/** Bits by kind and by level, beside the paper's formula. */
final class BitsSection {
    private final RunResult run;
    private final boolean sockets;

    private BitsSection(RunResult run) {
        this.run = run;
        sockets = !run.sockets().bytes().isEmpty();
    }

    static void fill(Section section, RunResult run) {
        BitsSection bits = new BitsSection(run);
        section.text("The paper's formula counts the CSI and symbols that base stations exchange in a mesh. "
                        + (!run.scenario().graph().hasController()
                                ? "This run is a mesh, so compare it with csi and symbols together."
                                : "This run is a star, which sends each report once and adds the decisions."))
                .charts(bits.byKind(), bits.byLevel())
                .table(bits.totals())
                .note("Totals sent over all drops and frames, whether or not they arrived."
                        + (run.scenario().links().onSite().isEmpty()
                                ? ""
                                : " This section includes the links within sites."));
    }

    private Chart byKind() {
        Chart chart = chart("Payload by kind", "Payload");
        for (Kind kind : Traffic.KINDS) {
            chart.add(perFrame(
                    Series.stacked(Traffic.label(kind)),
                    result -> result.traffic().of(kind).payloadBits()));
        }
        return chart.add(formula()).caption("Statistics and control are one-off traffic, here spread over the frames.");
    }

    private Chart byLevel() {
        Chart chart = chart("Traffic by level", "Traffic")
                .add(perFrame(Series.bars("payload"), result -> result.traffic().payloadBits()))
                .add(perFrame(
                        Series.bars("messages"), result -> 8 * result.traffic().messageBytes()));
        if (sockets) {
            chart.add(perFrame(Series.bars("sockets"), result -> 8 * socketBytes(result)));
        }
        return chart.add(formula())
                .caption("Messages are the payload with its protobuf framing. "
                        + (sockets ? "Sockets add gRPC and HTTP/2." : "Only a run over gRPC has sockets."));
    }

    private Chart chart(String title, String measure) {
        List<String> schemes =
                run.schemes().stream().map(result -> result.scheme().name()).toList();
        return new Chart(title, Axis.linear(measure, "bits a frame"), Axis.categories("", schemes));
    }

    private Series formula() {
        return perFrame(Series.crosses("paper's formula"), BitsSection::formulaBits);
    }

    private Series perFrame(Series series, ToLongFunction<SchemeResult> totalBits) {
        for (int row = 0; row < run.schemes().size(); row++) {
            SchemeResult result = run.schemes().get(row);
            series.add((double) totalBits.applyAsLong(result) / result.frames(), row);
        }
        return series;
    }

    private Table totals() {
        List<String> header = new ArrayList<>(List.of("Scheme", "Formula (bits)"));
        Traffic.KINDS.forEach(kind -> header.add(Traffic.label(kind) + " (bits)"));
        header.addAll(List.of("Messages (bytes)", "Sockets (bytes)"));
        Table table = new Table(header.toArray(String[]::new));
        for (SchemeResult result : run.schemes()) {
            List<Object> row = new ArrayList<>(List.of(result.scheme(), whole((double) formulaBits(result))));
            Traffic.KINDS.forEach(
                    kind -> row.add(whole((double) result.traffic().of(kind).payloadBits())));
            row.add(whole((double) result.traffic().messageBytes()));
            row.add(sockets ? whole((double) socketBytes(result)) : "-");
            table.row(row.toArray());
        }
        return table;
    }

    private long socketBytes(SchemeResult result) {
        return run.sockets().total(result.scheme().name());
    }

    private static long formulaBits(SchemeResult result) {
        return result.paperBitsPerFrame() * result.frames();
    }
}
