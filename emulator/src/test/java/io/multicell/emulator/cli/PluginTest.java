package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.multicell.backhaul.grpc.Credentials;
import io.multicell.backhaul.grpc.server.NodeServer;
import io.multicell.backhaul.link.NodeId;
import io.multicell.engine.release.Version;
import io.multicell.engine.run.NodeFactory;
import io.multicell.plugins.Plugins;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --plugin} with jars. python/tests has the tests that need Python. */
class PluginTest {
    private static final String LOADED = "plugin.loaded";
    private static final String SMALL = " --set drops=2 --set frames=2 --set frame.symbols=2 ";
    private static PluginJars jars;

    @TempDir
    private Path folder;

    private Path jar;
    private Path out;

    @BeforeAll
    static void compile(@TempDir Path classes) throws IOException {
        jars = PluginJars.compile(classes);
    }

    @BeforeEach
    void pack() throws IOException {
        jar = jars.pack(folder.resolve("my: \"own\".jar"), "Counting", "Constant", "Sharing");
        out = folder.resolve("out");
        System.clearProperty(LOADED);
    }

    @Test
    void eachNodeInEachDropStartsAfresh() throws IOException {
        run(
                        "run --schemes sharing,constant,counting,comp --set faults.0.crash=bs-0 --set faults.0.at=1s"
                                + " --set faults.0.scheme=sharing" + SMALL,
                        jar)
                .assertSucceeded();

        JsonNode schemes = new ObjectMapper()
                .readTree(out.resolve("summary.json").toFile())
                .get("schemes");
        assertThat(schemes.findValuesAsText("scheme")).containsExactly("comp", "counting", "constant", "sharing");
        // Amplitudes of 1 and then 2, at one base station or at each of three.
        assertThat(schemes.get(1).get("power_w_mean").asDouble()).isCloseTo(2.5, within(0.01));
        assertThat(schemes.get(3).get("power_w_mean").asDouble()).isCloseTo(7.5, within(1e-6));
        assertThat(out.resolve("report.html"))
                .content()
                .contains("\"full-ci-qam\",\"counting\",\"constant\",\"sharing\"]");
    }

    @Test
    void aSavedScenarioNamesItsPluginAndNeverLoadsIt() throws Exception {
        run("run --schemes counting" + SMALL, jar).assertSucceeded();
        Path saved = Files.move(out.resolve("scenario.yaml"), folder.resolve("saved.yaml"));
        String frames = Files.readString(out.resolve("frames.csv"));
        byte[] digest = MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(jar));
        assertThat(saved).content().contains("sha256: " + HexFormat.of().formatHex(digest));
        assertThat(System.clearProperty(LOADED)).isNotNull();

        assertRefused(run("run " + saved), "add --plugin 'my: \"own\".jar'");
        assertRefused(Invocation.of("run", "--set=plugins.0.file=" + jar), "never loads code");
        assertThat(System.getProperty(LOADED)).isNull();

