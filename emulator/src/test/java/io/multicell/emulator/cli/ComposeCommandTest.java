package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

class ComposeCommandTest {
    @TempDir
    private Path folder;

    /** emulator/ and deploy/ are equally deep, so their relative paths agree. */
    @ParameterizedTest
    @CsvSource({"compose.yaml, --force", "live.yaml, --live", "standby.yaml, --live --set=controller.standby=warm"})
    void theCommittedFilesAreWhatItWrites(String name, String option) throws IOException {
        Path written = Path.of(".compose-test-" + name);
        try {
            assertThat(Invocation.of(("compose " + option + " --out " + written).split(" "))
                            .code())
                    .isZero();
            assertThat(Path.of("../deploy", name))
                    .as("multicell compose %s --out deploy/%s", option, name)
                    .hasSameTextualContentAs(written);
        } finally {
            Files.deleteIfExists(written);
        }
    }

    @Test
    void everyNodeOfTheScenarioGetsAService() {
        JsonNode services =
                compose("--set", "network.cells=7", "--set", "topology=mesh").get("services");
        assertThat(services.fieldNames())
                .toIterable()
                .containsExactly("bs-0", "bs-1", "bs-2", "bs-3", "bs-4", "bs-5", "bs-6", "emulator", "results");
        assertThat(services.at("/emulator/environment/MULTICELL_NODES").asText())
                .endsWith(",bs-6=bs-6:7400");
        assertThat(services.at("/emulator/command"))
                .map(JsonNode::asText)
                .containsExactly("run", "--set=network.cells=7", "--set=topology=mesh");
    }

    @Test
    void eachClusterGetsItsController() {
        JsonNode services = compose("--set", "network.clusters=[[0, 2], [1]]").get("services");
        assertThat(services.fieldNames())
                .toIterable()
                .containsExactly("bs-0", "bs-1", "bs-2", "controller-0", "controller-1", "emulator", "results");
        assertThat(services.at("/controller-1/command"))
                .map(JsonNode::asText)
                .containsExactly("controller", "--cluster=1");
        assertThat(services.at("/emulator/environment/MULTICELL_NODES").asText())
                .endsWith(",controller-1=controller-1:7400");
    }

    @Test
    void withSectorsEachSiteGetsAServiceAndTheOtherControllersShareOne() {
        String twoSites = "--set=network={cells: 6, sectors: 3, clusters: %s}";
        JsonNode services = compose(twoSites.formatted("corner")).get("services");
        assertThat(services.fieldNames())
                .toIterable()
                .containsExactly("site-0", "site-1", "controller", "emulator", "results");
        assertThat(services.at("/site-1/command")).map(JsonNode::asText).containsExactly("node", "site-1");
        assertThat(services.at("/emulator/environment/MULTICELL_NODES").asText())
                .isEqualTo("site-0=site-0:7400,site-1=site-1:7400,controller=controller:7400");
        assertThat(compose(twoSites.formatted("site")).get("services").fieldNames())
                .toIterable()
                .containsExactly("site-0", "site-1", "emulator", "results");
    }

    @Test
    void aPresetIsNamedAndLiveIsPublishedOnLoopbackOnly() {
        JsonNode emulator = compose("flaky-links", "--live").at("/services/emulator");
        assertThat(emulator.get("command"))
                .map(JsonNode::asText)
                .startsWith("live")
                .endsWith("flaky-links");
        assertThat(emulator.get("ports"))
                .map(JsonNode::asText)
                .singleElement()
                .asString()
                .startsWith("127.0.0.1:");
    }

