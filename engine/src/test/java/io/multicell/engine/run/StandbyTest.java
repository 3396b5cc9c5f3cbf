package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.engine.results.BusiestLink;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import io.multicell.scenario.Scenario;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Three cells on unequal links with jitter, so that no two base stations hear anything at the same time. */
class StandbyTest {
    private static final long MS = 1_000_000;
    private static final String CRASH = "faults=[{at: 45ms, for: 100ms, crash: controller}]";
    private static final String UNEQUAL =
            "links={delay: 2ms, jitter: 1ms, rate: 2Mbit/s, overrides: [{link: bs-1, delay: 9ms}]}";
    /** For comparing with no standby, since lead: auto then allows for no heartbeat. */
    private static final String SAME_LEAD = "lead=24ms";

    private static final int FRAMES = 26;
    /** An 18-byte heartbeat every 10 ms. */
    private static final double HEARTBEAT_BPS = 14_400;

    @ParameterizedTest
    @CsvSource({"comp, 10", "comp, 3", "full-ci-prob, 10", "wmmse-team, 25"})
    void aWarmStandbyLosesAtMostThreeHeartbeatsAndALeadAndTheReturnNone(String scheme, int heartbeatMs) {
        List<Double> clean = play(scheme, "warm").powers();
        for (int atMs = 40; atMs < 50; atMs += 3) {
            Played played = play(
                    scheme,
                    "warm",
                    "controller.heartbeat=" + heartbeatMs + "ms",
                    "faults=[{at: " + atMs + "ms, for: 110ms, crash: controller}]");
            long untilNs = (atMs + 3L * heartbeatMs) * MS
                    + played.result().firstEpisode().leadNs();
            List<Integer> lost = played.framesIn(Mode.FALLBACK, 0);
            long fromNs = atMs * MS;
            // The answers under way at the crash still arrive, so the frames lost are later by up to the slowest link's
            // time.
            assertThat(lost)
                    .isNotEmpty()
                    .allMatch(frame -> 10 * MS * frame >= fromNs && 10 * MS * frame <= untilNs + 11 * MS);
            assertThat(10 * MS * lost.size()).isLessThan(untilNs - fromNs + 10 * MS);
            for (FrameRecord frame : played.frames()) {
                if (!lost.contains(frame.frame())) {
                    assertThat(frame.powerW()).as("frame %d", frame.frame()).isEqualTo(clean.get(frame.frame()));
                }
            }
            assertThat(coordinators(played, lost.get(lost.size() - 1) + 1)).containsOnly("standby");
            assertThat(coordinators(played, FRAMES - 1)).containsOnly("controller");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"comp", "full-ci-prob", "partial-ci-prob", "stat-ci"})
    void aHotStandbyLosesNoFrame(String scheme) {
        // Stat-ci's caps then last for only three frames.
        String period = "statistics.period=10ms";
        List<Double> clean = play(scheme, "hot", period).powers();
        for (int forMs : new int[] {1, 14, 98, 103}) {
            Played played = play(scheme, "hot", period, "faults=[{at: 45ms, for: " + forMs + "ms, crash: controller}]");
            assertThat(played.powers()).as("after a crash of %d ms", forMs).isEqualTo(clean);
            assertThat(coordinators(played, 12)).containsOnly(forMs > 50 ? "standby" : "controller");
            assertThat(coordinators(played, FRAMES - 1)).containsOnly("controller");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"warm", "hot"})
    void aStandbyThatCrashesChangesNothing(String kind) {
        Played played = play("comp", kind, SAME_LEAD, "faults=[{at: 45ms, for: 100ms, crash: standby}]");
        assertThat(played.powers()).isEqualTo(play("comp", "none", SAME_LEAD).powers());
    }

    @Test
    void aSplitNetworkIsTwoSmallerClusters() {
        Played played = play("comp", "warm", "faults=[{at: 45ms, partition: [bs-0, standby]}]");
        assertThat(coordinators(played, 20)).containsExactly("standby", "controller", "controller");
        assertThat(played.frames().get(20).stations())
                .map(Station::decisionCells)
                .containsExactly(1, 2, 2);
    }

    @Test
    void aStationThatHearsNeitherStaysWithTheController() {
        Played played = play("comp", "warm", "faults=[{at: 0ms, crash: standby}, {at: 45ms, crash: controller}]");
        assertThat(played.tally(new LinkId(NodeId.station(0), NodeId.standby()), Kind.KIND_CSI)
                        .sent())
                .isZero();
    }

    @Test
    void standingCapsOutlastTheControllerAndComeOnlyFromTheOneThatIsFollowed() {
        String period = "statistics.period=30ms";
        LinkId fromStandby = new LinkId(NodeId.standby(), NodeId.station(0));
        Played clean = play("stat-ci", "warm", period);
        assertThat(clean.tally(fromStandby, Kind.KIND_STATISTICS).sent()).isZero();
        assertThat(play("stat-ci", "none", period, CRASH).framesIn(Mode.FALLBACK, 0))
                .isNotEmpty();

        Played played = play("stat-ci", "warm", period, CRASH);
        assertThat(played.powers()).isEqualTo(clean.powers());
        assertThat(coordinators(played, 14)).containsOnly("standby");
        assertThat(coordinators(played, FRAMES - 1)).containsOnly("controller");
    }

