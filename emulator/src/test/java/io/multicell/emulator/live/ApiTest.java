package io.multicell.emulator.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.Run;
import io.multicell.engine.run.NodeFactory;
import io.multicell.engine.run.RunRequest;
import io.multicell.input.BadInput;
import io.multicell.report.RunReport;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The server over a cluster that the test steps itself. */
class ApiTest {
    private static final Transport CLUSTER = new EmbeddedTransport(NodeFactory::create, 2);
    private static final String TOKEN = "Authorization: Bearer secret";
    private static final Scenario SCENARIO =
            ScenarioReader.read(null, List.of("schemes=comp,uncoordinated", "frames=1000", "links.delay=1ms"));

    private final LiveFaults faults = new LiveFaults(SCENARIO);
    private final LiveState liveState = new LiveState(SCENARIO);
    private final Metrics metrics = new Metrics();
    private FrameStepper stepper;
    private LiveServer server;

    @BeforeEach
    void start(@TempDir Path temp) {
        stepper = new FrameStepper(
                new Run(
                        new RunRequest(SCENARIO, RunRequest.ClockChoice.VIRTUAL, Set.of()),
                        CLUSTER,
                        temp,
                        new RunReport()),
                faults);
        server = new LiveServer(
                new Access("0", false, List.of("lab"), "secret"),
                new LiveApi(faults, liveState, metrics, SchemeRegistry.BUILT_IN));
    }

    @AfterEach
    void stop() {
        server.close();
        stepper.close();
    }

    @AfterAll
    static void stopCluster() {
        CLUSTER.close();
    }

    @Test
    void theStateFollowsFaultsAsTheyAreAddedAndCleared() throws IOException {
        assertThat(get("/api/state").status()).isEqualTo(503);
        play(2);
        assertThat(add("{\"crash\": \"bs-2\", \"for\": null}").status()).isEqualTo(201);
        add("{link: 'bs-0>controller', delay: 20ms, scheme: comp}");
        play(2);

        JsonNode state = get("/api/state?after=0").json();
        assertThat(state.get("time_ms").asInt()).isEqualTo(30);
        assertThat(state.at("/nodes/2").toString())
                .isEqualTo("{\"node\":\"bs-2\",\"schemes\":{\"comp\":\"crashed\",\"uncoordinated\":\"crashed\"}}");
        assertThat(state.at("/links/0/schemes").findValuesAsText("delay_ms")).containsExactly("21", "1");
        assertThat(state.at("/links/0/schemes").findValuesAsText("faulted")).containsExactly("true", "false");
        assertThat(state.at("/frames/comp").findValuesAsText("frame")).containsExactly("1", "2", "3");
        assertThat(state.at("/frames/comp").findValuesAsText("faults")).containsExactly("0", "2", "2");
        assertThat(state.at("/frames/comp/2/modes").toString()).isEqualTo("[\"fallback\",\"decision\",\"crashed\"]");
        assertThat(state.get("faults").findValuesAsText("state")).containsExactly("active", "active");

        assertThat(send("DELETE /api/faults/1", "", TOKEN).json().get("end_ms").asInt())
                .isEqualTo(40);
        play(1);
        assertThat(get("/api/faults").json().findValuesAsText("id")).containsExactly("2");
        send("DELETE /api/faults", "", TOKEN);
        play(5);
        assertThat(get("/api/state?after=8").json().at("/frames/comp/0/modes").toString())
                .isEqualTo("[\"decision\",\"decision\",\"decision\"]");
    }

    @Test
    void ratesAndMetricsAgreeWithTheFrames() throws IOException {
        play(12);
        JsonNode state = get("/api/state?after=1").json();
        double bytesInTenFrames = sum(state.get("frames").findValues("message_bytes"));
        assertThat(sum(state.get("links").findValues("sent_bps"))).isPositive().isEqualTo(8 * bytesInTenFrames * 10);
        assertThat(state.at("/frames/comp/0/payload_bits").asInt()).isEqualTo(2424 + 3552);
        assertThat(get("/metrics").body().lines())
                .contains(
                        "multicell_frames_total{scheme=\"comp\"} 12.0",
                        "multicell_payload_bits_total{kind=\"decision\",scheme=\"comp\"} " + 12.0 * 3552,
                        "multicell_node_up{node=\"controller\",scheme=\"comp\"} 1.0",
                        "multicell_virtual_time_seconds 0.11");
    }

    @Test
    void onlyALinearSchemeHasARateAndItsShareFromAFallbacksMarginIsGiven() throws IOException {
        play(2);
        JsonNode healthy = get("/api/state?after=0").json().get("frames");
        // comp aims at 10 dB, on estimates with small errors.
        assertThat(healthy.at("/comp/0/rate_mean").asDouble()).isCloseTo(Math.log(11) / Math.log(2), within(0.2));
        assertThat(healthy.at("/comp/0/rate_from_margin").toString()).isEqualTo("0");
        assertThat(healthy.at("/uncoordinated/0/rate_mean").isNull()).isTrue();
        assertThat(gauge("rate_mean")).isCloseTo(healthy.at("/comp/0/rate_mean").asDouble(), within(1e-7));

        add("{link: bs-0, loss: 100%}");
        play(3);
        JsonNode cut = get("/api/state?after=3").json().at("/frames/comp/0");
        assertThat(cut.get("rate_from_margin").asDouble()).isCloseTo(1 / 3.0, within(1e-7));
        assertThat(gauge("rate_from_margin")).isCloseTo(1 / 3.0, within(1e-7));
        assertThat(gauge("rate_mean")).isCloseTo(cut.get("rate_mean").asDouble(), within(1e-7));
    }

