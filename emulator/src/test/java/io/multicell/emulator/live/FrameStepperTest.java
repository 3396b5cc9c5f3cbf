package io.multicell.emulator.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Session;
import io.multicell.backhaul.transport.SocketCounts;
import io.multicell.backhaul.transport.Transport;
import io.multicell.emulator.cli.Replay;
import io.multicell.engine.Run;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.run.NodeFactory;
import io.multicell.engine.run.RunRequest;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Step;
import io.multicell.report.RunReport;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameStepperTest {
    private static final int FRAMES_BEFORE_STOP = 30;
    private static final List<String> EFFECTS = List.of(
            "crash: bs-1",
            "crash: bs-2, scheme: comp",
            "partition: [bs-0]",
            "link: all, loss: 30%, duplicate: 20%",
            "link: all, loss: 40%, burst: 15ms",
            "link: bs-1, rate: 1bit/s",
            "link: bs-2, delay: 13ms, jitter: 4ms",
            "link: bs-0, rate: 50kbit/s, corrupt: 10%");

    @TempDir
    Path temp;

    @Test
    void theConsoleShowsWhoIsCutOffOrFollowsAPartialDecision() throws InterruptedException {
        Scenario scenario =
                ScenarioReader.read(null, List.of("schemes=rzf", "topology=mesh", "faults=[{partition: [bs-0]}]"));
        StringWriter text = new StringWriter();
        ConsoleView console = new ConsoleView(new PrintWriter(text), scenario);
        try (Transport transport = new EmbeddedTransport(NodeFactory::create, 1);
                FrameStepper stepper = stepper(scenario, new LiveFaults(scenario), transport)) {
            stepper.next();
            LiveFrame frame = stepper.next();
            for (console.add(frame); !text.toString().contains("Frames "); console.add(frame)) {
                Thread.sleep(100);
            }
        }
        assertThat(text.toString())
                .containsPattern("fell +cut +partial +nodes\n")
                .containsPattern("rzf .* 0% +33.3% +66.7% +0\n");
    }

    @Test
    void withClustersTheConsoleShowsTheRateAndTheBitsWithinSites() throws InterruptedException {
        Scenario scenario = ScenarioReader.read(
                null, List.of("schemes=rzf", "network={cells: 6, sectors: 3, clusters: site}", "fallback=slnr"));
        StringWriter text = new StringWriter();
        ConsoleView console = new ConsoleView(new PrintWriter(text), scenario);
        try (Transport transport = new EmbeddedTransport(NodeFactory::create, 1);
                FrameStepper stepper = stepper(scenario, new LiveFaults(scenario), transport)) {
            LiveFrame frame = stepper.next();
            for (console.add(frame); !text.toString().contains("Frames "); console.add(frame)) {
                Thread.sleep(100);
            }
        }
        assertThat(text.toString())
                .containsPattern("bit/s/Hz .* on site")
                .containsPattern("rzf +\\d+\\.\\d\\d .* ([1-9]\\d+) +\\1 +0% +0% +0% +0\n");
    }

    /** A lead of 70 ms has seven more frames under way when the stop comes. */
    @ParameterizedTest
    @CsvSource({"1, star, 0ms, 31", "2, star, 35ms, 37", "3, mesh, 25ms, 32", "4, star, 3ms, 31"})
    void faultsAddedAndClearedAtRandomAreReplayedExactly(int seed, String topology, String delay, int frames)
            throws IOException {
        Scenario scenario = ScenarioReader.read(
                null,
                List.of(
                        "schemes=full-ci-prob,partial-ci-prob,comp,uncoordinated",
                        "frames=1000000",
                        "frame.symbols=4",
                        "statistics.period=100ms",
                        "topology=" + topology,
                        "links.delay=" + delay,
                        "faults=[{at: 15ms, link: bs-1, loss: 20%}, {at: 200ms, crash: bs-0}]"));
        LiveFaults faults = new LiveFaults(scenario);
        Random random = new Random(seed);
        try (Transport transport = new EmbeddedTransport(NodeFactory::create, 2);
                FrameStepper stepper = stepper(scenario, faults, transport)) {
            for (int frame = 0; stepper.hasNext(); frame++) {
                meddle(faults, random, frame);
                if (frame == FRAMES_BEFORE_STOP) {
                    stepper.endSoon();
                }
                stepper.next();
            }
            RunResult run = stepper.finish();
            assertThat(run.schemes()).allMatch(scheme -> scheme.frames() == frames);
            assertThat(run.scenario().faults()).hasSizeGreaterThan(5);
        }
        Replay.assertExact(temp);
    }

    @Test
    void anEpisodeThatFailsToStartClosesTheEarlierOnes() {
        Scenario scenario = ScenarioReader.read(null, List.of("schemes=comp,rzf,uncoordinated"));
        try (ThirdSessionFails transport = new ThirdSessionFails()) {
            assertThatThrownBy(() -> stepper(scenario, new LiveFaults(scenario), transport))
                    .hasMessage("no third session");
            assertThat(transport.closed).isEqualTo(2);
        }
    }

    private FrameStepper stepper(Scenario scenario, LiveFaults faults, Transport transport) {
        return new FrameStepper(
                new Run(
                        new RunRequest(scenario, RunRequest.ClockChoice.VIRTUAL, Set.of()),
                        transport,
                        temp,
                        new RunReport()),
                faults);
    }

    private static final class ThirdSessionFails implements Transport {
        private final Transport cluster = new EmbeddedTransport(NodeFactory::create, 1);
        private int opened;
        private int closed;

        @Override
        public Session open(NodeSettings settings, List<NodeId> nodes) {
            if (++opened == 3) {
                throw new IllegalStateException("no third session");
            }
            Session real = cluster.open(settings, nodes);
            return new Session() {
                @Override
                public Round exchange(SortedMap<NodeId, Step> steps) {
                    return real.exchange(steps);
                }

                @Override
                public boolean rejoin(NodeId node) {
                    return real.rejoin(node);
                }

                @Override
                public void close() {
                    closed++;
                    real.close();
                }
            };
        }

        @Override
        public SocketCounts socketCounts() {
            return cluster.socketCounts();
        }

        @Override
        public void close() {
            cluster.close();
        }
    }

    private static void meddle(LiveFaults faults, Random random, int nextFrame) {
        if (random.nextBoolean()) {
            String at =
                    random.nextBoolean() ? "" : ", at: " + Math.max(0, 10 * nextFrame - 9 + random.nextInt(30)) + "ms";
            String span = random.nextBoolean() ? "" : ", for: " + (1 + random.nextInt(40)) + "ms";
            faults.add("{" + EFFECTS.get(random.nextInt(EFFECTS.size())) + at + span + "}");
        }
        for (Map<String, Object> fault : faults.list()) {
            if (random.nextInt(6) == 0) {
                faults.clear((Long) fault.get("id"));
            }
        }
    }
}
