package io.multicell.engine.choice;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.results.Metric;
import io.multicell.engine.run.NodeFactory;
import io.multicell.engine.run.Runner;
import io.multicell.engine.sampling.Proportion;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SettingRunTest {
    private static final int DROPS = 24;

    @Test
    void aCertainMissIsJudgedOnTheTrueSymbolsWhereDropsDifferInThem() {
        // Two periods of ten carry data, but all ten do where a message is lost and a base station falls back.
        Scenario scenario = ScenarioReader.read(
                null,
                List.of(
                        "schemes=comp",
                        "drops=" + DROPS,
                        "frames=1",
                        "frame.symbols=10",
                        "radio.pilots=8",
                        "fallback=uncoordinated",
                        "links.loss=20%"));
        Stage stage = new Stage(scenario, IntStream.range(0, DROPS).boxed().toList(), DROPS);
        try (Transport transport = new EmbeddedTransport(NodeFactory::create, 1)) {
            Runner runner = new Runner(transport, 1, () -> {});
            Proportion all = run(stage, 1, runner).figures(DROPS).errors();
            assertThat(all.trials() % DROPS).isPositive();
            assertThat(all.count()).isPositive();

            assertThat(run(stage, all.value(), runner).certainMiss()).isEmpty();
            assertThat(run(stage, Math.nextDown(all.value()), runner).certainMiss())
                    .isPresent();
            // A miss that is certain is still found before the last drop.
            SettingRun hopeless = run(stage, all.value() / 100, runner);
            assertThat(hopeless.certainMiss()).isPresent();
            assertThat(hopeless.dropsPlayed()).isLessThan(DROPS);
        }
    }

    private static SettingRun run(Stage stage, double limit, Runner runner) {
        return new SettingRun(
                stage,
                stage.scenario().schemes().get(0),
                new TargetAndEta(20, null, Map.of()),
                new Criteria(Metric.SER, limit, Metric.MEDIAN_POWER, null),
                runner);
    }
}