    @Test
    void onlyRecentFramesAreKept() throws IOException {
        LiveFrame liveFrame = stepper.next();
        for (int i = 0; i < LiveState.FRAMES_KEPT + 5; i++) {
            liveState.add(liveFrame);
        }
        assertThat(get("/api/state").json().at("/frames/comp")).hasSize(LiveState.FRAMES_KEPT);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "{crash: bs-7}|unknown node 'bs-7'",
                "{crash: bs-0, at: -5ms}|at: cannot be negative",
                "{crash: bs-0, for: -5ms}|for: ",
                "{link: all, rate: 0bit/s}|impossible",
                "{link: all, rate: -1Mbit/s}|rate: ",
                "{link: all, loss: 120%}|loss: ",
                "{link: all, dealy: 1ms}|did you mean delay",
                "{crash: bs-0, at: 10ms}|has passed",
                "{crash: bs-0, drop: 1}|only drop 0",
                "{crash: bs-0, step: 1}|real outage",
                "{crash: bs-0, scheme: stat-ci}|is not one of",
                "{\"crash\": |not valid YAML",
                "''|exactly one of link, partition and crash"
            })
    void aBadFaultIsRefusedWithItsCauseAndTheClusterIsUnharmed(String fault, String cause) throws IOException {
        play(2);
        Http refusal = add(fault);
        assertThat(refusal.status()).isEqualTo(400);
        assertThat(refusal.json().get("error").asText()).contains(cause);
        play(1);
        assertThat(faults.history()).isEmpty();
        assertThat(get("/api/state").body()).contains("\"frame\":2").doesNotContain("fallback", "crashed");
    }

    @Test
    void aChangeNeedsTheToken() throws IOException {
        add("crash: bs-0");
        for (String request : List.of("POST /api/faults", "DELETE /api/faults", "DELETE /api/faults/1")) {
            assertThat(send(request, "crash: bs-1").status()).isEqualTo(401);
            for (String wrong : List.of("Bearer secre", "Bearer secrets", "Bearer", "Basic secret")) {
                assertThat(send(request, "crash: bs-1", "Authorization: " + wrong)
                                .status())
                        .isEqualTo(401);
            }
        }
        assertThat(faults.history()).hasSize(1);
    }

    @Test
    void otherSitesPagesAreKeptOut() throws IOException {
        assertThat(send("GET /api/faults", "", "Host: site.example").status()).isEqualTo(403);
        assertThat(send("GET /metrics", "", "Host: 127.0.0.1.site.example:80").status())
                .isEqualTo(403);
        Http foreign = send("POST /api/faults", "crash: bs-0", TOKEN, "Origin: http://site.example");
        assertThat(foreign.status()).isEqualTo(403);
        assertThat(foreign.head()).doesNotContain("access-control");
        for (String host : List.of("localhost:9000", "127.0.0.1:9000", "[::1]:9000", "LAB")) {
            assertThat(send("GET /api/faults", "", "Host: " + host, "Origin: http://" + host)
                            .status())
                    .isEqualTo(200);
        }
    }

    @Test
    void otherMistakesHaveTheirOwnStatus() throws IOException {
        assertThat(add("#".repeat(LiveApi.MAX_BODY_BYTES + 1)).status()).isEqualTo(413);
        assertThat(get("/api/nothing").status()).isEqualTo(404);
        assertThat(get("/api/state?after=x").body()).contains("after: ");
        assertThat(send("DELETE /api/faults/9", "", TOKEN).status()).isEqualTo(404);
        assertThat(send("PUT /api/faults", "", TOKEN).head()).contains(" 405 ", "allow: get, post, delete");
    }

    @Test
    void aBadAddressIsRefused() {
        assertThatThrownBy(() -> new Access("0.0.0.0:0", false, List.of(), null))
                .hasMessageContaining("--private-network");
        assertThatThrownBy(() -> new Access("localhost:70000", false, List.of(), null))
                .hasMessageContaining("HOST:PORT");
        Access taken = new Access(URI.create(server.url()).getAuthority(), false, List.of(), null);
        assertThatThrownBy(() -> new LiveRun(SCENARIO, taken))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("port 0 picks a free one");
    }

    private void play(int frames) {
        for (int i = 0; i < frames; i++) {
            LiveFrame liveFrame = stepper.next();
            liveState.add(liveFrame);
            metrics.add(liveFrame);
        }
    }

    /** The value of a gauge that comp alone has. */
    private double gauge(String name) throws IOException {
        List<String> lines = get("/metrics")
                .body()
                .lines()
                .filter(line -> line.startsWith("multicell_" + name + "{"))
                .toList();
        assertThat(lines).singleElement().asString().contains("{scheme=\"comp\"} ");
        return Double.parseDouble(lines.get(0).substring(lines.get(0).indexOf(' ') + 1));
    }

    private Http add(String fault) throws IOException {
        return send("POST /api/faults", fault, TOKEN);
    }

    private Http get(String path) throws IOException {
        return send("GET " + path, "");
    }

    private Http send(String request, String body, String... headers) throws IOException {
        return Http.send(server.url(), request, body, headers);
    }

    private static double sum(List<JsonNode> numbers) {
        return numbers.stream().mapToDouble(JsonNode::asDouble).sum();
    }
}
