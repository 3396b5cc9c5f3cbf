package io.multicell.engine.results;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.multicell.backhaul.link.NodeId;
import io.multicell.engine.files.Csv;
import io.multicell.engine.run.EpisodeInfo;
import io.multicell.proto.wire.LogRow;
import java.util.ArrayList;
import java.util.List;

/** logs.csv: a row for each value that a scheme logged, by scheme, drop and time. */
final class LogsCsv {
    static final List<String> HEADER =
            List.of("scheme", "drop", "node", "time_ms", "frame", "subband", "name", "value");

    private LogsCsv() {}

    static List<String> row(EpisodeInfo episode, LogRow row) {
        List<String> cells = new ArrayList<>(Csv.cells(List.of(
                episode.scheme().name(),
                episode.drop(),
                NodeId.ofNumber(row.getNode()),
                Numbers.milliseconds(row.getTimeNs()).toPlainString(),
                row.hasFrame() ? row.getFrame() : "",
                row.hasSubband() ? row.getSubband() : "",
                row.getName())));
        // Unlike Double.toString, this gives the same digits on every Java version.
        cells.add(NumberOutput.toString(row.getValue(), true));
        return cells;
    }
}
