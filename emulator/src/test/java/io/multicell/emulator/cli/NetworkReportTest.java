package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.engine.results.ResultFile;
import io.multicell.report.page.Shown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What reports show of sectors, clusters and the traffic within sites. */
class NetworkReportTest {
    private static final String MAP = "Map of users' rates in bit/s/Hz: rzf";

    @TempDir
    Path folder;

    @Test
    void theMapHasTheUsersOfTheFirstDropAndSymbolErrorsWhereThereIsNoRate() throws IOException {
        Shown page = run("drops=2", "schemes=uncoordinated,rzf");
        List<String> lines = Files.readAllLines(folder.resolve("users.csv"));
        List<String> header = List.of(lines.get(0).split(","));

        for (String scheme : List.of("rzf", "uncoordinated")) {
            boolean rated = scheme.equals("rzf");
            JsonNode map = page.figure(rated ? MAP : "Map of users' symbol errors: " + scheme);
            List<String[]> rows = lines.stream()
                    .filter(line -> line.startsWith(scheme + ",0,"))
                    .map(line -> line.split(",", -1))
                    .toList();
            assertThat(map.get("users")).hasSize(42).hasSameSizeAs(rows);
            for (int user = 0; user < rows.size(); user++) {
                String[] row = rows.get(user);
                JsonNode drawn = map.at("/users/" + user);
                Map.of(
                                "x_m",
                                drawn.at("/at/0"),
                                "y_m",
                                drawn.at("/at/1"),
                                rated ? "rate" : "ser",
                                drawn.get("value"),
                                "cluster",
                                map.at("/cells/" + drawn.get("cell") + "/cluster"))
                        .forEach((column, value) -> assertThat(value.asDouble())
                                .as(column)
                                .isEqualTo(Double.parseDouble(row[header.indexOf(column)])));
            }
        }
    }

    @Test
    void withACodeTheMapShowsThroughputEvenUnderASymbolLevelScheme() throws IOException {
        JsonNode map = run("schemes=uncoordinated", "frame.symbols=14", "radio.code_rate=0.5")
                .figure("Map of users' throughputs in bit/s/Hz: uncoordinated");
        JsonNode entry = ResultFile.json(folder.resolve("summary.json")).at("/schemes/0");

        assertThat(sum(map.get("users").findValues("value")) / 42)
                .isPositive()
                .isCloseTo(entry.get("throughput_mean").asDouble(), within(1e-6));
    }

    @Test
    void underWrapAroundEveryClusterIsWholeAndUsersJoinTheNearestCopyOfTheirSite() throws IOException {
        JsonNode map = run().figure(MAP);

        // The sectors of a corner cluster, or their copies, point to one corner.
        double[][] corners = new double[7][];
        for (JsonNode cell : map.get("cells")) {
            JsonNode site = cell.has("copy") ? cell.get("copy") : cell.get("at");
            double angle = Math.toRadians(cell.get("facing").asDouble() + 30);
            double[] corner = {
                site.get(0).asDouble() + 500 / Math.sqrt(3) * Math.cos(angle),
                site.get(1).asDouble() + 500 / Math.sqrt(3) * Math.sin(angle)
            };
            int cluster = cell.get("cluster").asInt();
            corners[cluster] = corners[cluster] == null ? corner : corners[cluster];
            assertThat(corner).containsExactly(corners[cluster], within(1e-3));
        }
        assertThat(map.get("users").findValues("copy")).isNotEmpty();
        for (JsonNode user : map.get("users")) {
            JsonNode site = user.has("copy") ? user.get("copy") : map.at("/cells/" + user.get("cell") + "/at");
            // Copies of a site are √7 site distances apart, so no point is further than this from one.
            assertThat(Math.hypot(
                            user.at("/at/0").asDouble() - site.get(0).asDouble(),
                            user.at("/at/1").asDouble() - site.get(1).asDouble()))
                    .isLessThanOrEqualTo(500 * Math.sqrt(7.0 / 3));
        }
    }

