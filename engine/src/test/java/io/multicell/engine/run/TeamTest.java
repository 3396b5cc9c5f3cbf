package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** wmmse-team, in which each base station corrects the central beams. */
class TeamTest {
    private static Played play(String scheme, String settings) {
        return Played.of(
                scheme,
                Stream.of(("radio.power=full radio.max_power=10mW channel.rice_factor=none frames=6 " + settings)
                                .split(" "))
                        .map(setting -> setting.replace(":_", ": "))
                        .toArray(String[]::new));
    }

    private static double rate(String scheme, String settings) {
        return IntStream.range(0, 4)
                .mapToObj(seed -> (Number)
                        play(scheme, "seed=" + seed + " " + settings).summary().get("rate_fair"))
                .mapToDouble(Number::doubleValue)
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "topology=star",
                "topology=mesh",
                "network.users=[0,1,3]",
                "ofdm.subcarriers=5 ofdm.subband=3 channel.profile=tdl-c"
            })
    void itMatchesWmmseOnFreshCsiAndBeatsItOnOld(String settings) {
        assertThat(rate("wmmse-team", settings)).isCloseTo(rate("wmmse", settings), withinPercentage(2));
        String old = settings + " lead=20ms";
        assertThat(rate("wmmse-team", old)).isGreaterThan(1.2 * rate("wmmse", old));
    }

    @Test
    void codingTheOthersPartsCostsLittle() {
        assertThat(rate("wmmse-team", "lead=20ms"))
                .isCloseTo(rate("wmmse-team", "lead=20ms topology=mesh"), withinPercentage(0.5));
    }

    @Test
    void theOthersPartsAreMeteredAndInTheLead() {
        Played team = play("wmmse-team", "links.rate=1Mbit/s");
        Played plain = play("wmmse", "links.rate=1Mbit/s");
        // For each of 6 users: 6 complex gains of 12 bits a part, their scale, and the error term.
        long extraBits = 6 * (2 * 6 * 12 + 8 + 16);
        assertThat(team.bits(Kind.KIND_DECISION) - plain.bits(Kind.KIND_DECISION))
                .isEqualTo(6 * 3 * extraBits);
        assertThat(team.result().leadNs() - plain.result().leadNs()).isEqualTo(1000 * extraBits);
        assertThat(team.messages(Fate.FATE_LATE)).isZero();
    }

    @Test
    void aMeshSendsNothingMore() {
        assertThat(play("wmmse-team", "topology=mesh").result().traffic().messageBytes())
                .isEqualTo(play("wmmse", "topology=mesh").result().traffic().messageBytes());
    }

    @ParameterizedTest
    @ValueSource(strings = {"topology=star", "topology=mesh"})
    void theCellsThatAreLeftWorkAsATeam(String topology) {
        String crashed = topology + " faults=[{at:_0ms,crash:_bs-0}]";
        assertThat(play("wmmse-team", crashed).frames().get(5).stations().get(2).decisionCells())
                .isEqualTo(2);
        assertThat(rate("wmmse-team", crashed)).isCloseTo(rate("wmmse", crashed), withinPercentage(2));
        assertThat(rate("wmmse-team", crashed + " lead=20ms")).isGreaterThan(rate("wmmse", crashed + " lead=20ms"));
    }
}
