package io.multicell.emulator.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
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
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CodedLiveTest {
    @Test
    void theStateAndTheMetricsShowTheBlocksThatACrashBreaks(@TempDir Path temp) throws IOException {
        // MCS 0 puts 24 bits in each of six blocks of 70 periods.
        Scenario scenario = ScenarioReader.read(
                null, List.of("schemes=cbf-prob", "radio.mcs=0", "faults=[{at: 10ms, crash: bs-1}]"));
        LiveFaults faults = new LiveFaults(scenario);
        LiveState state = new LiveState(scenario);
        Metrics metrics = new Metrics();
        RunRequest request = new RunRequest(scenario, RunRequest.ClockChoice.VIRTUAL, Set.of());
        try (Transport nodes = new EmbeddedTransport(NodeFactory::create, 1);
                FrameStepper stepper = new FrameStepper(new Run(request, nodes, temp, new RunReport()), faults);
                LiveServer server = new LiveServer(
                        new Access("0", false, List.of(), null),
                        new LiveApi(faults, state, metrics, SchemeRegistry.BUILT_IN))) {
            for (int frame = 0; frame < 2; frame++) {
                LiveFrame played = stepper.next();
                state.add(played);
                metrics.add(played);
            }
            JsonNode frames =
                    Http.send(server.url(), "GET /api/state", "").json().at("/frames/cbf-prob");

            assertThat(frames.at("/0/throughput_mean").asDouble()).isCloseTo(24 / 70.0, within(1e-7));
            assertThat(frames.at("/1/bler").asDouble()).isCloseTo(1 / 3.0, within(1e-7));
            assertThat(Http.send(server.url(), "GET /metrics", "").body())
                    .contains(
                            "multicell_blocks_total{scheme=\"cbf-prob\"} 12.0",
                            "multicell_block_errors_total{scheme=\"cbf-prob\"} 2.0",
                            "multicell_delivered_bits_total{scheme=\"cbf-prob\"} 240.0",
                            "multicell_throughput_mean{scheme=\"cbf-prob\"} 0.2285");
        }
    }
}