    @ParameterizedTest
    @ValueSource(strings = {"warm", "hot"})
    void agentsMessagesTakeOneWay(String kind) {
        Played played = play("cbf-pricing", kind, CRASH);
        LinkId viaStandby = new LinkId(NodeId.standby(), NodeId.station(0));
        List<Integer> relayed = played.frames().stream()
                .filter(frame -> frame.traffic().of(viaStandby, Kind.KIND_PEER).sent() > 0)
                .map(FrameRecord::frame)
                .toList();
        assertThat(relayed).containsSequence(10, 11, 12, 13, 14, 15).allMatch(frame -> frame > 7 && frame < 19);
        assertThat(played.result().linkUse().upBitsPerFrame())
                .isEqualTo(play("cbf-pricing", "none").result().linkUse().upBitsPerFrame());
    }

    @Test
    void onlyAHotStandbyHasTheEarlierReports() {
        String[] history = {SAME_LEAD, "csi.history=3", "csi.history_step=10ms", "channel.speed=10km/h"};
        List<Double> clean = play("comp", "none", history).powers();
        String[] crashing = Stream.concat(Stream.of(history), Stream.of(CRASH)).toArray(String[]::new);
        assertThat(play("comp", "hot", crashing).powers().subList(0, 15)).isEqualTo(clean.subList(0, 15));

        Played warm = play("comp", "warm", crashing);
        List<Integer> lost = warm.framesIn(Mode.FALLBACK, 0);
        int first = lost.get(lost.size() - 1) + 1;
        assertThat(warm.powers().get(first)).isNotEqualTo(clean.get(first));
        assertThat(warm.powers().get(first + 2)).isEqualTo(clean.get(first + 2));
    }

    @Test
    void eachClusterHasItsOwnStandbyAndNoneStandsAtASite() {
        Played played =
                play("comp", "warm", "network.clusters=[[0, 2], [1]]", "faults=[{at: 45ms, crash: controller-1}]");
        assertThat(coordinators(played, 20)).containsExactly("controller-0", "standby-1", "controller-0");

        Scenario sectors = Played.scenario(
                "comp", "network.sectors=3", "network.cells=3", "network.clusters=site", "controller.standby=warm");
        assertThat(sectors.links().onSite().keySet()).hasSize(6).noneMatch(LinkId::touchesStandby);
        assertThat(sectors.nodeSites()).containsKey(NodeId.controller()).doesNotContainKey(NodeId.standby());
    }

    @ParameterizedTest
    @ValueSource(strings = {"warm", "hot"})
    void theAutomaticLeadAllowsForHeartbeatsAndForASlowerStandby(String kind) {
        Played played = play(
                "comp",
                kind,
                "links={delay: 1ms, rate: 200kbit/s, overrides: [{link: standby, delay: 6ms}]}",
                "controller.heartbeat=7ms",
                CRASH);
        assertThat(coordinators(played, 13)).containsOnly("standby");
        assertThat(played.messages(Fate.FATE_LATE)).isZero();
    }

    @Test
    void aStandbyTooSlowForTheLeadDoesNotHoldTheControllerBack() {
        Played played =
                play("comp", "hot", "lead=5ms", "links={delay: 2ms, overrides: [{link: standby, delay: 20ms}]}");
        assertThat(played.framesIn(Mode.DECISION, 0)).hasSize(FRAMES);
    }

    @Test
    void theLoadHasTheHeartbeatsAndNoFaultMovesIt() {
        double alone = play("comp", "none").result().backhaulLoadBps();
        for (String faults : List.of("faults=[]", CRASH)) {
            assertThat(play("comp", "warm", faults).result().backhaulLoadBps())
                    .isCloseTo(alone + 6 * HEARTBEAT_BPS, within(1e-6));
            assertThat(play("comp", "hot", faults).result().backhaulLoadBps())
                    .isCloseTo(2 * alone + 6 * HEARTBEAT_BPS, within(1e-6));
        }
        assertThat(play("uncoordinated", "hot").result().traffic().messageBytes())
                .isZero();
    }

    @Test
    void anIdleStandbysLinkIsOverloadedIfItCouldNotTakeOver() {
        Played played = play("comp", "warm", "links={overrides: [{link: 'bs-2<>standby', rate: 50kbit/s}]}");
        BusiestLink busiest = BusiestLink.of(played.result()).orElseThrow();
        assertThat(busiest.name()).isEqualTo("bs-2<>standby");
        assertThat(busiest.isOverloaded()).isTrue();
    }

    @Test
    void refusalsGiveTheReason() {
        assertThatThrownBy(() -> Played.scenario("comp", "topology=mesh", "controller.standby=hot"))
                .hasMessageContaining("controller.standby")
                .hasMessageContaining("each base station decides for itself");
        assertThatThrownBy(() -> Played.scenario("comp", "faults=[{at: 0ms, crash: standby}]"))
                .hasMessageContaining("controller.standby: warm or hot adds one");
    }

    private static Played play(String scheme, String standby, String... settings) {
        return Played.of(
                scheme,
                Stream.concat(
                                Stream.of(
                                        "controller.standby=" + standby,
                                        "frames=" + FRAMES,
                                        "frame.symbols=4",
                                        "network.users=1",
                                        UNEQUAL),
                                Stream.of(settings))
                        .toArray(String[]::new));
    }

    /** By base station. */
    private static List<String> coordinators(Played played, int frame) {
        List<Station> stations = played.frames().get(frame).stations();
        return played.scenario().graph().stations().stream()
                .map(id ->
                        stations.get(id.index()).coordinator(played.scenario().graph(), id.index()))
                .map(node -> node.map(NodeId::toString).orElse("none"))
                .toList();
    }
}
