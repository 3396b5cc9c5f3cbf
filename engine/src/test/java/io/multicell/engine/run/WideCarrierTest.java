package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.results.BusiestLink;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.engine.sampling.Proportion;
import io.multicell.proto.wire.Kind;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.Scheme;
import io.multicell.scheme.SchemeInput;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WideCarrierTest {
    /** 11 subcarriers in subbands of 4, 4 and 3. */
    private static final List<String> GRID =
            List.of("ofdm={subcarriers: 11, subband: 4}", "frame.symbols=5", "frames=2", "channel.profile=tdl-c");

    /** One beam a user, in the subbands that it chooses. */
    private record MatchedBeams(String name, Predicate<SchemeInput> answers) implements Beamformer {
        @Override
        public double[][][] beams(SchemeInput p) {
            double[][][] w = new double[p.serving().length][p.h().length][8];
            w[0][0][0] = 1e30;
            return answers.test(p) ? w : null;
        }
    }

    @ParameterizedTest
    @CsvSource({
        "full-ci-prob, 183600, 2673216",
        "comp, 183600, 301104",
        "partial-ci-prob, 80784, 14688",
        "cbf-prob, 80784, 31824"
    })
    void thePresetHasThePayloadOfAnNrCarrier(String scheme, double up, double down) {
        Scenario scenario = ScenarioReader.read("nr-20mhz", List.of("drops=1", "frames=1", "schemes=" + scheme));
        SchemeResult result = Played.of(scenario, Played.CLUSTER).result();
        assertThat(result.linkUse().upBitsPerFrame()).isEqualTo(up);
        assertThat(result.linkUse().downBitsPerFrame()).isEqualTo(down);
        assertThat(result.linkUse().payloadBitsPerSecond()).isEqualTo(2000.0 * (up + down));
        assertThat(result.ser().trials()).isEqualTo(6 * 8568);
    }

    @ParameterizedTest
    @CsvSource({"comp, all", "comp, '[[0, 2], [1]]'", "slnr, all", "full-ci-prob, all"})
    void vectorsThatTheAirFormsAreThoseThatBaseStationsWould(String scheme, String clusters) {
        List<String> settings = new ArrayList<>(GRID);
        settings.addAll(List.of("radio.power=full", "radio.psk=8", "network.clusters=" + clusters));
        Scenario scenario = Played.scenario(scheme, settings.toArray(String[]::new));
        List<FrameRecord> held = Played.of(scenario, Played.CLUSTER).frames();
        ClockFactory clocks = ClockFactory.virtual(scenario, Played.CLUSTER);
        List<FrameRecord> formed = Played.of(
                        scenario,
                        scenario.schemes().get(0),
                        (given, drop, faults, observer) -> clocks.open(
                                given.toBuilder().setAirFormsVectors(true).build(), drop, faults, observer))
                .frames();
        for (int frame = 0; frame < 2; frame++) {
            assertThat(formed.get(frame).powerW()).isPositive();
            assertThat(formed.get(frame).subbands()).isEqualTo(held.get(frame).subbands());
            assertThat(formed.get(frame).users())
                    .usingRecursiveComparison()
                    .isEqualTo(held.get(frame).users());
        }
    }

    @ParameterizedTest
    @CsvSource({"11, 4, 5, 4", "6, 12, 3, 8", "5, 1, 2, 2"})
    void otherGridsHaveThePayloadThatArithmeticGives(int subcarriers, int width, int symbols, int psk) {
        long subbands = ((long) subcarriers + width - 1) / width;
        long csi = subbands * 3 * 6 * 88;
        long userSymbols = (long) subcarriers * symbols * Integer.numberOfTrailingZeros(psk);
        Map<String, List<Long>> upAndDown = Map.of(
                "full-ci-det", List.of(csi + 6 * userSymbols, 3L * subcarriers * symbols * 104),
                "rzf", List.of(csi + 6 * userSymbols, subbands * 3 * 6 * 104 + 3 * 4 * userSymbols),
                "partial-ci-det", List.of(csi, subbands * 3 * 6 * 16),
                "cbf-prob", List.of(csi, subbands * 6 * 104),
                "cbf-pricing", List.of(subbands * 384, subbands * 384),
                "stat-ci", List.of(0L, 0L));
        String[] grid = {
            "ofdm.subcarriers=" + subcarriers,
            "ofdm.subband=" + width,
            "frame.symbols=" + symbols,
            "radio.psk=" + psk,
            "frames=1"
        };
        upAndDown.forEach((scheme, bits) -> {
            SchemeResult result = play(scheme, grid).result();
            assertThat(List.of((long) result.linkUse().upBitsPerFrame(), (long)
                            result.linkUse().downBitsPerFrame()))
                    .as(scheme)
                    .isEqualTo(bits);
            assertThat(result.share(StationEvent.FALLBACK)).as(scheme).isZero();
        });
        SchemeResult mesh = play(
                        "comp",
                        Stream.concat(Stream.of(grid), Stream.of("topology=mesh"))
                                .toArray(String[]::new))
                .result();
        assertThat((long) mesh.linkUse().upBitsPerFrame())
                .isEqualTo(2 * (csi + 6 * userSymbols))
                .isEqualTo(mesh.paperBitsPerFrame());
    }

    @ParameterizedTest
    @ValueSource(strings = {"comp", "cbf-pricing"})
    void onAFlatChannelSubcarriersShareThePowerOfTheirBandwidth(String scheme) {
        Played narrow = Played.of(scheme, "csi.error=0", "frames=2", "frame.symbols=550", "radio.bandwidth=330kHz");
        Played wide = play(scheme, "csi.error=0", "frame.symbols=50", "channel.profile=flat");
        for (int frame = 0; frame < 2; frame++) {
            assertThat(wide.powers().get(frame)).isCloseTo(narrow.powers().get(frame), withinPercentage(0.5));
        }
        assertThat((double) wide.result().ser().count())
                .isCloseTo((double) narrow.result().ser().count(), within(2.0));
    }

    @Test
    void aSubbandWithNoAnswerFallsBackAloneAndCostsNoPayload() {
        Set<String> seen = ConcurrentHashMap.newKeySet();
        Scheme scheme = new MatchedBeams("mine", p -> {
            seen.add(p.subband() + " of " + p.subbands());
            return p.subband() == 0 || (p.subband() == 2 && p.sinr()[0] < 6);
        });
        Played played = TestSchemes.play(scenario("slnr", "links.rate=1Mbit/s"), scheme, TestSchemes.EMBEDDED);
        assertThat(seen).containsOnly("0 of 3", "1 of 3", "2 of 3");
        FrameRecord frame = played.frames().get(1);
        assertThat(frame.subbands().stream().map(stations -> stations.get(0)))
                .extracting(Station::mode, Station::backOffDb)
                .containsExactly(tuple(Mode.DECISION, 0), tuple(Mode.FALLBACK, 0), tuple(Mode.DECISION, 3));
        assertThat(frame.subbands().get(2).get(0).limitedPowerW()).isCloseTo(100.0 * 3 / 11, withinPercentage(0.2));
        assertThat(played.result().share(StationEvent.FALLBACK)).isCloseTo(1 / 3.0, within(1e-12));
        assertThat(played.result().linkUse().downBitsPerFrame()).isEqualTo(2 * 3 * 6 * 104 + 3 * 4 * 7 * 5 * 2);
        assertThat(played.tally(new LinkId(NodeId.station(0), NodeId.controller()), Kind.KIND_CSI)
                        .sent())
                .isEqualTo(2);
    }

    @Test
    void anAgentIsCalledForEachSubbandInOrderWithItsOwnDraws() {
        List<Integer> order = new ArrayList<>();
        Set<Long> draws = new HashSet<>();
        TestSchemes.play(
                scenario("slnr", "network.cells=1"),
                new TestSchemes.Agents(false, node -> p -> {
                    order.add(p.subband());
                    draws.add(p.rng().nextLong());
                    return TestSchemes.noBeams(p);
                }),
                TestSchemes.EMBEDDED);
        assertThat(order).containsExactly(0, 1, 2, 0, 1, 2);
        assertThat(draws).hasSize(6);
    }

    @Test
    void eachSubbandHasItsOwnPilots() {
        String[] oneUser = {"network={cells: 1, users: 1}", "radio={phase_error: 60deg, sinr: 20dB}", "frames=8"};
        assertThat(play("comp", oneUser).result().ser().value()).isGreaterThan(0.1);
        Played piloted = play("comp", oneUser[0], oneUser[1], oneUser[2], "radio.pilots=4");
        assertThat(piloted.result().ser()).isEqualTo(new Proportion(0, 8 * (55 - 3 * 4)));
    }

    @ParameterizedTest
    @CsvSource({"partial-ci-prob, star", "full-ci-prob, mesh", "stat-ci, star"})
    void threadsChangeNoResult(String scheme, String topology) {
        Scenario scenario = scenario(scheme, "topology=" + topology, "frames=4", "links={delay: 1ms, loss: 20%}");
        try (Transport several = new EmbeddedTransport(NodeFactory.of(scenario.registry(), 3), 3)) {
            Played played = Played.of(scenario, several);
            Played serial = Played.of(scenario, Played.CLUSTER);
            assertThat(played.powers()).isEqualTo(serial.powers());
            assertThat(played.summary()).isEqualTo(serial.summary());
        }
    }

    @Test
    void theBusiestLinkIsTheFullestForItsCapacity() {
        SchemeResult result = play(
                        "comp", "links={rate: 100Mbit/s, overrides: [{link: bs-1>controller, rate: 100kbit/s}]}")
                .result();
        BusiestLink busiest = BusiestLink.of(result).orElseThrow();
        long reportBytes = (result.traffic().of(Kind.KIND_CSI).messageBytes()
                        + result.traffic().of(Kind.KIND_SYMBOLS).messageBytes())
                / 6;
        assertThat(busiest.name()).isEqualTo("bs-1<>controller");
        assertThat(busiest.up().loadBps()).isEqualTo(800.0 * reportBytes);
        assertThat(busiest.down().capacityBps()).hasValue(100_000_000);
        assertThat(SummaryEntry.of(result).overloadsLink()).isTrue();
        assertThat(SummaryEntry.of(play("comp", "links.rate=1Mbit/s").result()).overloadsLink())
                .isFalse();
    }

    @Test
    void aDecisionLargerThanTheUsualQueueIsNotDroppedBehindAnAcknowledgement() {
        Played played = play(
                "full-ci-prob",
                "network={cells: 1, users: 1, antennas: 32}",
                "ofdm={subcarriers: 300, subband: 100}",
                "frame.symbols=10",
                "links.rate=1Gbit/s",
                "statistics.period=10ms",
                "channel.profile=flat");
        assertThat(played.result().linkUse().downBitsPerFrame() / 8).isGreaterThan(256_000);
        assertThat(played.framesIn(Mode.DECISION, 0)).containsExactly(0, 1);
    }

    private static Played play(String scheme, String... settings) {
        return Played.of(scenario(scheme, settings), Played.CLUSTER);
    }

    private static Scenario scenario(String scheme, String... settings) {
        return Played.scenario(
                scheme, Stream.concat(GRID.stream(), Stream.of(settings)).toArray(String[]::new));
    }
}
