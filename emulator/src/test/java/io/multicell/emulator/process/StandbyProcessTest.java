package io.multicell.emulator.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.grpc.client.Timeouts;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.transport.Transport;
import io.multicell.emulator.cli.Replay;
import io.multicell.engine.Run;
import io.multicell.engine.results.EpisodeRecorder;
import io.multicell.engine.results.ResultFile;
import io.multicell.engine.run.Episode;
import io.multicell.engine.run.Played;
import io.multicell.engine.run.RunRequest;
import io.multicell.report.RunReport;
import io.multicell.scenario.Scenario;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The controller's process gets SIGKILL and is started again, while a standby's runs on. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@DisabledOnOs(OS.WINDOWS)
@Timeout(180)
@Tag("slow")
class StandbyProcessTest {
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final RestartableNodes nodes = new RestartableNodes();

    @TempDir
    private static Path temp;

    @BeforeAll
    void startAll() throws Exception {
        nodes.startAll(temp, Topology.Kind.STAR.of(2).withStandby().nodes());
    }

    @AfterAll
    void stopAll() {
        nodes.close();
    }

    /** The pattern has a letter for each frame: c for the controller, s for the standby, and f for the fallback. */
    @ParameterizedTest
    @CsvSource({"warm, 'c+f{1,4}s+c+'", "hot, c+s+c+"})
    void aKilledControllerCostsWhatACrashDoesAndReplays(String kind, String pattern, @TempDir Path folder)
            throws Exception {
        // Three heartbeats and the lead of 10 ms are four frames.
        Scenario scenario = Played.scenario(
                "comp",
                "network.cells=2",
                "frame.symbols=4",
                "frames=100000",
                "links.delay=5ms",
                "controller.standby=" + kind);
        NodeId controller = NodeId.controller();
        try (Transport transport = nodes.connect(new Timeouts(PATIENCE, PATIENCE, PATIENCE))) {
            Run run = new Run(
                    new RunRequest(scenario, RunRequest.ClockChoice.VIRTUAL, Set.of()),
                    transport,
                    folder,
                    new RunReport());
            EpisodeRecorder log;
            int frames;
            try (Episode episode = run.start(scenario.schemes().get(0), 0);
                    EpisodeRecorder open = run.recorder(episode.info())) {
                log = open;
                play(episode, log, 3);
                nodes.kill(controller);
                play(episode, log, 10);
                nodes.start(temp, controller);
                while (!episode.isRunning(controller)) {
                    play(episode, log, 1);
                    Thread.sleep(100);
                }
                play(episode, log, 6);
                frames = episode.earliestEnd();
                episode.endAfter(frames);
                while (episode.hasNext()) {
                    play(episode, log, 1);
                }
            }
            run.add(log);
            run.finish(scenario.asRun(1, frames, List.of()));
        }
        List<Map<String, String>> rows = ResultFile.rows(folder.resolve("frames.csv"));
        for (String bs : List.of("bs0_", "bs1_")) {
            assertThat(rows.stream()
                            .map(row -> (row.get(bs + "coordinator") + row.get(bs + "mode")).substring(0, 1))
                            .collect(Collectors.joining()))
                    .matches(pattern);
            assertThat(rows).map(row -> row.get(bs + "decision_cells")).isSubsetOf("0", "2");
        }
        assertThat(folder.resolve("scenario.yaml")).content().contains("crash: controller");
        Replay.assertExact(folder);
    }

    private static void play(Episode episode, EpisodeRecorder log, int frames) {
        for (int frame = 0; frame < frames; frame++) {
            log.add(episode.next());
        }
    }
}
