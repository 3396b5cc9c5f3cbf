package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.run.NodeFactory;
import io.multicell.engine.run.Runner;
import io.multicell.engine.sweep.Destination;
import io.multicell.engine.sweep.Sweep;
import io.multicell.input.BadInput;
import io.multicell.report.SweepReport;
import io.multicell.scenario.ScenarioReader;
import io.multicell.traces.channel.NpyWriter;
import io.multicell.traces.channel.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ResumeTest {
    private static final Transport CLUSTER = new EmbeddedTransport(NodeFactory::create, 2);
    private static final String GRID = "seed=1,2,3";

    @TempDir
    Path temp;

    @AfterAll
    static void stop() {
        CLUSTER.close();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    @Tag("slow")
    void aSweepThatIsStoppedAndThenKilledResumesToTheSameBytes() throws Exception {
        Path out = temp.resolve("my sweep");
        try (Spawned sweep = Spawned.of(temp, longSweep(out))) {
            sweep.await(() -> Files.exists(out.resolve("unfinished/point-0.json")));
            sweep.signal("TERM");
            assertThat(sweep.exitCode()).isNotZero();
            assertThat(sweep.output()).contains("of 30 points are kept", "--out '" + out + "'");
        }
        try (Spawned sweep = Spawned.of(temp, longSweep(out))) {
            sweep.await(() -> sweep.output().contains("Resuming"));
            sweep.signal("STOP");
            assertThat(invoke(out).err()).contains("another sweep is running");
            sweep.process().destroyForcibly().waitFor();
        }
        assertThat(out.toFile().list()).containsExactly("unfinished");
        assertThat(out.resolve("unfinished/README.txt")).content().contains("To resume");

        assertThat(invoke(out).err()).startsWith("Resuming: ");
        invoke(temp.resolve("whole"));
        assertSame(out, temp.resolve("whole"));
    }

    @Test
    void onlyMissingAndDamagedPointsAreRunAgain() throws IOException {
        stopAfterTwoPoints();
        Files.writeString(temp.resolve("out/unfinished/point-0.json"), "[{\"scheme\":");
        assertThat(finish(open("out", GRID, false))).isEqualTo(2);
        assertThat(finish(open("whole", GRID, false))).isEqualTo(3);
        assertSame(temp.resolve("out"), temp.resolve("whole"));
    }

    @Test
    void aKeptPointKeepsItsIntervalsAndRanking() throws IOException {
        String[] settings = {"schemes=comp,uncoordinated", "frame.symbols=2"};
        String grid = "drops=20,1";
        AtomicInteger frames = new AtomicInteger();
        try (Sweep sweep = open("out", grid, false, settings)) {
            assertThatThrownBy(() -> sweep.play(new Runner(
                            CLUSTER,
                            1,
                            () -> assertThat(frames.incrementAndGet()).isLessThan(41))))
                    .hasCauseInstanceOf(AssertionError.class);
        }
        assertThat(finish(open("out", grid, false, settings))).isEqualTo(2);
        finish(open("whole", grid, false, settings));
        assertSame(temp.resolve("out"), temp.resolve("whole"));
        assertThat(Files.readString(temp.resolve("out/report.html")).contains("Fewest errors"))
                .isTrue();
    }

    @Test
    void aFullDiskKeepsThePointsAndSaysHowToResume() throws IOException {
        assumeTrue(Files.exists(Path.of("/dev/full")));
        stopAfterTwoPoints();
        Path part = Files.createSymbolicLink(temp.resolve("out/unfinished/next.part"), Path.of("/dev/full"));
        assertThatThrownBy(() -> finish(open("out", GRID, false)))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("2 of 3 points are kept; to resume");
        assertThat(temp.resolve("out/sweep.csv")).doesNotExist();
        Files.delete(part);
        assertThat(finish(open("out", GRID, false))).isEqualTo(1);
    }

    @Test
    void pointsOfAnotherSweepAreNeverMixedIn() throws IOException {
        stopAfterTwoPoints();
        assertRefused("of another grid", "seed=1,2,4");
        assertRefused("of another scenario", GRID, "radio.sinr=9dB");

        Path identity = temp.resolve("out/unfinished/identity.json");
        Files.writeString(identity, Files.readString(identity).replace("\"build\":\"", "\"build\":\"older "));
        assertRefused("by another version", GRID);
        assertThat(finish(open("out", GRID, true))).isEqualTo(3);
    }

    @Test
    void shardsOfASweepAddUpToItsBytes() throws IOException {
        List<String> sweep = List.of("sweep", "--schemes=rzf", "--set=drops=1", "--set=frames=1", "--vary=" + GRID);
        Function<String, Invocation> with = options -> Invocation.of(
                Stream.concat(sweep.stream(), Stream.of(options.split(";"))).toList());
        String out = "--out=" + temp.resolve("out");
        assertThat(with.apply("--shard=0/2").err()).contains("needs --out");
        with.apply(out + ";--shard=0/2").assertSucceeded();
        assertThat(temp.resolve("out/unfinished").toFile().list())
                .contains("point-0.json", "point-2.json")
                .doesNotContain("point-1.json");
        assertThat(with.apply(out + ";--shard=1/2;--set=radio.psk=8").err()).contains("of another scenario");
        with.apply(out + ";--shard=1/2").assertSucceeded();
        assertThat(with.apply(out).err()).contains("Resuming: 3 of 3");
        with.apply("--out=" + temp.resolve("whole")).assertSucceeded();
        assertSame(temp.resolve("out"), temp.resolve("whole"));
    }

    @Test
    void aTraceIsKnownByItsContent() throws IOException {
        Path file = temp.resolve("h.npy");
        NpyWriter.write(new Trace(1, 1, 1, 2, new double[] {1e-5, 2e-5, 3e-5, 4e-5}), file);
        stopAfterTwoPoints("channel.file=" + file);
        NpyWriter.write(new Trace(1, 1, 1, 2, new double[] {1e-5, -2e-5, 3e-5, -4e-5}), file);
        assertRefused("of another scenario or trace", GRID, "channel.file=" + file);
    }

    private void stopAfterTwoPoints(String... settings) throws IOException {
        AtomicInteger frames = new AtomicInteger();
        Runnable failOnTheThird = () -> {
            if (frames.incrementAndGet() == 3) {
                throw new IllegalStateException("stopped");
            }
        };
        try (Sweep sweep = open("out", GRID, false, settings)) {
            assertThatThrownBy(() -> sweep.play(new Runner(CLUSTER, 1, failOnTheThird)))
                    .hasMessage("stopped");
        }
    }

    private void assertRefused(String cause, String grid, String... settings) {
        assertThatThrownBy(() -> open("out", grid, false, settings))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(cause);
        assertThat(temp.resolve("out/unfinished/point-1.json")).exists();
    }

    /** Each point is one frame. */
    private Sweep open(String out, String grid, boolean replace, String... settings) throws IOException {
        List<String> base = Stream.concat(Stream.of("schemes=comp", "drops=1", "frames=1"), Stream.of(settings))
                .toList();
        return new Sweep(
                List.of(grid),
                more -> ScenarioReader.read(
                        null, Stream.concat(base.stream(), more.stream()).toList()),
                new Destination(temp.resolve(out), replace, null),
                false);
    }

    /** Returns how many points it ran. */
    private static int finish(Sweep sweep) throws IOException {
        try (sweep) {
            AtomicInteger frames = new AtomicInteger();
            sweep.play(new Runner(CLUSTER, 2, frames::incrementAndGet));
            sweep.finish(SweepReport::write, note -> {});
            return frames.get();
        }
    }

    private static List<String> longSweep(Path out) {
        return List.of(
                "sweep",
                "--schemes=comp",
                "--set=drops=1",
                "--set=frames=30",
                "--set=frame.symbols=4",
                "--vary=seed=1,2,3,4,5,6,7,8,9,10",
                "--vary=links.loss=0%,5%,20%",
                "--out=" + out);
    }

    private static Invocation invoke(Path out) {
        return Invocation.of(longSweep(out));
    }

    private static void assertSame(Path resumed, Path whole) {
        assertThat(resumed.toFile().list())
                .contains("sweep.csv")
                .containsExactlyInAnyOrder(whole.toFile().list());
        for (String file : whole.toFile().list()) {
            assertThat(resumed.resolve(file)).hasSameBinaryContentAs(whole.resolve(file));
        }
    }
}
