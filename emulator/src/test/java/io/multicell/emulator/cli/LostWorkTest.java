package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No command destroys what it reads or what another is making, and each says when it has lost something. */
class LostWorkTest {
    private static final String MINE = "# Mine\nschemes: [rzf]\ndrops: 1\nframes: 1\n";
    private static final String SMALL = " --schemes=rzf --set=drops=1 --set=frames=1";

    @TempDir
    Path temp;

    @ParameterizedTest
    @CsvSource({
        "scenario.yaml, run @/scenario.yaml --out=@",
        "scenario.yaml, live @/scenario.yaml --frames=1 --out=@",
        "scenario.yaml, sweep @/scenario.yaml --vary=seed=1 --out=@/.",
        "best.yaml, choose @/best.yaml --ser=1% --out=@",
        "best-7.yaml, choose @/best-7.yaml --ser=1% --out=@",
        "my.yaml, compose @/my.yaml --image=x --out=@/my.yaml"
    })
    void theScenarioThatIsReadIsNeverReplaced(String name, String command) throws IOException {
        Path file = Files.writeString(temp.resolve(name), MINE);
        assertRefused(invoke(command + " --force"), "being read");
        assertThat(file).hasContent(MINE);
    }

    @Test
    void norIsALinkTraceWithAResultsName() throws IOException {
        Path file = linkTrace("links.csv", 1);
        assertRefused(invoke("run --force --out=@ --set=links.trace=@/links.csv" + SMALL), "trace that is being read");
        assertThat(file).content().startsWith("time_ms");
    }

    @Test
    void aScenarioThatWouldStayAsItIsMayShareTheFolder() throws IOException {
        Files.writeString(temp.resolve("my.yaml"), MINE);
        invoke("run @/my.yaml --out=@").assertSucceeded();
        invoke("run @/scenario.yaml --out=@ --force").assertSucceeded();
        assertRefused(invoke("run @/scenario.yaml --out=@ --force --set=seed=5"), "being read");
    }

    @ParameterizedTest
    @ValueSource(strings = {"run" + SMALL, "live --frames=1 --schemes=rzf", "reproduce"})
    void anUnfinishedSweepKeepsItsFolder(String command) {
        String sweep = "sweep --vary=seed=1,2 --out=@" + SMALL;
        invoke(sweep + " --shard=0/2").assertSucceeded();
        assertRefused(invoke(command + " --out=@ --force"), "running or unfinished");
        assertThat(invoke(sweep).assertSucceeded().err()).contains("Resuming: 1 of 2");
    }

    @Test
    void aRunKeepsItsFolderUntilItIsKilledAndThenLeavesNothing() throws Exception {
        Path out = Files.createDirectory(temp.resolve("out"));
        String sweep = "sweep --vary=seed=1 --out=@/out" + SMALL;
        try (Spawned run = Spawned.of(temp, words("run --schemes=rzf --set=drops=10000 --threads=1 --out=@/out"))) {
            run.await(() -> Stream.of(out.toFile().listFiles()).anyMatch(staging -> staging.list().length > 1));
            assertRefused(invoke(sweep), "making its summary.json");
            assertThat(out.toFile().list()).hasSize(1);
            run.process().destroyForcibly().waitFor();
        }
        invoke(sweep).assertSucceeded();
        assertThat(out.toFile().list()).noneMatch(name -> name.startsWith(".unfinished"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"init --out=-", "--version"})
    void aFullDiskUnderStandardOutputIsAFailure(String command) throws Exception {
        File full = new File("/dev/full");
        assumeTrue(full.exists());
        Process process = new ProcessBuilder(Spawned.command(temp, words(command)))
                .redirectOutput(full)
                .start();
        assertThat(process.errorReader().lines()).anyMatch(line -> line.contains("cannot write to standard output"));
        assertThat(process.waitFor()).isEqualTo(1);
    }

    @Test
    void aReaderThatHasHadEnoughIsNone() throws Exception {
        Process process = new ProcessBuilder(Spawned.command(temp, words("init --out=-"))).start();
        process.getInputStream().close();
        assertThat(process.waitFor()).isZero();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "links.trace=@/a.csv,@/b.csv,@/same.csv",
                "links={trace:\t@/a.csv},{trace:\t@/b.csv}",
                "channel.file=@/a.npy"
            })
    void aSweepOverTracesRepeatsFromItsFolderAlone(String vary) throws IOException {
        List<Path> inputs = List.of(
                linkTrace("a.csv", 1),
                linkTrace("b.csv", 7),
                linkTrace("same.csv", 1),
                Files.copy(Path.of("../traces/src/test/resources/traces/plain.npy"), temp.resolve("a.npy")));
        String base = vary.startsWith("channel") ? " --set=channel.file=@/a.npy" : "";
        invoke("sweep --out=@/out --vary=" + vary + base + SMALL).assertSucceeded();
        for (Path input : inputs) {
            Files.delete(input);
        }
        String command = new ObjectMapper()
                .readTree(temp.resolve("out/grid.json").toFile())
                .get("command")
                .asText();
        String saved = command.replaceFirst(".* --vary '?(.*?)'?$", "$1")
                .replaceAll("(\\./)*(link-trace|channel)-", "@/out/$0")
                .replace(' ', '\t');
        invoke("sweep @/out/scenario.yaml --out=@/again --vary=" + saved).assertSucceeded();
        assertThat(figures("again")).isEqualTo(figures("out"));
    }

    @Test
    void aPluginOfAnyNameIsSavedAndItsChangeIsNamed() throws IOException {
        assumeTrue(File.separatorChar == '/');
        PluginJars jars = PluginJars.compile(Files.createDirectory(temp.resolve("classes")));
        Path jar = jars.pack(temp.resolve("zf>2\"#.jar"), "Counting");
        String plugin = " --plugin=" + jar;
        invoke("run --out=@/run" + SMALL + plugin).assertSucceeded();
        invoke("run @/run/scenario.yaml --out=@/again" + plugin).assertSucceeded();

        String sweep = "sweep --vary=seed=1,2 --out=@/sweep" + SMALL;
        invoke(sweep + plugin + " --shard=0/2").assertSucceeded();
        assertRefused(invoke(sweep), "with other plug-ins: zf>2");
        jars.pack(jar, "Counting", "Constant");
        assertRefused(invoke(sweep + plugin), "plug-in has changed since it began: zf>2");
    }

    private List<String> figures(String folder) throws IOException {
        return Files.readAllLines(temp.resolve(folder).resolve("sweep.csv")).stream()
                .skip(1)
                .map(row -> row.substring(row.indexOf(",rzf,")))
                .toList();
    }

    private Path linkTrace(String name, int delayMs) throws IOException {
        return Files.writeString(temp.resolve(name), "time_ms,delay_ms\n0," + delayMs + "\n10," + delayMs + "\n");
    }

    private static void assertRefused(Invocation invocation, String cause) {
        assertThat(invocation.err()).contains(cause);
        assertThat(invocation.code()).isEqualTo(2);
    }

    private Invocation invoke(String command) {
        return Invocation.of(words(command));
    }

    /** An @ stands for the temporary folder, and a tab for a space within a word. */
    private List<String> words(String command) {
        List<String> words = new ArrayList<>(List.of(command.split(" ")));
        words.replaceAll(word -> word.replace("@", temp.toString()).replace('\t', ' '));
        return words;
    }
}
