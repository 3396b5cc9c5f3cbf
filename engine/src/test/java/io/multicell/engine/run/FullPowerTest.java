package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.air.Air;
import io.multicell.engine.air.AutoTargets;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.builtin.BuiltInSchemes;
import io.multicell.schemes.solver.AgentAdapter;
import io.multicell.schemes.solver.BeamSolver;
import io.multicell.schemes.solver.CapPlanner;
import io.multicell.schemes.solver.LocalSolver;
import io.multicell.schemes.solver.Solver;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What base stations radiate under radio.power: full, and the targets that go with it. */
class FullPowerTest {
    private static final double MOST_W = 2;
    private static final String FULL = "radio.power=full";

    /** Gives each own user a beam of this share of P_max. */
    private record Share(double share, boolean setsPower) implements AgentScheme {
        @Override
        public String name() {
            return "share";
        }

        @Override
        public Agent create(AgentContext node) {
            return p -> {
                double[][] w = TestSchemes.noBeams(p);
                w[2 * node.cell()][0] = Math.sqrt(share * p.maxPowerW());
                return w;
            };
        }
    }

    static Stream<Arguments> everySchemeAndSetting() {
        return BuiltInSchemes.ALL.stream()
                .flatMap(scheme -> Stream.of(
                        Arguments.of(scheme.name(), "star", 1),
                        Arguments.of(scheme.name(), "mesh", 1),
                        Arguments.of(scheme.name(), "star", 3)));
    }

    @ParameterizedTest
    @MethodSource("everySchemeAndSetting")
    void theLoudestOfEachSolveHasTheLimitAndNoneHasMore(String name, String topology, int subcarriers) {
        Played played = Played.of(
                name,
                FULL,
                "radio.max_power=2W",
                "frames=1",
                "frame.symbols=6",
                "topology=" + topology,
                "ofdm.subcarriers=" + subcarriers,
                "ofdm.subband=2",
                "channel.profile=tdl-c");
        Scheme scheme = played.result().scheme();
        Solver solver = Solver.of(scheme);
        boolean beams = solver instanceof BeamSolver || solver instanceof AgentAdapter;
        boolean eachAlone =
                solver instanceof AgentAdapter || solver instanceof CapPlanner || solver instanceof LocalSolver;

        List<List<Station>> subbands = played.frames().get(0).subbands();
        for (int subband = 0; subband < subbands.size(); subband++) {
            double limitW = MOST_W * played.scenario().ofdm().subbands().width(subband) / subcarriers;
            assertThat(subbands.get(subband)).noneMatch(station -> station.mode() == Mode.FALLBACK);
            List<Double> shares = subbands.get(subband).stream()
                    .map(station -> (beams ? station.limitedPowerW() : station.powerW()) / limitW)
                    .sorted()
                    .toList();
            assertThat(shares.get(2)).isLessThanOrEqualTo(1);
            if (!scheme.setsPower()) {
                // A star's decisions are rounded to 12 bits.
                assertThat(shares.get(eachAlone ? 0 : 2))
                        .isGreaterThan(topology.equals("star") && !eachAlone ? 0.998 : 1 - 1e-9);
            }
        }
        assertThat(played.result().scaledDown()).isZero();
        assertThat(played.result().solverFailures()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0.25, false, 1, 0", "4, false, 1, 0", "0.25, true, 0.25, 0", "4, true, 1, 1"})
    void aSchemeThatSetsItsPowerIsOnlyScaledDown(double asked, boolean setsPower, double got, double scaledDown) {
        Played played = TestSchemes.play(new Share(asked, setsPower), FULL, "radio.max_power=2W", "frames=1");

        assertThat(played.frames().get(0).stations())
                .allSatisfy(station -> assertThat(station.limitedPowerW()).isCloseTo(got * MOST_W, within(1e-9)));
        assertThat(played.result().scaledDown()).isEqualTo(scaledDown);
    }

    @ParameterizedTest
    @CsvSource({"comp, slnr, least", "stat-ci, slnr, full", "comp, wmmse-local, full", "comp, uncoordinated, full"})
    void aFallbackRadiatesWhatItsSchemeDoes(String scheme, String fallback, String power) {
        String[] settings = {"radio.power=" + power, "fallback=" + fallback, "frames=2", "links.loss=100%", "lead=0ms"};
        Played cutOff = Played.of(scheme, settings);
        Played itself = Played.of(fallback, settings);

        assertThat(cutOff.framesIn(Mode.FALLBACK, 0)).containsExactly(0, 1);
        assertThat(cutOff.powers()).isEqualTo(itself.powers());
        assertThat(cutOff.frames().get(1).users().get(3).sinr())
                .isEqualTo(itself.frames().get(1).users().get(3).sinr());
    }

    @Test
    void compsErrorsFallAllAlongASweepOfPower() {
        List<Long> errors = Stream.of(-45, -40, -35, -30, -25, -20)
                .map(dbm -> Played.of(
                        "comp",
                        FULL,
                        "radio.max_power=" + dbm + "dBm",
                        "csi.error=0",
                        "csi.codec=exact",
                        "channel.speed=0",
                        "frames=10"))
                .map(played -> played.frames().stream()
                        .flatMap(frame -> frame.users().stream())
                        .mapToLong(user -> user.errors())
                        .sum())
                .toList();

        for (int i = 1; i < errors.size(); i++) {
            assertThat(errors.get(i)).as("%s", errors).isLessThan(errors.get(i - 1));
        }
    }

    @Test
    void autoTargetsFollowTheGainAndAreClippedBeforeTheOffset() {
        Scenario scenario = Played.scenario(
                "comp",
                FULL,
                "network.cells=1",
                "channel.shadowing=0dB",
                "channel.positions=[[1000m,0m],[50m,0m],[9000m,0m]]",
                "radio.max_power=1mW/MHz",
                "radio.bandwidth=10MHz",
                "radio.noise_density=-184dBm/Hz",
                "radio.sinr_offset=-2dB");

        List<Double> db =
                AutoTargets.resolve(scenario, new Air(scenario, 0)).radio().sinrDb();

        // 10 dBm, a gain of 15 − 128.1 dB and noise of −114 dBm, with 4 antennas for 3 users.
        assertThat(db.get(0)).isCloseTo(10 + 15 - 128.1 + 114 + 10 * Math.log10(4 / 3.0) - 2, within(1e-9));
        assertThat(db.subList(1, 3)).containsExactly(23.0, -7.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"comp", "comp-robust", "full-ci-prob"})
    void theFastPathsRunPastTheGeneralSolversLimit(String scheme) {
        Played played =
                Played.of(scheme, FULL, "network.antennas=128", "network.users=8", "frames=1", "frame.symbols=2");

        assertThat(played.framesIn(Mode.DECISION, 0)).containsExactly(0);
    }
}
