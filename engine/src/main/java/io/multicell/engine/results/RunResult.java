package io.multicell.engine.results;

import io.multicell.backhaul.transport.SocketCounts;
import io.multicell.scenario.Scenario;
import java.util.List;

/**
 * A finished run.
 *
 * @param scenario as it really ran, with live faults and real outages
 */
public record RunResult(Scenario scenario, List<SchemeResult> schemes, SocketCounts sockets) {}
