package io.multicell.engine.results;

import static io.multicell.engine.results.Numbers.rounded;

import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.meter.Tally;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.run.EpisodeInfo;
import io.multicell.engine.run.FrameRecord;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.engine.run.FrameRecord.TimedSolve;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/** frames.csv, which has a row for each scheme, drop and frame. No cell of it needs quotes. */
final class FramesCsv {
    private final EpisodeInfo episode;
    private final Topology graph;
    private final List<FrameColumn> columns = new ArrayList<>();

    private record FrameColumn(String name, Function<FrameRecord, Object> cell) {}

    FramesCsv(EpisodeInfo episode) {
        this.episode = episode;
        graph = episode.scenario().graph();
        BigDecimal leadMs = Numbers.milliseconds(episode.leadNs());
        column("scheme", frame -> episode.scheme().name());
        column("drop", frame -> episode.drop());
        column("frame", FrameRecord::frame);
        column("time_ms", frame -> Numbers.milliseconds(frame.startNs()));
        column("power_w", frame -> rounded(frame.powerW()));
        column("power_dbm", frame -> frame.powerW() == 0 ? "" : rounded(Numbers.dbm(frame.powerW())));
        column("symbols", FrameRecord::symbols);
        column("symbol_errors", FrameRecord::symbolErrors);
        column("ser", frame -> rounded((double) frame.symbolErrors() / frame.symbols()));
        column("target_met", frame -> rounded((double) frame.targetMet() / frame.symbols()));
        for (StationEvent event : StationEvent.values()) {
            column(event.label(), frame -> rounded(event.stationsIn(frame)));
        }
        column("solver_failures", FramesCsv::failures);
        column("lead_ms", frame -> leadMs);
        for (Kind kind : Traffic.KINDS) {
            column(
                    Traffic.label(kind) + "_bits",
                    frame -> frame.traffic().of(kind).payloadBits());
        }
        column("message_bytes", frame -> frame.traffic().messageBytes());
        column("late", frame -> frame.traffic().messages(tally -> tally.count(Fate.FATE_LATE)));
        column("dropped", frame -> frame.traffic().messages(Tally::dropped));
    }

    /** With its line end, as is a row. */
    String header() {
        StringJoiner names = new StringJoiner(",", "", "\n");
        columns.forEach(column -> names.add(column.name()));
        for (int bs = 0; bs < episode.scenario().network().cells(); bs++) {
            for (String name : List.of("mode", "power_w", "back_off_db", "decision_frame", "decision_cells")) {
                names.add("bs" + bs + "_" + name);
            }
        }
        for (int bs = 0; bs < episode.scenario().network().cells(); bs++) {
            names.add("bs" + bs + "_coordinator");
        }
        return names.toString();
    }

    String row(FrameRecord frame) {
        StringBuilder row = new StringBuilder(256);
        for (FrameColumn column : columns) {
            row.append(column.cell().apply(frame)).append(',');
        }
        List<Station> stations = frame.stations();
        for (Station station : stations) {
            row.append(station.mode().label()).append(',');
            row.append(rounded(station.powerW())).append(',');
            row.append(station.backOffDb()).append(',');
            if (station.decisionFrame().isPresent()) {
                row.append(station.decisionFrame().getAsInt());
            }
            row.append(',').append(station.decisionCells()).append(',');
        }
        for (int bs = 0; bs < stations.size(); bs++) {
            stations.get(bs).coordinator(graph, bs).ifPresent(row::append);
            row.append(',');
        }
        row.setCharAt(row.length() - 1, '\n');
        return row.toString();
    }

    private void column(String name, Function<FrameRecord, Object> cell) {
        columns.add(new FrameColumn(name, cell));
    }

    private static int failures(FrameRecord frame) {
        int failures = 0;
        for (TimedSolve timed : frame.solves()) {
            failures += timed.solve().getFailed() ? 1 : 0;
        }
        return failures;
    }
}
