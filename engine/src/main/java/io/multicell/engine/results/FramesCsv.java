package io.multicell.engine.results;

import static io.multicell.engine.results.Numbers.rounded;

import io.multicell.backhaul.meter.Tally;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.run.EpisodeInfo;
import io.multicell.engine.run.FrameRecord;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The columns of frames.csv, which has a row for each scheme, drop and frame. */
final class FramesCsv {
    private FramesCsv() {}

    /** By column name, in order. */
    static Map<String, Object> row(EpisodeInfo episode, FrameRecord frame) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("scheme", episode.scheme().name());
        row.put("drop", episode.drop());
        row.put("frame", frame.frame());
        row.put("time_ms", Numbers.milliseconds(frame.startNs()));
        row.put("power_w", rounded(frame.powerW()));
        row.put("power_dbm", frame.powerW() == 0 ? "" : rounded(Numbers.dbm(frame.powerW())));
        row.put("symbols", frame.symbols());
        row.put("symbol_errors", frame.symbolErrors());
        row.put("ser", rounded((double) frame.symbolErrors() / frame.symbols()));
        row.put("target_met", rounded((double) frame.targetMet() / frame.symbols()));
        for (StationEvent event : StationEvent.values()) {
            row.put(event.label(), rounded(event.stationsIn(frame)));
        }
        row.put(
                "solver_failures",
                frame.solves().stream()
                        .filter(timed -> timed.solve().getFailed())
                        .count());
        row.put("lead_ms", Numbers.milliseconds(episode.leadNs()));
        Traffic traffic = frame.traffic();
        for (Kind kind : Traffic.KINDS) {
            row.put(Traffic.label(kind) + "_bits", traffic.of(kind).payloadBits());
        }
        row.put("message_bytes", traffic.messageBytes());
        row.put("late", traffic.messages(tally -> tally.count(Fate.FATE_LATE)));
        row.put("dropped", traffic.messages(Tally::dropped));
        List<Station> stations = frame.stations();
        for (int bs = 0; bs < stations.size(); bs++) {
            Station station = stations.get(bs);
            String prefix = "bs" + bs + "_";
            row.put(prefix + "mode", station.mode().label());
            row.put(prefix + "power_w", rounded(station.powerW()));
            row.put(prefix + "back_off_db", station.backOffDb());
            row.put(
                    prefix + "decision_frame",
                    station.decisionFrame().isPresent()
                            ? station.decisionFrame().getAsInt()
                            : "");
            row.put(prefix + "decision_cells", station.decisionCells());
        }
        return row;
    }
}
