package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.results.OptionUse;
import io.multicell.scenario.ScenarioReader;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.ClusterShape;
import io.multicell.scheme.Scheme;
import io.multicell.scheme.SchemeInput;
import io.multicell.schemes.SchemeError;
import io.multicell.schemes.SchemeRegistry;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What a Java scheme logs, and which of its options it reads. */
class LogsTest {
    private record Central(Consumer<SchemeInput> work) implements Beamformer {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public double[][][] beams(SchemeInput p) {
            work.accept(p);
            return new double[p.serving().length][p.h().length][p.h()[0][0].length];
        }
    }

    private static final class Agents implements AgentScheme {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public void checkOptions(Map<String, Object> options) {
            assertThat(options.get("checked")).isNotNull();
        }

        @Override
        public int exchanges(Map<String, Object> options) {
            return ((Number) options.get("rounds")).intValue();
        }

        @Override
        public int messageBytes(ClusterShape cluster) {
            return cluster.options().containsKey("size") ? 1 : 2;
        }

        @Override
        public Agent create(AgentContext node) {
            return new Agent() {
                @Override
                public void onMeasure(AgentInput p) {
                    p.log("measured", p.frame());
                }

                @Override
                public double[][] onFrame(AgentInput p) {
                    if (node.cell() == 1) {
                        node.log("gain", (Double) node.options().getOrDefault("gain", 0.0));
                    }
                    return TestSchemes.noBeams(p);
                }
            };
        }
    }

    @Test
    void eachCoordinatorLogsItsOwnSolves() {
        Scheme scheme = new Central(p -> p.log("x", p.subband()));

        assertThat(rows(play(
                        scheme, "frames=1", "network.cells=2", "topology=mesh", "ofdm={subcarriers: 2, subband: 1}")))
                .containsExactly("bs-0 0 0 x 0.0", "bs-0 0 1 x 1.0", "bs-1 0 0 x 0.0", "bs-1 0 1 x 1.0");
    }

    @Test
    void theLimitHoldsForEachFrameOverAllItsSubbands() {
        Scheme scheme = new Central(p -> {
            for (int row = 0; row < 5000; row++) {
                p.log("x", row);
            }
        });

        assertThat(rows(play(scheme, "frames=2", "ofdm={subcarriers: 2, subband: 1}")))
                .hasSize(20_000);
        assertThatThrownBy(() -> play(scheme, "frames=1", "ofdm={subcarriers: 3, subband: 1}"))
                .isInstanceOf(SchemeError.class)
                .hasMessageContainingAll("mine failed in beams", "over 10,000 logged values", "LogsTest")
                .hasMessageNotContaining("SchemeLog");
    }

    @Test
    void aNameIsOneLine() {
        assertThatThrownBy(() -> play(new Central(p -> p.log("a\nb", 1)), "frames=1"))
                .hasMessageContaining("a name of 1 to 200 characters on one line");
    }

    @Test
    void anOptionIsReadAtAnyNodeOrBeforeTheRun() {
        Played played = play(
                new Agents(),
                "frames=1",
                "network.cells=2",
                "options.mine={checked: 1, rounds: 1, size: 1, gain: 0.5, gian: 1}");

        assertThat(rows(played)).containsExactly("bs-0 0 0 measured 0.0", "bs-1 0 0 measured 0.0", "bs-1 0 0 gain 0.5");
        assertThat(notes(played)).singleElement().asString().startsWith("options.mine.gian had no effect");
    }

    @Test
    void aCopyReadsAll() {
        String[] settings = {"frames=1", "options.mine={a: 1, b: 2}"};

        assertThat(notes(play(new Central(p -> {}), settings))).hasSize(2);
        assertThat(notes(play(new Central(p -> new HashMap<>(p.options()).clear()), settings)))
                .isEmpty();
    }

    private static Played play(Scheme scheme, String... settings) {
        SchemeRegistry registry = SchemeRegistry.BUILT_IN.with(scheme);
        List<String> all = new ArrayList<>(List.of("drops=1", "schemes=mine"));
        all.addAll(List.of(settings));
        try (Transport transport = new EmbeddedTransport(NodeFactory.of(registry, 2), 2)) {
            return Played.of(new ScenarioReader(null, registry, note -> {}).with(all), transport);
        }
    }

    private static List<String> notes(Played played) {
        return OptionUse.of(List.of(played.result())).notes();
    }

    private static List<String> rows(Played played) {
        return played.frames().stream()
                .flatMap(frame -> frame.logs().stream())
                .map(row -> NodeId.ofNumber(row.getNode()) + " " + row.getFrame() + " " + row.getSubband() + " "
                        + row.getName() + " " + row.getValue())
                .toList();
    }
}
