package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.air.Reception;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.Scheme;
import io.multicell.scheme.SchemeInput;
import io.multicell.scheme.SymbolPrecoder;
import io.multicell.schemes.SchemeRegistry;
import io.multicell.schemes.builtin.BuiltInSchemes;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Symbol-level schemes under QAM: full-ci-qam, and users' own. */
class QamPrecoderTest {
    private record Vectors(String name, boolean takesQam, Function<SchemeInput, double[][][]> answer)
            implements SymbolPrecoder {
        @Override
        public double[][][] precode(SchemeInput p) {
            return answer.apply(p);
        }
    }

    private record Beams(String name, Function<SchemeInput, double[][][]> answer) implements Beamformer {
        @Override
        public double[][][] beams(SchemeInput p) {
            return answer.apply(p);
        }
    }

    @Test
    void underQpskWithExactCsiFullCiQamIsFullCiAlsoWhenItBacksOff() {
        String[] settings = {"radio.max_power=0.01mW", "frames=3"};
        Played fullCi = Played.of(exact("full-ci-prob", settings), Played.CLUSTER);
        Played qam = Played.of(exact("full-ci-qam", settings), Played.CLUSTER);
        assertThat(backOffDb(fullCi)).isPositive();
        assertThat(qam.powers()).isEqualTo(fullCi.powers());
        assertThat(users(qam)).usingRecursiveComparison().isEqualTo(users(fullCi));
    }

    /** Were periods scaled or backed off apart, the inner levels would scatter, and the fitted SINRs would differ. */
    @ParameterizedTest
    @CsvSource({"star, least", "mesh, least", "star, full", "mesh, full"})
    void allUsersOfMixedModulationsKeepOneGainWhereThePowerLimitBinds(String topology, String power) {
        Played played = Played.of(
                exact(
                        "full-ci-qam",
                        "topology=" + topology,
                        "radio.power=" + power,
                        "radio.mcs=[5, 12, 20, 5, 12, 20]",
                        "radio.sinr=55dB",
                        "radio.max_power=0.1W",
                        "frame.symbols=400",
                        "frames=1"),
                Played.CLUSTER);
        assertThat(played.framesIn(Mode.DECISION, 0)).hasSize(1);
        assertThat(backOffDb(played) > 0).isEqualTo(power.equals("least"));
        double first = db(users(played).get(0));
        assertThat(first).isBetween(30.0, 55.0);
        assertThat(users(played)).allSatisfy(user -> {
            assertThat(db(user)).isCloseTo(first, within(1.2));
            assertThat(user.errors()).isZero();
        });
    }

    /** Its two base stations cancel each other but for a hundredth, which any other scale for one of them would undo. */
    @ParameterizedTest
    @ValueSource(strings = {"star", "mesh"})
    void aPluginPastTheLimitHasAllPeriodsAndBaseStationsScaledAlike(String topology) {
        Scheme scheme = new Vectors(
                "loud",
                true,
                p -> Arrays.stream(p.symbols())
                        .map(period -> new double[][] {
                            inverted(p.h()[0][0], period[0], 1), inverted(p.h()[1][0], period[0], -0.99)
                        })
                        .toArray(double[][][]::new));
        Played played = TestSchemes.play(
                exact(
                        "comp",
                        "topology=" + topology,
                        "network={cells: 2, antennas: 1, users: [1, 0]}",
                        "radio.modulation=64qam",
                        "radio.max_power=1e6W",
                        "frames=2"),
                scheme,
                TestSchemes.EMBEDDED);
        assertThat(played.result().scaledDown()).isPositive();
        assertThat(users(played)).allSatisfy(user -> assertThat(db(user)).isGreaterThan(30));
        assertThat(played.frames())
                .allSatisfy(frame -> assertThat(frame.stations().stream()
                                .mapToDouble(FrameRecord.Station::limitedPowerW)
                                .max()
                                .orElseThrow())
                        .isBetween(0.999e6, 1e6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        radio.psk=8            | 8 [3, 3]
        radio.modulation=64qam | 0 [6, 6]
        radio.mcs=[2, 22]      | 0 [2, 8]
        radio.mcs=2            | 4 [2, 2]
        """)
    void everyFormIsToldEachUsersBits(String setting, String expected) {
        Set<String> seen = ConcurrentHashMap.newKeySet();
        Function<SchemeInput, double[][][]> answer = p -> {
            seen.add(p.pskOrder() + " " + Arrays.toString(p.bits()));
            return new double[p.symbols().length == 0 ? 2 : p.symbols().length][2][8];
        };
        Scheme agents = new TestSchemes.Agents(false, node -> p -> {
            seen.add(p.pskOrder() + " " + Arrays.toString(p.bits()));
            return TestSchemes.noBeams(p);
        });
        Scenario scenario = exact("comp", "network={cells: 2, users: 1}", "frames=1", setting);
        for (Scheme scheme : List.of(new Vectors("told", true, answer), new Beams("told", answer), agents)) {
            seen.clear();
            TestSchemes.play(scenario, scheme, TestSchemes.EMBEDDED);
            assertThat(seen).containsExactly(expected);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void linkAdaptationGivesQamOnlyToAPrecoderThatTakesIt(boolean takesQam) {
        Set<Integer> orders = ConcurrentHashMap.newKeySet();
        Scheme scheme = new Vectors("adapted", takesQam, p -> {
            orders.add(p.pskOrder());
            return Arrays.stream(p.symbols())
                    .map(period -> new double[][] {inverted(p.h()[0][0], period[0], Math.sqrt(1000 * p.noiseW()))})
                    .toArray(double[][][]::new);
        });
        Scenario scenario = exact("comp", "network={cells: 1, antennas: 1, users: 1}", "radio.mcs=auto", "frames=2");
        TestSchemes.play(scenario, scheme, TestSchemes.EMBEDDED);
        assertThat(orders).isEqualTo(Set.of(takesQam ? 0 : 4));
    }

    @Test
    void aPluginMayTakeTheName() {
        Scheme mine = new Vectors("full-ci-qam", false, p -> new double[0][][]);
        SchemeRegistry registry = SchemeRegistry.BUILT_IN.with(mine);
        assertThat(registry.get("full-ci-qam")).isSameAs(mine);
        assertThat(registry.replaced()).containsExactly("full-ci-qam");
        assertThat(BuiltInSchemes.isInAll(mine, false, false)).isTrue();
    }

    /** What one antenna sends over the channel h for this multiple of the symbol to arrive. */
    private static double[] inverted(double[] h, double[] symbol, double multiple) {
        double factor = multiple / (h[0] * h[0] + h[1] * h[1]);
        return new double[] {
            factor * (symbol[0] * h[0] + symbol[1] * h[1]), factor * (symbol[1] * h[0] - symbol[0] * h[1])
        };
    }

    private static Scenario exact(String scheme, String... settings) {
        return Played.scenario(
                scheme,
                Stream.concat(Stream.of("csi.error=0", "csi.codec=exact", "decision.bits=24"), Stream.of(settings))
                        .toArray(String[]::new));
    }

    private static List<Reception> users(Played played) {
        return played.frames().stream().flatMap(frame -> frame.users().stream()).toList();
    }

    private static int backOffDb(Played played) {
        return played.frames().get(0).stations().get(0).backOffDb();
    }

    private static double db(Reception user) {
        return 10 * Math.log10(user.sinr()[0]);
    }
}
