package io.multicell.engine.results;

import io.multicell.backhaul.clock.WallFigures;
import io.multicell.engine.release.Version;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** The content of measured.json: all that depends on the machine and the moment. */
final class MeasuredJson {
    private MeasuredJson() {}

    static Map<String, Object> of(RunResult run, long wallNs, int realOutages) {
        Map<String, Object> measured = new LinkedHashMap<>();
        measured.put("format", Summary.FORMAT);
        measured.put("version", Version.current());
        measured.put("commit", Version.commit().orElse(""));
        measured.put("java", Runtime.version().toString());
        measured.put("processors", Runtime.getRuntime().availableProcessors());
        measured.put("wall_s", Math.round(wallNs / 1e6) / 1e3);
        measured.put("real_outages", realOutages);
        measured.put("refused_messages", new TreeMap<>(run.sockets().refused()));
        measured.put(
                "schemes",
                run.schemes().stream().map(result -> entry(run, result)).toList());
        return measured;
    }

    private static Map<String, Object> entry(RunResult run, SchemeResult result) {
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("scheme", result.scheme().name());
        entry.put("coordinator_solves", result.coordinatorSolves().times());
        entry.put("local_solves", result.localSolves().times());
        entry.put(
                "socket_bytes",
                new TreeMap<>(run.sockets().bytes().getOrDefault(result.scheme().name(), Map.of())));
        WallFigures wall = run.wall().get(result.scheme().name());
        if (wall != null) {
            entry.put("wall_clock", wallClock(wall, run.scenario().frame().durationNs()));
        }
        return entry;
    }

    private static Map<String, Object> wallClock(WallFigures wall, long frameNs) {
        Map<String, Object> offsets = new LinkedHashMap<>();
        wall.offsets()
                .forEach((node, offset) -> offsets.put(
                        node.toString(),
                        new TreeMap<>(Map.of(
                                "offset_ms",
                                Numbers.milliseconds(offset.offsetNs()),
                                "uncertainty_ms",
                                Numbers.milliseconds(offset.uncertaintyNs())))));
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("frame_ms_mean", Numbers.milliseconds(wall.meanFrameNs(frameNs)));
        fields.put("behind_ms", Numbers.milliseconds(wall.behindNs()));
        fields.put("held_back_ms_max", Numbers.milliseconds(wall.heldBackNs()));
        fields.put("transit_uncertainty_ms", Numbers.milliseconds(wall.uncertaintyNs()));
        fields.put("clocks", offsets);
        return fields;
    }
}