    @Test
    void bitsWithinASiteAreShownApartFromTheBackhaul() throws IOException {
        // The first cluster is one site, and the second spans two.
        Shown page = run("network.cells=9", "network.wrap_around=false", "network.clusters=[[0,1,2],[3,4,5,6,7,8]]");
        JsonNode entry = ResultFile.json(folder.resolve("summary.json")).at("/schemes/0");
        double backhaulBits = entry.get("payload_bit_s").asDouble() * 0.5e-3;
        long allBits = 0;
        for (String kind : List.of("csi", "symbols", "decision")) {
            allBits += entry.at("/payload_bits/" + kind).asLong();
        }

        assertThat(entry.get("on_site_payload_bits").asDouble())
                .isPositive()
                .isCloseTo(allBits - backhaulBits, within(0.01));
        assertThat(page.figures().get(0).at("/series/0/points/0/x").asDouble())
                .isPositive()
                .isCloseTo(backhaulBits, within(0.01));
        assertThat(page.html().contains(" on site.")).isTrue();

        JsonNode bars = page.figure("Load by link: rzf");
        assertThat(bars.at("/series/6/name").asText()).isEqualTo("on site");
        assertThat(sum(bars.at("/series/6").findValues("x"))).isPositive();
        assertThat(sum(bars.get("series").findValues("x")) * 0.5 / 8)
                .isCloseTo(entry.get("message_bytes").asDouble(), within(0.01));
    }

    @Test
    void clustersWithinSitesNeedNoBackhaulUnderAnyScheme() throws IOException {
        Shown page = run(
                "network.cells=6",
                "network.wrap_around=false",
                "network.clusters=site",
                "schemes=rzf,slnr",
                "drops=20");

        assertThat(page.figure("Backhaul over time").get("series").findValuesAsText("y"))
                .containsExactly("0", "0");
        assertThat(sum(page.figure("On-site traffic over time").get("series").findValues("y")))
                .isPositive();
        assertThat(page.html().lines().filter(line -> line.contains("Least backhaul:")))
                .singleElement()
                .asString()
                .contains("for 0 backhaul bits", "Tied with");
    }

    @Test
    void ofManyClustersOnlyTheBusiestHaveBars() throws IOException {
        JsonNode bars = run("network.clusters=none", "network.users=[" + "1,".repeat(20) + "3]")
                .figure("Load by cluster: rzf");

        assertThat(bars.at("/y/categories")).hasSize(20);
        assertThat(bars.at("/y/categories/0").asText()).isEqualTo("20: bs-20");
        assertThat(bars.get("caption").asText()).startsWith("The 20 busiest of 21.");
    }

    @Test
    void aTraceHasNoMap() throws IOException {
        Invocation.of(List.of(
                        "run",
                        "--schemes",
                        "rzf",
                        "--set",
                        "frames=1",
                        "--set",
                        "drops=1",
                        "--set",
                        "channel.file=../traces/src/test/resources/traces/plain.npy",
                        "--out",
                        folder.toString()))
                .assertSucceeded();

        assertThat(report().figures()).noneMatch(figure -> figure.has("cells")).anyMatch(figure -> figure.has("nodes"));
    }

    private static double sum(List<JsonNode> values) {
        return values.stream().mapToDouble(JsonNode::asDouble).sum();
    }

    private Shown run(String... settings) throws IOException {
        List<String> words = new ArrayList<>(List.of("run", "urban-macro", "--out", folder.toString()));
        List<String> all =
                new ArrayList<>(List.of("network.cells=21", "drops=1", "frames=1", "frame.symbols=2", "schemes=rzf"));
        all.addAll(List.of(settings));
        all.forEach(setting -> words.addAll(List.of("--set", setting)));
        Invocation.of(words).assertSucceeded();
        return report();
    }

    private Shown report() throws IOException {
        return new Shown(Files.readString(folder.resolve("report.html")));
    }
}
