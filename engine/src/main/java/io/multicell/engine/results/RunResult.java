package io.multicell.engine.results;

import io.multicell.backhaul.clock.WallFigures;
import io.multicell.backhaul.transport.SocketCounts;
import io.multicell.scenario.Scenario;
import java.util.List;
import java.util.Map;

/**
 * A finished run.
 *
 * @param scenario as it really ran, with live faults and real outages
 * @param wall by scheme; empty on the virtual clock
 */
public record RunResult(
        Scenario scenario, List<SchemeResult> schemes, SocketCounts sockets, Map<String, WallFigures> wall) {}
