package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.meter.Passage;
import io.multicell.backhaul.node.Node;
import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.bsnode.BaseStation;
import io.multicell.controller.Cluster;
import io.multicell.controller.Controller;
import io.multicell.controller.exchange.SubbandWorkers;
import io.multicell.engine.air.Air;
import io.multicell.engine.results.BusiestLink;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.phy.Vectors;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.wire.Kind;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.AgentInput;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeError;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClustersTest {
    /** The cells of the two clusters interleave, so that a cluster's numbers are not the network's. */
    private static final List<String> TWO =
            List.of("network.cells=5", "network.clusters=[[0, 2, 4], [1, 3]]", "frames=8", "frame.symbols=6");

    private static final List<Integer> SECOND = List.of(1, 3);

    private static Scenario scenario(String scheme, String... settings) {
        return Played.scenario(
                scheme, Stream.concat(TWO.stream(), Stream.of(settings)).toArray(String[]::new));
    }

    private static Played play(String scheme, String... settings) {
        return Played.of(scenario(scheme, settings), Played.CLUSTER);
    }

    @ParameterizedTest
    @CsvSource({"wmmse, star", "full-ci-prob, mesh", "stat-ci, star", "wmmse-pricing, star", "cbf-pricing, mesh"})
    void aFaultInOneClusterChangesNoMessageOfAnother(String scheme, String topology) {
        String links = "links={delay: 2ms, jitter: 3ms, loss: 5%, rate: 5Mbit/s}";
        String faults = "faults=[{at: 13ms, for: 21ms, crash: " + (topology.equals("star") ? "controller-0" : "bs-0")
                + "}, {at: 15ms, for: 10ms, crash: bs-4}, {at: 5ms, link: bs-2, loss: 50%, delay: 7ms}, {at: 41ms, for: 9ms, partition: [bs-4]}]";
        Heard clean = Heard.of(scenario(scheme, links, "topology=" + topology));
        Heard faulty = Heard.of(scenario(scheme, links, "topology=" + topology, faults));
        assertThat(faulty.messagesTo(true)).isNotEmpty().isEqualTo(clean.messagesTo(true));
        assertThat(faulty.messagesTo(false)).isNotEqualTo(clean.messagesTo(false));
        assertThat(faulty.passages()).isNotEmpty().isEqualTo(clean.passages());
        // Its users do feel the fault, through the air.
        assertThat(faulty.played.frames().get(2).users().get(2).sinr())
                .isNotEqualTo(clean.played.frames().get(2).users().get(2).sinr());
    }

    /** @param messages by receiver: the time, the sender and the content of each */
    private record Heard(Played played, Map<NodeId, List<List<Object>>> messages) {
        static Heard of(Scenario scenario) {
            Map<NodeId, List<List<Object>>> messages = new TreeMap<>();
            try (Transport transport = new EmbeddedTransport(
                    (id, settings) -> listening(
                            NodeFactory.create(id, settings), messages.computeIfAbsent(id, first -> new ArrayList<>())),
                    1)) {
                return new Heard(Played.of(scenario, transport), messages);
            }
        }

        private static Node listening(Node node, List<List<Object>> heard) {
            return (Node) Proxy.newProxyInstance(
                    Node.class.getClassLoader(), new Class<?>[] {Node.class}, (proxy, method, arguments) -> {
                        if (method.getName().equals("receive")) {
                            heard.add(List.of(arguments[0], arguments[1], arguments[2]));
                        }
                        return method.invoke(node, arguments);
                    });
        }

        private static boolean isInSecond(NodeId node) {
            return node.isStation() ? SECOND.contains(node.index()) : node.index() == 1;
        }

        List<List<Object>> messagesTo(boolean second) {
            return messages.entrySet().stream()
                    .filter(node -> isInSecond(node.getKey()) == second)
                    .flatMap(node -> node.getValue().stream())
                    .toList();
        }

        List<Passage> passages() {
            return played.frames().stream()
                    .flatMap(frame -> frame.traffic().passages().stream())
                    .filter(passage -> isInSecond(passage.message().link().from()))
                    .toList();
        }
    }

    /** N(N − 1)K(Nχ_C + χ_S), with K = 2 users a cell, χ_C = 88 bits, and χ_S for the symbols that are shared. */
    @ParameterizedTest
    @CsvSource({"full-ci-prob, 12", "comp, 12", "partial-ci-det, 0", "cbf-prob, 0"})
    void eachClusterOfAMeshCarriesThePapersFormula(String scheme, long symbolBits) {
        Played played = play(scheme, "topology=mesh", "frames=1");
        long sum = 0;
        for (Cluster cluster : played.scenario().clusters()) {
            long n = cluster.cells().size();
            long bits = cluster.topology().links().stream()
                    .mapToLong(link -> played.tally(link, Kind.KIND_CSI).payloadBits()
                            + played.tally(link, Kind.KIND_SYMBOLS).payloadBits())
                    .sum();
            assertThat(bits).isEqualTo(n * (n - 1) * 2 * (n * 88 + symbolBits));
            sum += bits;
        }
        assertThat(played.bits(Kind.KIND_CSI) + played.bits(Kind.KIND_SYMBOLS))
                .isEqualTo(sum)
                .isEqualTo(played.result().paperBitsPerFrame());
    }

    @Test
    void eachClusterHasItsOwnLead() {
        Played played = play("rzf", "links.delay=1ms", "links.overrides=[{link: controller-1, delay: 12ms}]");
        assertThat(played.frames().stream()
                        .flatMap(frame -> frame.traffic().passages().stream())
                        .map(Passage::message)
                        .filter(message -> message.kind() == Kind.KIND_CSI))
                .hasSize(5 * 8)
                .allMatch(report -> report.frame() * 10_000_000L - report.sentNs()
                        == (SECOND.contains(report.link().from().index()) ? 24_000_000 : 2_000_000));
        assertThat(played.result().leadNs()).isEqualTo(24_000_000);
        assertThat(List.of(StationEvent.FALLBACK, StationEvent.PARTIAL, StationEvent.CUT_OFF))
                .allMatch(event -> played.result().share(event) == 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        crash: controller                   | [0, 1, 2, 3, 4]
        partition: [controller]             | [0, 1, 2, 3, 4]
        crash: controller-1                 | [1, 3]
        link: controller>bs-2, loss: 100%   | [2]
        """)
    void controllerNamesThemAll(String fault, String fallingBack) {
        Played played = play("rzf", "faults=[{at: 15ms, for: 10ms, " + fault + "}]");
        assertThat(IntStream.range(0, 5)
                        .filter(bs -> played.framesIn(Mode.FALLBACK, bs).contains(2))
                        .boxed()
                        .toList())
                .hasToString(fallingBack);
        assertThat(played.result().backhaulLoadBps())
                .isCloseTo(play("rzf").result().linkUse().backhaulBitsPerSecond(), withinPercentage(1e-9));
    }

    @Test
    void nodesKnowOnlyTheirClusterAndAllowForTheRest() {
        Scenario scenario = scenario("slnr", "frames=1", "ofdm.subcarriers=12", "radio.max_power=1mW");
        Map<Integer, AgentInput> second = new ConcurrentHashMap<>();
        Set<Long> draws = ConcurrentHashMap.newKeySet();
        Scheme spy = new TestSchemes.Agents(false, node -> p -> {
            draws.add(node.rng().nextLong());
            if (node.peers().length == 1) {
                second.put(node.cell(), p);
            }
            return null;
        });
        TestSchemes.play(scenario, spy, TestSchemes.EMBEDDED);
        assertThat(draws).hasSize(5);
        Air air = new Air(scenario, 0);
        double powerW = 1e-3 / 12;
        List<Integer> users = List.of(2, 3, 6, 7);
        // The cluster's cell 1 is bs-3.
        AgentInput told = Objects.requireNonNull(second.get(1));
        assertThat(told.serving()).containsExactly(0, 0, 1, 1);
        for (int index = 0; index < users.size(); index++) {
            int user = users.get(index);
            double outsideW = powerW * (gain(air, 0, user) + gain(air, 2, user) + gain(air, 4, user));
            double factor = 1 + outsideW / scenario.noiseW();
            assertThat(factor).isGreaterThan(1.001);
            // Statistics travel as 32-bit numbers.
            Percentage close = withinPercentage(1e-3);
            assertThat(Vectors.power(told.h()[index]))
                    .isCloseTo(Vectors.power(air.estimate(3, user, 0, 0)) / factor, close);
            LinkStatistics link = air.statistics(3, user, 0);
            assertThat(told.variance()[index]).isCloseTo(link.variance() / factor, close);
            assertThat(Vectors.power(told.mean()[index])).isCloseTo(Vectors.power(link.mean()) / factor, close);
            assertThat(told.errorStd()[index]).isCloseTo(link.errorStd() / Math.sqrt(factor), close);
            double target = 4 * gain(air, user / 2, user) * powerW / 2 / (scenario.noiseW() + outsideW);
            assertThat(told.sinr()[index])
                    .isCloseTo(Math.max(Math.pow(10, -0.5), Math.min(Math.pow(10, 2.5), target)), close);
        }
    }

    private static double gain(Air air, int bs, int user) {
        LinkStatistics link = air.statistics(bs, user, 0);
        return LinkStatistics.gain(link.mean(), link.variance());
    }

    /** A lone antenna radiates P_max to its one user, so the SINR follows from the channels alone. */
    @Test
    void ratesMeetTheTrueInterferenceOfEveryCell() {
        Played played = play(
                "rzf",
                "network.antennas=1",
                "network.users=1",
                "network.clusters=none",
                "decision.bits=24",
                "frames=1");
        Air air = new Air(played.scenario(), 0);
        for (int user = 0; user < 5; user++) {
            double disturbanceW = played.scenario().noiseW();
            for (int bs = 0; bs < 5; bs++) {
                disturbanceW += bs == user ? 0 : 100 * Vectors.power(air.channel(bs, user, 0));
            }
            double sinr = 100 * Vectors.power(air.channel(user, user, 0)) / disturbanceW;
            assertThat(played.frames().get(0).users().get(user).rate())
                    .isCloseTo(Math.log(1 + sinr) / Math.log(2), withinPercentage(1e-3));
        }
    }

    @Test
    void trafficWithinASiteIsNoBackhaul() {
        String[] settings = {
            "network={cells: 6, sectors: 3, clusters: [[0, 1], [2, 3], [4, 5]]}",
            "links.delay=3ms",
            "faults=[{at: 15ms, for: 20ms, crash: controller-0}]"
        };
        SchemeResult faulty = play("rzf", settings).result();
        SchemeResult clean = play("rzf", settings[0], settings[1]).result();
        // The three clusters send alike, and only the second spans two sites.
        double eachBps = 8 * clean.linkUse().messageBytesPerFrame() / 0.01 / 3;
        assertThat(clean.linkUse().onSiteBitsPerSecond()).isCloseTo(2 * eachBps, withinPercentage(1e-9));
        assertThat(faulty.linkUse().onSiteBitsPerSecond())
                .isLessThan(clean.linkUse().onSiteBitsPerSecond());
        assertThat(List.of(clean.linkUse().backhaulBitsPerSecond(), clean.backhaulLoadBps(), faulty.backhaulLoadBps()))
                .allSatisfy(bps -> assertThat(bps).isCloseTo(eachBps, withinPercentage(1e-9)));
        assertThat(clean.linkUse().payloadBitsPerSecond())
                .isCloseTo(
                        (clean.linkUse().upBitsPerFrame() + clean.linkUse().downBitsPerFrame()) / 0.01 / 3,
                        withinPercentage(1e-9));
        assertThat(BusiestLink.of(clean).orElseThrow().name()).isEqualTo("bs-2<>controller-1");
    }

    @ParameterizedTest
    @CsvSource({"wmmse, star", "slnr, star", "stat-ci, mesh"})
    void aClusterWithoutUsersSendsNothing(String scheme, String topology) {
        Played played = play(
                scheme,
                "topology=" + topology,
                "network.users=[1,0,1,0,1]",
                "faults=[{at: 15ms, for: 10ms, crash: bs-1}]");
        assertThat(played.result().meanStationPowerW()[3]).isZero();
        assertThat(played.result().meanStationPowerW()[2]).isPositive();
        assertThat(played.frames().stream().flatMap(frame -> frame.traffic().passages().stream()))
                .noneMatch(passage -> Heard.isInSecond(passage.message().link().from()));
    }

    @Test
    void clustersAreSolvedSideBySide() {
        CyclicBarrier both = new CyclicBarrier(2);
        Scheme meeting = new TestSchemes.Agents(false, node -> p -> {
            if (node.cell() == 0) {
                assertThatCode(() -> both.await(60, TimeUnit.SECONDS)).doesNotThrowAnyException();
            }
            return TestSchemes.noBeams(p);
        });
        try (Transport transport = new EmbeddedTransport(
                        (id, settings) -> id.isStation()
                                ? new BaseStation(id, settings, meeting, SubbandWorkers.NONE)
                                : new Controller(id, settings, meeting, SubbandWorkers.NONE),
                        2);
                Episode episode = new Episode(scenario("slnr"), meeting, 0, transport)) {
            assertThat(episode.next().stations()).allMatch(station -> station.mode() == Mode.LOCAL);
        }
    }

    @Test
    void theFirstClustersFailureIsTheOneThatIsTold() {
        CountDownLatch secondFailed = new CountDownLatch(1);
        assertThatThrownBy(() -> new ClusterWorkers(2).map(List.of(0, 1), cluster -> {
                    if (cluster == 0) {
                        assertThatCode(secondFailed::await).doesNotThrowAnyException();
                    }
                    secondFailed.countDown();
                    throw new SchemeError("cluster " + cluster);
                }))
                .hasMessage("cluster 0");
    }
}
