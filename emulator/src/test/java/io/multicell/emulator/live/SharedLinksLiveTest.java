package io.multicell.emulator.live;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.Run;
import io.multicell.engine.run.NodeFactory;
import io.multicell.engine.run.RunRequest;
import io.multicell.report.RunReport;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedLinksLiveTest {
    @Test
    void theMetricsShowWhereMessagesWaitAndWhichCellSuffers(@TempDir Path temp) throws IOException {
        Scenario scenario = ScenarioReader.read(
                null,
                List.of(
                        "schemes=rzf",
                        "fallback=silent",
                        "lead=5ms",
                        "links.shared=[{name: ring, nodes: [site-1], rate: 10Mbit/s, delay: 1ms}]",
                        "faults=[{link: 'ring>outside', rate: 1bit/s, queue: 300B}]"));
        Metrics metrics = new Metrics();
        RunRequest request = new RunRequest(scenario, RunRequest.ClockChoice.VIRTUAL, Set.of());
        LiveFaults faults = new LiveFaults(scenario);
        try (Transport nodes = new EmbeddedTransport(NodeFactory::create, 1);
                FrameStepper stepper = new FrameStepper(new Run(request, nodes, temp, new RunReport()), faults);
                LiveServer server = new LiveServer(
                        new Access("0", false, List.of(), null),
                        new LiveApi(faults, new LiveState(scenario), metrics, SchemeRegistry.BUILT_IN))) {
            for (int frame = 0; frame < 6; frame++) {
                metrics.add(stepper.next());
            }
            Map<String, Double> values = Http.send(server.url(), "GET /metrics", "")
                    .body()
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.replaceAll("multicell_|,?scheme=\"rzf\"|\\w+=|\"", "")
                            .split(" "))
                    .collect(Collectors.toMap(words -> words[0], words -> Double.valueOf(words[1])));

            // Of the five reports since the fault began, the queue holds two of 117 bytes.
            assertThat(values)
                    .containsEntry("shared_link_queue_bytes{ring>outside}", 234.0)
                    .containsEntry("shared_link_drops_total{ring>outside}", 3.0)
                    .containsEntry("link_drops_total{bs-1>controller}", 3.0)
                    .containsEntry("link_drops_total{bs-0>controller}", 0.0)
                    .containsEntry("link_queue_bytes{bs-1>controller}", 0.0)
                    .containsEntry("cell_symbols_total{bs-1}", 6 * 2 * 70.0);
            assertThat(values.get("link_transit_seconds_total{bs-1>controller}"))
                    .isBetween(0.002, 0.003);
            assertThat(values.get("cell_symbol_errors_total{bs-1}")).isGreaterThan(300);
            assertThat(values.get("cell_symbol_errors_total{bs-0}")).isLessThan(100);
        }
    }
}
