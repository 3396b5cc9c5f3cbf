package io.multicell.engine.results;

import io.multicell.backhaul.meter.Dispatch;
import io.multicell.backhaul.meter.Passage;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.files.Csv;
import io.multicell.engine.run.EpisodeInfo;
import io.multicell.proto.wire.Fate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** messages.csv: a row for each copy of each message, by scheme and drop, and then in the order in which they ended. */
final class MessagesCsv {

    private static final List<String> HEADER =
            List.of("scheme", "drop", "frame", "from", "to", "kind", "bytes", "sent_ms", "arrived_ms", "fate");

    private MessagesCsv() {}

    /** Only a scenario with shared links has the column that names them. */
    static List<String> header(EpisodeInfo episode) {
        return withShared(episode, HEADER, "dropped_at");
    }

    static List<String> row(EpisodeInfo episode, Passage passage) {
        return withShared(episode, cells(episode, passage), Objects.toString(passage.droppedAt(), ""));
    }

    private static List<String> withShared(EpisodeInfo episode, List<String> cells, String last) {
        return episode.scenario().links().borders().isEmpty()
                ? cells
                : Stream.concat(cells.stream(), Stream.of(last)).toList();
    }

    private static List<String> cells(EpisodeInfo episode, Passage passage) {
        Dispatch message = passage.message();
        return Csv.cells(List.of(
                episode.scheme().name(),
                episode.drop(),
                message.frame(),
                message.link().from(),
                message.link().to(),
                Traffic.label(message.kind()),
                message.bytes(),
                Numbers.milliseconds(message.sentNs()).toPlainString(),
                LinksCsv.milliseconds(passage.arrivedNs()),
                passage.fate() == Fate.FATE_UNSPECIFIED
                        ? "in_flight"
                        : passage.fate().name().substring("FATE_".length()).toLowerCase(Locale.ROOT)));
    }
}
