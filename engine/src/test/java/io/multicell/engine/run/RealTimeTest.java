package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.backhaul.clock.Allowance;
import io.multicell.backhaul.clock.MeasuredTime;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.SimulatedSockets;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.input.BadInput;
import io.multicell.proto.wire.Kind;
import io.multicell.scenario.MeasuredTimes;
import io.multicell.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The wall clock's rules, to the nanosecond, with real time simulated. */
class RealTimeTest {
    private static final long MS = 1_000_000;
    private static final LinkId UP = new LinkId(NodeId.station(0), NodeId.controller());

    private final SimulatedSockets sockets = new SimulatedSockets(TestSchemes.EMBEDDED);

    /** The links add 2 ms, the sockets 10 ms, and the solve 3 ms. */
    @ParameterizedTest
    @CsvSource({"star, 27ms, 0", "star, 26.999999ms, 6", "mesh, 15ms, 0", "mesh, 14.999999ms, 6"})
    void anAnswerTakesItsLinksItsSocketsAndItsSolve(String topology, String lead, int fallbacks) {
        sockets.socketNs = (link, atNs) -> 10 * MS;
        sockets.solveNs = atNs -> 3 * MS;
        WallPlay wall = play(10 * MS, 3 * MS, "topology=" + topology, "lead=" + lead, "links.delay=2ms");

        assertThat(wall.played().framesIn(Mode.FALLBACK, 0)).hasSize(fallbacks);
        wall.assertReplays();
    }

    @Test
    void theAutomaticLeadAddsTheAllowancesToTheScenariosTimes() {
        assertThat(play(10 * MS, 3 * MS, "links.delay=2ms", "controller.compute_time=1ms")
                        .played()
                        .result()
                        .leadNs())
                .isEqualTo(28 * MS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"faults=[]", "faults=[{crash: bs-1}]"})
    void allowancesFarBeyondTheLeadNeitherTurnAReportAwayNorWaitTooLongForOne(String faults) {
        sockets.socketNs = (link, atNs) -> 3 * MS;
        sockets.solveNs = atNs -> MS / 2;
        Allowance allowance = new Allowance(
                new TreeMap<>(Map.of(UP, 2 * MS, new LinkId(NodeId.station(1), NodeId.controller()), 2 * MS)),
                80 * MS,
                500 * MS);

        assertThat(play(allowance, "lead=10ms", faults).played().framesIn(Mode.FALLBACK, 0))
                .isEmpty();
    }

    @Test
    void aFarCellDoesNotMakeTheOthersAnswersLate() {
        sockets.socketNs = (link, atNs) -> link.from().number() == 1 ? 50 * MS : 2 * MS;
        sockets.solveNs = atNs -> MS;
        Allowance allowance = new Allowance(
                new TreeMap<>(Map.of(
                        UP,
                        3 * MS,
                        UP.reversed(),
                        3 * MS,
                        new LinkId(NodeId.station(1), NodeId.controller()),
                        51 * MS)),
                0,
                2 * MS);
        Played played = play(allowance, "lead=20ms").played();

        assertThat(played.framesIn(Mode.FALLBACK, 0)).isEmpty();
        assertThat(played.framesIn(Mode.FALLBACK, 1)).hasSize(6);
    }

    @Test
    void framesStartInRealTime() {
        sockets.socketNs = (link, atNs) -> 20 * MS;
        sockets.harnessNs = atNs -> MS / 10;
        long beganNs = sockets.realNs;
        WallPlay wall = play(21 * MS, 0, "frames=100");

        // From the statistics, five frames before the first report, to the last frame.
        assertThat(sockets.realNs - beganNs).isBetween((50 + 42 + 990) * MS, (50 + 42 + 991) * MS);
        assertThat(wall.figures().behindNs()).isZero();
    }

    @Test
    void aSlowEmulatorLengthensTheRunAndNoMessage() {
        sockets.socketNs = (link, atNs) -> 20 * MS;
        sockets.harnessNs = atNs -> 15 * MS;
        WallPlay wall = play(21 * MS, 0, "frames=20");

        assertThat(wall.played().framesIn(Mode.FALLBACK, 0)).isEmpty();
        assertThat(wall.played().tally(UP, Kind.KIND_CSI).longestTransitNs()).hasValue(20 * MS);
        assertThat(wall.figures().meanFrameNs(10 * MS))
                .as("a round takes 30 ms")
                .isGreaterThan(60 * MS);
    }

    @Test
    void aReplayThatLeavesItsRecordingSaysSo() {
        WallPlay wall = play(MS, MS);
        List<MeasuredTime> longer = new ArrayList<>(wall.times());
        longer.add(longer.get(0));

        assertThatThrownBy(
                        () -> wall.replay(wall.times().subList(1, wall.times().size())))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("does not fit", "drop 0 of rzf, bs-0>controller carries");
        assertThatThrownBy(() -> wall.replay(wall.times().stream()
                        .filter(MeasuredTime.SocketTime.class::isInstance)
                        .toList()))
                .hasMessageContaining("controller solves at");
        assertThatThrownBy(() -> wall.replay(longer)).hasMessageContaining("the drop ends before");
    }

    @Test
    void theWarmUpForgetsItsFirstHalfAndSharesHoldUpsAmongLinks() {
        Allowance allowance = TimedWarmUp.allowance(
                new TreeMap<>(Map.of(UP, inMs(900, 900, 900, 5, 9, 5), UP.reversed(), inMs(900, 20))),
                inMs(900, 900, 900, 2, 3, 5));

        assertThat(allowance)
                .isEqualTo(new Allowance(new TreeMap<>(Map.of(UP, 5 * MS, UP.reversed(), 20 * MS)), 5 * MS, 8 * MS));
    }

    private static List<Long> inMs(long... times) {
        return LongStream.of(times).mapToObj(time -> time * MS).toList();
    }

    private WallPlay play(long socketNs, long solveNs, String... settings) {
        SortedMap<LinkId, Long> links = new TreeMap<>();
        scenario(settings).graph().links().forEach(link -> links.put(link, socketNs));
        return play(new Allowance(links, 0, solveNs), settings);
    }

    private WallPlay play(Allowance allowance, String... settings) {
        Scenario scenario = scenario(settings).with(new MeasuredTimes(Map.of("rzf", allowance), null, Map.of()));
        return WallPlay.of(scenario, scenario.schemes().get(0), sockets);
    }

    private static Scenario scenario(String... settings) {
        return Played.scenario(
                "rzf",
                Stream.concat(Stream.of("network.cells=2", "frames=6", "frame.symbols=2"), Stream.of(settings))
                        .toArray(String[]::new));
    }
}