    @Test
    void aScenarioAndItsTraceAreMountedAndTheirNamesStayText() throws IOException {
        Path odd = Files.createDirectory(folder.toRealPath().resolve("a \"${HOME}\": @port@ #\n- b"));
        Path trace = Files.writeString(odd.resolve("h.csv"), "bs,user,antenna,re,im\n0,0,0,1e-4,0\n0,0,1,0,1e-4\n");
        Path scenario = Files.writeString(odd.resolve("mine.yaml"), "channel: {file: h.csv}\n");
        JsonNode emulator = compose(scenario.toString(), "--image", "$x").at("/services/emulator");
        assertThat(emulator.get("volumes").findValuesAsText("source"))
                .containsExactly(
                        scenario.toString().replace("$", "$$"), trace.toString().replace("$", "$$"));
        List<String> targets = emulator.get("volumes").findValuesAsText("target");
        assertThat(emulator.get("command"))
                .map(JsonNode::asText)
                .containsExactly("run", targets.get(0), "--set=channel.file=" + targets.get(1));
    }

    @Test
    void linkTracesAreMounted() throws IOException {
        Path trace = Files.writeString(folder.toRealPath().resolve("up"), "1\n");
        JsonNode emulator = compose("--image=x", "--set=links.overrides=[{link: bs-0, trace: '" + trace + "'}]")
                .at("/services/emulator");
        assertThat(emulator.get("volumes").findValuesAsText("source")).contains(trace.toString());
        assertThat(emulator.get("command"))
                .map(JsonNode::asText)
                .endsWith("--set=links.overrides.0.trace=/mounted/links.overrides.0.trace");
        assertThat(emulator.get("volumes").findValuesAsText("target")).contains("/mounted/links.overrides.0.trace");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--clock=wall", "--messages", "--user-frames", "--details"})
    void anOptionOfTheRunIsPassedOn(String option) {
        assertThat(compose("--image=x", option).at("/services/emulator/command"))
                .map(JsonNode::asText)
                .containsExactly("run", option);
    }

    @Test
    void underTlsEachContainerGetsOnlyItsOwnKey() throws IOException {
        Path tls = folder.toRealPath();
        for (String name : List.of("ca", "emulator", "controller", "bs-0")) {
            Files.createFile(tls.resolve(name + ".pem"));
            Files.createFile(tls.resolve(name + ".key"));
        }
        JsonNode services = compose("--image=x", "--set=network.cells=1", "--tls-dir=" + tls)
                .get("services");
        for (String name : List.of("emulator", "controller", "bs-0")) {
            assertThat(services.get(name).get("volumes").findValuesAsText("source"))
                    .filteredOn(source -> source.endsWith(".key"))
                    .containsExactly(tls.resolve(name + ".key").toString());
            assertThat(services.get(name).get("command")).map(JsonNode::asText).contains("--tls-key=/tls/own.key");
        }
        assertThat(Invocation.of("compose", "--image=x", "--tls-dir=" + tls).err())
                .contains("bs-1.pem: no such file");
    }

    @Test
    void stackedFilesAreMountedInTheirOrder() throws IOException {
        JsonNode emulator = compose(
                        "default",
                        "--image=x",
                        "--set=channel.file=../traces/src/test/resources/cases/by-user/ue*.npy",
                        "--set=channel.axes=[user,frame,bs,antenna]")
                .at("/services/emulator");
        assertThat(emulator.get("volumes").findValuesAsText("source"))
                .map(source -> Path.of(source).getFileName().toString())
                .containsExactly("ue7.npy", "ue8.npy", "ue9.npy", "ue10.npy", "ue11.npy", "ue12.npy");
        assertThat(emulator.get("volumes").findValuesAsText("target"))
                .startsWith("/mounted/trace-0")
                .endsWith("/mounted/trace-5");
        assertThat(emulator.get("command")).map(JsonNode::asText).endsWith("--set=channel.file=/mounted/trace-*");
    }

    @Test
    void anEarlierFileIsKept() throws IOException {
        Path earlier = Files.writeString(folder.resolve("compose.yaml"), "mine");
        assertThat(Invocation.of("compose", "--out", earlier.toString()).code()).isEqualTo(2);
        assertThat(earlier).hasContent("mine");
    }

    private static JsonNode compose(String... arguments) {
        Invocation compose = Invocation.of(
                Stream.concat(Stream.of("compose"), Stream.of(arguments)).toArray(String[]::new));
        compose.assertSucceeded();
        return new ObjectMapper().valueToTree(new Load(LoadSettings.builder().build()).loadFromString(compose.out()));
    }
}
