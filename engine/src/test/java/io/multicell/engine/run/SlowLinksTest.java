package io.multicell.engine.run;

import static io.multicell.engine.run.FrameRecord.Mode.CRASHED;
import static io.multicell.engine.run.FrameRecord.Mode.FALLBACK;
import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What delay, loss and crashes do to the schemes. */
class SlowLinksTest {
    private static final long MS = 1_000_000;

    @ParameterizedTest
    @CsvSource({"star, 0ms, 10", "star, 3ms, 13", "mesh, 0ms, 5", "mesh, 3ms, 8"})
    void theAutomaticLeadIsTheTimeThatAnAnswerTakes(String topology, String compute, long leadMs) {
        Played played = Played.of(
                "full-ci-prob", "links.delay=5ms", "topology=" + topology, "controller.compute_time=" + compute);
        assertThat(played.result().leadNs()).isEqualTo(leadMs * MS);
        assertThat(played.messages(Fate.FATE_LATE)).isZero();
        assertThat(stations(played)).allMatch(station -> station.decisionCells() == 3);
    }

    @Test
    void theAutomaticLeadAllowsForSerialisation() {
        // A report of 117 bytes, then an acknowledgement of 17 and a decision of 940, at 4 µs a byte.
        assertThat(Played.of("full-ci-prob", "frames=1", "links.rate=2Mbit/s")
                        .result()
                        .leadNs())
                .isEqualTo((117 + 17 + 940) * 4000L);
    }

    @ParameterizedTest
    @CsvSource({"full-ci-prob, star", "comp, mesh", "partial-ci-prob, star", "stat-ci, star", "stat-ci, mesh"})
    void nothingIsLateOnTheBaseLinksWhateverTheyAre(String scheme, String topology) {
        Played played = Played.of(
                scheme,
                "topology=" + topology,
                "frames=40",
                "links.delay=7ms",
                "links.jitter=25ms",
                "links.rate=900kbit/s",
                "statistics.period=135ms",
                "controller.compute_time=2ms",
                "channel.speed=0km/h");
        assertThat(played.messages(Fate.FATE_LATE)).isZero();
        assertThat(stations(played)).allMatch(station -> station.decisionCells() == 3);
    }

    @Test
    void tooShortALeadFallsBackInEveryFrameAndScoresAsUncoordinated() {
        Played late = Played.of("full-ci-prob", "links.delay=5ms", "lead=9ms");
        Played alone = Played.of("uncoordinated");
        assertThat(late.result().share(StationEvent.FALLBACK)).isEqualTo(1);
        assertThat(late.messages(Fate.FATE_LATE)).isEqualTo(60);
        assertThat(late.powers()).isEqualTo(alone.powers());
        assertThat(late.result().ser()).isEqualTo(alone.result().ser());
        assertThat(late.result().targetMet()).isEqualTo(alone.result().targetMet());
    }

    @ParameterizedTest
    @ValueSource(strings = {"partition: [controller]", "crash: controller", "link: controller, loss: 100%"})
    void capsCarryACellThroughAnOutageThatFullCiCannot(String effect) {
        String outage = "faults=[{at: 45ms, for: 30ms, " + effect + "}]";
        for (int bs = 0; bs < 3; bs++) {
            assertThat(Played.of("full-ci-prob", "frames=10", outage).framesIn(FALLBACK, bs))
                    .containsExactly(5, 6, 7);
        }
        Played partial = Played.of("partial-ci-prob", "frames=10", outage);
        assertThat(partial.result().share(StationEvent.FALLBACK)).isZero();
        assertThat(partial.frames())
                .extracting(f -> f.stations().get(0).decisionFrame().orElseThrow())
                .containsExactly(0, 1, 2, 3, 4, 4, 4, 4, 8, 9);
        assertThat(Played.of("stat-ci", "frames=10", outage).powers())
                .isEqualTo(Played.of("stat-ci", "frames=10").powers());
    }

    @Test
    void capsExpire() {
        String cut = "faults=[{at: 15ms, partition: [controller]}]";
        assertThat(Played.of("partial-ci-prob", "frames=13", cut).framesIn(FALLBACK, 0))
                .containsExactly(11, 12);
        assertThat(Played.of("stat-ci", "frames=8", "statistics.period=20ms", cut)
                        .framesIn(FALLBACK, 0))
                .containsExactly(6, 7);
    }

    @ParameterizedTest
    @ValueSource(strings = {"full-ci-prob", "comp", "cbf-det"})
    void theCoordinatorServesTheCellsThatItHeard(String scheme) {
        Played played = Played.of(scheme, "frames=2", "faults=[{at: 5ms, link: bs-1>controller, loss: 100%}]");
        assertThat(played.frames().get(1).stations())
                .extracting(Station::decisionCells)
                .containsExactly(2, 0, 2);
        assertThat(played.framesIn(FALLBACK, 1)).containsExactly(1);
    }