        assertThat(run("run " + saved, Files.copy(jar, folder.resolve("renamed.jar")))
                        .assertSucceeded()
                        .err())
                .isEmpty();
        assertThat(out.resolve("frames.csv")).hasContent(frames);
        assertThat(run("run " + saved, jars.pack(jar, "Counting"))
                        .assertSucceeded()
                        .err())
                .contains("has changed");
    }

    @Test
    void aNodeMustHoldTheEmulatorsPluginAndLoadsNoneForIt() throws IOException {
        Path other = jars.pack(Files.createDirectory(folder.resolve("other")).resolve(jar.getFileName()), "Counting");

        assertRefused(runOnNodeWith(), "bs-0 lacks a plug-in of the emulator's; restart it with --plugin");
        assertRefused(runOnNodeWith(other), "bs-0 holds a different");
        assertThat(out).doesNotExist();
        runOnNodeWith(jar).assertSucceeded();
    }

    @Test
    void aSweepRecordsThePluginAndRepeatsWithIt() {
        run("sweep --schemes counting --vary options.counting.any=1,2" + SMALL, jar)
                .assertSucceeded();

        assertThat(out.resolve("scenario.yaml")).content().contains("sha256");
        assertThat(out.resolve("grid.json")).content().contains("--vary options.counting.any=1,2 --plugin ");
    }

    @Test
    void anExceptionShowsTheUsersFramesAlone() {
        Invocation failed = run("run --schemes counting --set options.counting.fail=true" + SMALL, jar);

        assertRefused(failed, "counting", "IllegalStateException: as asked", "Mine$Counting.beams(Mine.java:9)");
        assertThat(out).doesNotExist();
    }

    @Test
    void aJarThatCannotBeUsedSaysWhy() throws IOException {
        Path bad = folder.resolve("bad.jar");
        assertRefused(run("run", bad), "--plugin", "no such file");
        assertRefused(run("run", Files.writeString(bad, "text")), "is not a jar");
        assertRefused(run("run", Files.writeString(folder.resolve("a.txt"), "")), "needs a .py or a .jar");
        assertRefused(run("run", jars.pack(bad)), "names no scheme", "META-INF/services");
        assertRefused(run("run", jars.pack(bad, "Absent")), "Mine$Absent not found");
        assertRefused(run("run", jars.pack(bad, "Broken")), "no licence", "Mine$Broken.<init>");
        assertRefused(run("run", jar, jars.pack(bad, "Counting")), "bad.jar: the scheme name 'counting' is taken");
        assertRefused(run("run", jars.pack(bad, bytes -> bytes[7] = 44 + 80, "Counting")), "was built for Java 80");
    }

    @Test
    void solveCallsOnceAndHoldsThePowerLimit() throws IOException {
        String instance =
                "{'h': [[[[0, 2]]]], 'serving': [0], 'symbols': [0], 'noise_w': 1, 'max_power_w': 4, 'sinr_db': ";
        Path file = Files.writeString(folder.resolve("in.jsonl"), instance + "10}\n" + instance + "11}\n");

        List<String> lines = Invocation.of("solve", file.toString(), "--scheme=constant", "--plugin=" + jar)
                .assertSucceeded()
                .out()
                .lines()
                .toList();

        assertThat(lines.get(0)).contains("\"power_w\":4.0", "\"scaled_down\":true", "\"x\":[[[2.0,0.0]]]");
        assertThat(lines.get(1)).contains("infeasible");
        assertRefused(Invocation.of("solve", file.toString(), "--scheme=sharing", "--plugin=" + jar), "is an agent");
    }

    @Test
    void composeGivesAJarToEveryNodeWithoutPython() {
        String text = Invocation.of("compose", "--image=any", "--plugin=" + jar)
                .assertSucceeded()
                .out();

        assertThat(text.lines().filter(line -> line.contains("--plugin=/plugins/0/my: ")))
                .hasSize(5);
        assertThat(text.lines().filter(line -> line.contains("target: \"/plugins/0/my: ")))
                .hasSize(5);
    }

    @Test
    void initNamesTheSchemeAfterItsFileAndReplacesNothing() {
        Path file = folder.resolve("comp.py");

        assertThat(Invocation.of("init", "--plugin=" + file).assertSucceeded().out())
                .contains("--schemes my-comp,comp");
        assertThat(file).content().contains("@multicell.beamformer(\"my-comp\")");
        assertRefused(Invocation.of("init", "--plugin=" + file), "exists already");
        assertRefused(Invocation.of("init", "--plugin=" + jar, "--force"), "ends in .py");
    }

    private Invocation runOnNodeWith(Path... held) throws IOException {
        try (Plugins plugins = new Plugins(1)) {
            for (Path file : held) {
                plugins.load(file);
            }
            try (NodeServer node = new NodeServer(
                    NodeId.station(0),
                    new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                    new Credentials(Version.current(), null),
                    NodeFactory.of(plugins.registry(), 2),
                    1)) {
                return run(
                        "run --schemes counting --set network.cells=1 --set topology=mesh --nodes bs-0=127.0.0.1:"
                                + node.port() + SMALL,
                        jar);
            }
        }
    }

    private Invocation run(String words, Path... plugins) {
        List<String> arguments = new ArrayList<>(List.of(words.split(" +")));
        arguments.addAll(List.of("--out=" + out, "--force"));
        for (Path plugin : plugins) {
            arguments.add("--plugin=" + plugin);
        }
        return Invocation.of(arguments);
    }

    private static void assertRefused(Invocation invocation, String... expected) {
        assertThat(invocation.err()).contains(expected).doesNotContain("at io.multicell");
        assertThat(invocation.code()).isEqualTo(2);
    }
}
