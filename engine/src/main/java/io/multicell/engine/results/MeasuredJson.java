package io.multicell.engine.results;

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
        return entry;
    }
}
