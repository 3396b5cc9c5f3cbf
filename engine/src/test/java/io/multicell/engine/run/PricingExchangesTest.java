package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.client.Endpoint;
import io.multicell.backhaul.grpc.client.GrpcTransport;
import io.multicell.backhaul.grpc.client.Timeouts;
import io.multicell.backhaul.grpc.server.NodeServer;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.results.Numbers;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.precoding.Problem;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The two pricing schemes with rounds before each frame. */
class PricingExchangesTest {
    private static final String CBF = "cbf-pricing";
    private static final String WMMSE = "wmmse-pricing";

    @Test
    @Tag("slow")
    void fiftyExchangesOnIdealLinksReachTheOptimumOfCbf() {
        int frames = 0;
        int reached = 0;
        for (int seed = 1; seed <= 20; seed++) {
            Played played = play(
                    CBF,
                    50,
                    "seed=" + seed,
                    "frames=10",
                    "csi.error=0",
                    "csi.codec=exact",
                    "options.cbf-pricing.smoothing=1",
                    "options.cbf-pricing.price_limit=none");
            for (FrameRecord frame : played.frames()) {
                double gapDb = aboveOptimumDb(played, frame.frame());
                frames++;
                reached += frame.targetMet() == frame.symbols() && Math.abs(gapDb) <= 0.2 ? 1 : 0;
            }
            assertThat(played.result().linkUse().upBitsPerFrame()).isEqualTo(50 * 384);
        }
        assertThat(reached).isGreaterThanOrEqualTo(frames * 95 / 100);
    }

    /** A round is 384 bits. Under 10 ms frames, the last two cases overlap. */
    @ParameterizedTest
    @CsvSource({
        "star, 0ms, 1, 384, 0",
        "star, 0ms, 7, 2688, 0",
        "mesh, 2ms, 3, 1152, 6",
        "star, 30ms, 1, 384, 60",
        "mesh, 10ms, 2, 768, 20",
        "star, 5ms, 3, 1152, 30"
    })
    void eachExchangeCostsOneRoundAndOneWayOfLead(
            String topology, String delay, int count, double bits, double leadMs) {
        for (String scheme : List.of(CBF, WMMSE)) {
            Played played = play(scheme, count, "frames=3", "topology=" + topology, "links.delay=" + delay);

            assertThat(played.result().linkUse().upBitsPerFrame()).isEqualTo(bits);
            assertThat(leadMs(played)).isCloseTo(leadMs, within(0.1));
        }
    }

    @Test
    void theLeadFitsTheLongestMessageAndAnEmptyCellTakesNoPart() {
        String[] slow = {"frames=1", "topology=mesh", "links.rate=1Mbit/s", "ofdm.subband=1"};
        Played narrow = play(CBF, 2, with(slow, "network.users=[3,0,1]"));
        Played wide = play(CBF, 2, with(slow, "network.users=[3,0,1]", "ofdm.subcarriers=5"));

        assertThat(List.of(narrow.bits(Kind.KIND_PEER), wide.bits(Kind.KIND_PEER)))
                .containsExactly(2 * 2 * 64L, 5 * 2 * 2 * 64L);
        // Two exchanges, each longer by four subbands of 64 bits.
        assertThat(leadMs(wide) - leadMs(narrow)).isCloseTo(2 * 4 * 0.064, within(1e-9));
    }

    /** With no smoothing and a channel that stands still, a frame's rounds are what they would be with no delay. */
    @ParameterizedTest
    @ValueSource(strings = {"1ms", "10ms", "25ms"})
    void delayCostsNothingOnAStillChannel(String delay) {
        Played played = play(
                CBF,
                10,
                "frames=2",
                "channel.speed=0",
                "csi.error=0",
                "topology=mesh",
                "links.delay=" + delay,
                "options.cbf-pricing.smoothing=1",
                "options.cbf-pricing.price_limit=none");

        FrameRecord frame = played.frames().get(1);
        assertThat(frame.targetMet()).isEqualTo(frame.symbols());
        assertThat(aboveOptimumDb(played, 1)).isCloseTo(0, within(0.05));
    }

    /** Both send one message a frame, on estimates of the same instants, and have it one frame later. */
    @Test
    void oneExchangeAFrameAheadIsTheSchemeWithoutExchanges() {
        String[] settings = {
            "frames=5", "topology=mesh", "links.delay=5ms", "lead=10ms", "channel.speed=3km/h", "warm_up.cbf-pricing=80"
        };
        List<Double> without = play(CBF, 0, settings).powers();
        List<Double> ahead = play(CBF, 1, settings).powers();

        for (int frame = 0; frame < 5; frame++) {
            assertThat(Numbers.dbm(ahead.get(frame))).isCloseTo(Numbers.dbm(without.get(frame)), within(0.01));
        }
    }