    @Test
    void aDistantCellDoesNotHoldUpTheNearOnes() {
        Played played = Played.of(
                "full-ci-prob",
                "frames=4",
                "links.delay=2ms",
                "lead=4ms",
                "links.overrides=[{link: bs-2, delay: 30ms}]");
        assertThat(played.frames().get(3).stations())
                .extracting(Station::decisionCells)
                .containsExactly(2, 2, 0);
    }

    @Test
    void meshNodesActOnTheirOwnViews() {
        Played played = Played.of(
                "full-ci-prob", "frames=2", "topology=mesh", "faults=[{at: 5ms, link: bs-0>bs-1, loss: 100%}]");
        assertThat(played.frames().get(1).stations())
                .extracting(Station::decisionCells)
                .containsExactly(3, 2, 3);
    }

    @Test
    void aLateDecisionIsCountedAndDropped() {
        Played played =
                Played.of("comp", "frames=4", "faults=[{at: 10ms, for: 1ms, link: controller>bs-0, delay: 10ms}]");
        assertThat(played.framesIn(FALLBACK, 0)).containsExactly(1);
        assertThat(played.messages(Fate.FATE_LATE)).isEqualTo(1);
        assertThat(played.powers().subList(2, 4))
                .isEqualTo(Played.of("comp", "frames=4").powers().subList(2, 4));
    }

    @Test
    void aCrashedCellLosesEverySymbol() {
        Played played = Played.of("full-ci-prob", "frames=4", "faults=[{at: 10ms, for: 15ms, crash: bs-1}]");
        assertThat(played.framesIn(CRASHED, 1)).containsExactly(1, 2);
        assertThat(played.frames().get(1).users().subList(2, 4))
                .allMatch(user -> user.errors() == 70 && user.targetMet() == 0);
        assertThat(played.frames().get(3).stations()).allMatch(station -> station.decisionCells() == 3);
    }

    @Test
    void aSilentFallbackRadiatesNothing() {
        Played played = Played.of("comp", "frames=2", "fallback=silent", "faults=[{at: 5ms, crash: controller}]");
        assertThat(played.powers().get(0)).isPositive();
        assertThat(played.powers().get(1)).isZero();
    }

    @Test
    void duplicatesChangeNothingAndCorruptionIsCaught() {
        Played doubled = Played.of("comp", "frames=3", "links.duplicate=100%");
        assertThat(doubled.powers()).isEqualTo(Played.of("comp", "frames=3").powers());
        assertThat(doubled.messages(Fate.FATE_LATE)).isZero();
        Played damaged = Played.of("comp", "frames=3", "faults=[{at: 5ms, link: controller>bs-2, corrupt: 100%}]");
        assertThat(damaged.messages(Fate.FATE_DROPPED_CORRUPT)).isEqualTo(2);
        assertThat(damaged.framesIn(FALLBACK, 2)).containsExactly(1, 2);
    }

    @Test
    void oldCsiCostsPowerIfItsAgeIsAllowedForAndErrorsIfNot() {
        SchemeResult fresh = Played.of("full-ci-prob").result();
        SchemeResult predicted = Played.of("full-ci-prob", "links.delay=15ms").result();
        SchemeResult ignored = Played.of("full-ci-prob", "links.delay=15ms", "csi.ageing=ignore")
                .result();
        assertThat(predicted.value(Metric.MEDIAN_POWER).orElseThrow())
                .isGreaterThan(fresh.value(Metric.MEDIAN_POWER).orElseThrow() + 1);
        assertThat(predicted.targetMet()).isGreaterThan(0.75);
        assertThat(ignored.targetMet()).isLessThan(0.5);
        assertThat(ignored.ser().low()).isGreaterThan(predicted.ser().high());
    }

    @Test
    void aFaultOnOneLinkLeavesTheOthersDrawsAlone() {
        String[] lossy = {"frames=60", "links.loss=30%", "links.jitter=1ms", "lead=8ms"};
        Played before = Played.of("comp", lossy);
        Played after = Played.of(
                "comp",
                lossy[0],
                lossy[1],
                lossy[2],
                lossy[3],
                "faults=[{at: 0ms, link: bs-0>controller, delay: 2ms, loss: 50%, duplicate: 50%}]");
        assertThat(losses(after, 0)).isNotEqualTo(losses(before, 0));
        assertThat(losses(after, 1)).isEqualTo(losses(before, 1)).contains(0L, 1L);
    }

    private static List<Long> losses(Played played, int bs) {
        LinkId up = new LinkId(NodeId.station(bs), NodeId.controller());
        return played.frames().stream()
                .map(frame -> frame.traffic().of(up, Kind.KIND_CSI).dropped())
                .toList();
    }

    private static List<Station> stations(Played played) {
        return played.frames().stream()
                .flatMap(frame -> frame.stations().stream())
                .toList();
    }
}
