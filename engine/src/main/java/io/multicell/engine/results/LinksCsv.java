package io.multicell.engine.results;

import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.meter.Tally;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.files.Csv;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import io.multicell.scheme.AgentScheme;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import org.apache.commons.csv.CSVPrinter;

/** links.csv: a row for each scheme, directed link and kind. The shared links follow the others. */
final class LinksCsv {
    record Count(String name, ToLongFunction<Tally> of) {}

    /** The first two add up to the rest. */
    static final List<Count> ACCOUNT = List.of(
            new Count("sent", Tally::sent),
            new Count("duplicated", Tally::duplicated),
            fate("delivered", Fate.FATE_DELIVERED),
            fate("late", Fate.FATE_LATE),
            new Count("dropped", Tally::dropped),
            new Count("in_flight", Tally::inFlight));

    private static final List<Count> REASONS = List.of(
            fate("dropped_loss", Fate.FATE_DROPPED_LOSS),
            fate("dropped_queue", Fate.FATE_DROPPED_QUEUE),
            fate("dropped_partition", Fate.FATE_DROPPED_PARTITION),
            fate("dropped_crash", Fate.FATE_DROPPED_CRASH),
            fate("dropped_corrupt", Fate.FATE_DROPPED_CORRUPT),
            fate("dropped_malformed", Fate.FATE_DROPPED_MALFORMED));

    private LinksCsv() {}

    static void write(Path file, RunResult run) throws IOException {
        List<Count> counts = new ArrayList<>(List.of(
                new Count("payload_bits", Tally::payloadBits), new Count("message_bytes", Tally::messageBytes)));
        counts.addAll(ACCOUNT);
        counts.addAll(REASONS);
        try (CSVPrinter out = Csv.create(file)) {
            List<String> header = new ArrayList<>(List.of("scheme", "from", "to", "kind"));
            counts.forEach(count -> header.add(count.name()));
            header.addAll(List.of("transit_ms_mean", "transit_ms_max"));
            out.printRecord(header);
            List<Hop> hops = new ArrayList<>(run.scenario().graph().links());
            hops.addAll(run.scenario().links().borderSides());
            for (SchemeResult result : run.schemes()) {
                for (Hop link : hops) {
                    for (Kind kind : kinds(result)) {
                        List<Object> row = new ArrayList<>(
                                List.of(result.scheme().name(), link.fromName(), link.toName(), Traffic.label(kind)));
                        counts.forEach(count ->
                                row.add(count.of().applyAsLong(result.traffic().of(link, kind))));
                        row.add(milliseconds(result.traffic().of(link, kind).meanTransitNs()));
                        row.add(milliseconds(result.traffic().of(link, kind).longestTransitNs()));
                        out.printRecord(row);
                    }
                }
            }
        }
    }

    /** An empty cell for no time. */
    static String milliseconds(OptionalLong ns) {
        return ns.isPresent() ? Numbers.milliseconds(ns.getAsLong()).toPlainString() : "";
    }

    /** Only a scheme of agents has peer rows, so that the others' rows stand where they always have. */
    private static List<Kind> kinds(SchemeResult result) {
        return Traffic.KINDS.stream()
                .filter(kind -> kind != Kind.KIND_PEER || result.scheme() instanceof AgentScheme)
                .toList();
    }

    private static Count fate(String name, Fate fate) {
        return new Count(name, tally -> tally.count(fate));
    }
}
