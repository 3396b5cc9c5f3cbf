package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.backhaul.link.BorderSide;
import io.multicell.backhaul.meter.Passage;
import io.multicell.engine.results.BusiestLink;
import io.multicell.engine.results.BusiestSite;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import io.multicell.random.Draws;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SharedLinksTest {
    private static final long MS = 1_000_000;
    private static final String[] TWO_CLUSTERS = {
        "radio.power=full", "network.cells=4", "network.clusters=[[0, 1], [2, 3]]"
    };

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anOverloadedBorderDeliversExactlyItsCapacity(boolean twoClusters) {
        Played played = play("rzf", twoClusters, "frames=60", "lead=5ms", port("rate: 100kbit/s, queue: 3kB"));
        List<Passage> arrived = passages(played).stream()
                .filter(one -> one.arrivedNs().isPresent()
                        && !one.message().link().to().isStation())
                .filter(one -> one.arrivedNs().getAsLong() > 0)
                .sorted(Comparator.comparingLong(one -> one.arrivedNs().getAsLong()))
                .toList();
        assertThat(arrived).hasSizeGreaterThan(10);
        for (int i = 1; i < arrived.size(); i++) {
            assertThat(arrived.get(i).arrivedNs().getAsLong()
                            - arrived.get(i - 1).arrivedNs().getAsLong())
                    .isEqualTo(arrived.get(i).message().bytes() * 80_000);
        }
        BorderSide inward = played.scenario().links().borders().get(0).inward();
        assertThat(passages(played).stream()
                        .filter(one -> inward.equals(one.droppedAt()))
                        .count())
                .isPositive()
                .isEqualTo(played.result().traffic().messagesOf(inward).count(Fate.FATE_DROPPED_QUEUE));
        ChaosTest.assertEveryMessageIsAccountedFor(played);
        assertThat(BusiestLink.overloaded(played.result()))
                .extracting(BusiestLink::name)
                .containsExactly("port");
    }

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("shared.seeds", Boolean.getBoolean("test.allSeeds") ? 200 : 20));
    }

    /** Each border is 50% to 95% full, in its fuller direction. */
    @ParameterizedTest
    @MethodSource("seeds")
    void autoLeadIsNeverLateOnBordersThatHaveRoom(long seed) {
        Random random = new Random(Draws.of(seed).bits());
        boolean mesh = random.nextInt(3) == 0;
        boolean twoClusters = random.nextBoolean();
        List<String> settings = new ArrayList<>(List.of(
                "frames=30",
                "seed=" + seed,
                "topology=" + (mesh ? "mesh" : "star"),
                "statistics.period=200ms",
                "links.jitter=" + List.of(0, 0, 3, 25).get(random.nextInt(4)) + "ms",
                "links.overrides=[{link: bs-1, delay: " + random.nextInt(15) + "ms}]"));
        if (!mesh) {
            settings.add("controller.standby=" + List.of("none", "warm", "hot").get((int) (seed % 3)));
        }
        String shared =
                "links.shared=[{name: ring, nodes: [site-1, site-2], delay: 1ms, rate: %s}, {name: port, nodes: ["
                        + (mesh ? "bs-0" : "controller") + "], rate: %s}]";
        List<String> open = new ArrayList<>(settings);
        open.addAll(List.of("frames=1", "links.site_rate=unlimited", shared.formatted("unlimited", "unlimited")));
        List<BusiestLink> loads = BusiestLink.shared(
                play("rzf", twoClusters, open.toArray(String[]::new)).result());
        List<String> rates = Stream.of(0, loads.size() - 2, loads.size() - 1)
                .map(border -> (long) (loads.get(border).loadBps() / (0.5 + 0.45 * random.nextDouble())) + "bit/s")
                .toList();
        settings.addAll(List.of("links.site_rate=" + rates.get(0), shared.formatted(rates.get(1), rates.get(2))));
        Played played = play("rzf", twoClusters, settings.toArray(String[]::new));
        assertThat(played.frames().stream().flatMap(frame -> frame.stations().stream()))
                .as("%s", settings)
                .allMatch(station ->
                        station.mode() == Mode.DECISION && station.decisionCells() == station.clusterCells());
        assertThat(played.result().traffic().of(Kind.KIND_CSI).count(Fate.FATE_LATE))
                .isZero();
        ChaosTest.assertEveryMessageIsAccountedFor(played);
    }

    /** Three reports and three decisions take 7.08 ms of the port. */
    @Test
    void aLeadThatCoversAFramesMessagesAtThePortIsInTime() {
        Played played = play("rzf", false, "frames=6", "lead=8ms", port("rate: 1Mbit/s"));
        assertThat(played.framesIn(Mode.DECISION, 2)).hasSize(6);
        assertThat(played.messages(Fate.FATE_LATE)).isZero();
    }

    @Test
    void aMessagePassesEachQueueInTurn() {
        Played played = play(
                "rzf",
                false,
                "frames=3",
                "network.cells=1",
                "links.rate=8Mbit/s",
                "links.delay=1ms",
                "links.site_rate=4Mbit/s",
                port("rate: 2Mbit/s, delay: 2ms"));
        assertThat(passages(played))
                .filteredOn(one -> one.message().frame() == 2)
                .hasSize(2)
                .allMatch(one -> one.arrivedNs().getAsLong() - one.message().sentNs()
                        == 3 * MS + one.message().bytes() * (1000 + 2000 + 4000));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rzf", "cbf-pricing", "stat-ci"})
    void idealBordersChangeNoResult(String scheme) {
        String fault = "faults=[{at: 20ms, for: 20ms, crash: bs-1}, {link: all, loss: 20%, delay: 1ms}]";
        Played with = play(scheme, true, "frames=8", "links.delay=3ms", fault, port("rate: unlimited"));
        Played without = play(scheme, true, "frames=8", "links.delay=3ms", fault);
        assertThat(with.powers()).isEqualTo(without.powers());
        assertThat(passages(with)).containsExactlyInAnyOrderElementsOf(passages(without));
    }

    @Test
    void aLinkBehindABorderStillDropsWhatItsQueueCannotHold() {
        String[] slow = {"frames=20", "lead=5ms", "links.rate=30kbit/s", "links.queue=1kB", "links.site_rate=none"};
        Played without = play("rzf", false, slow);
        slow[slow.length - 1] = "links.site_rate=unlimited";
        assertThat(play("rzf", false, slow).messages(Fate.FATE_DROPPED_QUEUE))
                .isPositive()
                .isEqualTo(without.messages(Fate.FATE_DROPPED_QUEUE));
    }

    @Test
    void aFaultOnABorderStrikesEveryClusterBehindItAndLowersNoLoad() {
        Played clean = play("rzf", true, "frames=10", port("rate: 100Mbit/s"));
        Played cut = play(
                "rzf",
                true,
                "frames=10",
                port("rate: 100Mbit/s"),
                "faults=[{at: 25ms, for: 30ms, link: 'outside>port', loss: 100%}]");
        for (int bs = 0; bs < 4; bs++) {
            assertThat(cut.framesIn(Mode.FALLBACK, bs)).containsExactly(3, 4, 5);
        }
        for (String field : List.of("busiest_site", "busiest_shared_link")) {
            for (String part : List.of("up_bit_s", "down_bit_s")) {
                assertThat(SummaryEntry.of(cut.result()).part(field, part))
                        .isPositive()
                        .isEqualTo(SummaryEntry.of(clean.result()).part(field, part));
            }
        }
    }

    @Test
    void aSiteOfAMeshSendsItsReportToEveryOther() {
        SchemeResult result = play("rzf", false, "frames=2", "topology=mesh", "network.cells=7")
                .result();
        double linkBps = BusiestLink.of(result).orElseThrow().loadBps();
        assertThat(BusiestSite.of(result).orElseThrow().upBps()).isCloseTo(6 * linkBps, within(1e-6));
    }

    @Test
    void whatStaysWithinASiteIsNotItsLoad() {
        Played played = play(
                "rzf",
                false,
                "frames=1",
                "radio.power=full",
                "network.sectors=3",
                "network.cells=6",
                "network.clusters=site",
                "links.site_rate=1Mbit/s");
        assertThat(played.result().linkUse().onSiteBitsPerSecond()).isPositive();
        assertThat(BusiestSite.of(played.result())).isEmpty();
        assertThat(played.result().leadNs()).isZero();
    }

    private static String port(String conditions) {
        return "links.shared=[{name: port, nodes: [controller], " + conditions + "}]";
    }

    private static Played play(String scheme, boolean twoClusters, String... settings) {
        return Played.of(
                scheme,
                Stream.concat(Stream.of(twoClusters ? TWO_CLUSTERS : new String[0]), Stream.of(settings))
                        .toArray(String[]::new));
    }

    private static List<Passage> passages(Played played) {
        return played.frames().stream()
                .flatMap(frame -> frame.traffic().passages().stream())
                .toList();
    }
}