    @Test
    void aCellTellsOnlyItsNeighboursAndThoseThatItHasHeardFrom() {
        String[] sparse = {
            "frames=2", "network.cells=7", "topology=mesh", "links.delay=1ms", "options.wmmse-pricing.neighbours=1"
        };
        long oneRound = play(WMMSE, 0, sparse).bits(Kind.KIND_PEER);

        assertThat(oneRound).isBetween(1L, 2 * 14 * 64L);
        assertThat(play(WMMSE, 3, sparse).bits(Kind.KIND_PEER)).isEqualTo(3 * oneRound);
    }

    @Test
    void aPriceAtItsLimitIsStillABackOff() {
        assertThat(play(CBF, 2, "frames=1", "options.cbf-pricing.price_limit=1")
                        .result()
                        .share(StationEvent.BACKED_OFF))
                .isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"cbf-pricing, 0ms", "cbf-pricing, 8ms", "wmmse-pricing, 0ms", "wmmse-pricing, 8ms"})
    void theOthersPlayEveryRoundWithoutACrashedPeerAndItRejoins(String scheme, String delay) {
        String[] settings = {"frames=9", "topology=mesh", "links.delay=" + delay};
        Played whole = play(scheme, 3, settings);
        Played played = play(scheme, 3, with(settings, "faults=[{at: 5ms, for: 30ms, crash: bs-1}]"));

        assertThat(played.framesIn(Mode.CRASHED, 1)).containsExactly(1, 2, 3);
        assertThat(played.framesIn(Mode.LOCAL, 1)).containsExactly(0, 4, 5, 6, 7, 8);
        assertThat(played.framesIn(Mode.LOCAL, 0)).hasSize(9);
        long oneCell = peerBits(whole, 3) / 3;
        assertThat(List.of(peerBits(played, 3), peerBits(played, 8))).containsExactly(2 * oneCell, 3 * oneCell);
    }

    @Test
    @Tag("slow")
    void lossyLinksGiveTheSameResultsOnGrpc() throws IOException {
        Credentials credentials = new Credentials("1.0", "secret");
        Map<NodeId, Endpoint> endpoints = new TreeMap<>();
        List<NodeServer> servers = new ArrayList<>();
        for (NodeId id : Topology.Kind.STAR.of(3).nodes()) {
            NodeServer server = new NodeServer(
                    id,
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                    credentials,
                    NodeFactory::create,
                    1);
            servers.add(server);
            endpoints.put(id, new Endpoint(new Address("127.0.0.1", server.port())));
        }
        Duration patience = Duration.ofSeconds(60);
        try (Transport grpc = new GrpcTransport(endpoints, credentials, new Timeouts(patience, patience, patience))) {
            for (String scheme : List.of(CBF, WMMSE)) {
                for (String links : List.of("", "delay: 1ms, jitter: 4ms, ")) {
                    Played embedded = play(
                            scheme,
                            3,
                            "frames=5",
                            "warm_up." + scheme + "=2",
                            "topology=" + (scheme.equals(CBF) ? "star" : "mesh"),
                            "ofdm={subcarriers: 3, subband: 2}",
                            "links={" + links + "loss: 20%, duplicate: 20%, corrupt: 10%}",
                            "faults=[{at: 13ms, for: 20ms, crash: bs-1}]");
                    Played remote = Played.of(embedded.scenario(), grpc);

                    assertThat(embedded.messages(Fate.FATE_DROPPED_LOSS)).isPositive();
                    assertThat(remote.powers()).isEqualTo(embedded.powers());
                    assertThat(remote.summary()).isEqualTo(embedded.summary());
                }
            }
        } finally {
            servers.forEach(NodeServer::close);
        }
    }

    private static Played play(String scheme, int exchanges, String... settings) {
        String[] common = {"channel.speed=30km/h", "frame.symbols=1", "options." + scheme + ".exchanges=" + exchanges};
        return Played.of(scheme, with(common, settings));
    }

    private static String[] with(String[] first, String... more) {
        return Stream.concat(Stream.of(first), Stream.of(more)).toArray(String[]::new);
    }

    private static double leadMs(Played played) {
        return ((Number) played.summary().get("lead_ms")).doubleValue();
    }

    private static long peerBits(Played played, int frame) {
        return played.frames().get(frame).traffic().of(Kind.KIND_PEER).payloadBits();
    }

    private static double aboveOptimumDb(Played played, int frame) {
        return Numbers.dbm(BeamPower.sentW(played, frame))
                - Numbers.dbm(BeamPower.optimumW(Problem.CBF_DET, played.scenario(), frame));
    }
}
