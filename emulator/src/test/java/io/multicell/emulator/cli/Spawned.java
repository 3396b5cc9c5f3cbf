package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** One command in a process of its own, which can be sent real signals. */
public record Spawned(Process process, Path out, Path err) implements AutoCloseable {
    private static final int PATIENCE_S = 60;

    public static Spawned of(Path temp, List<String> arguments) throws IOException {
        return of(temp, Map.of(), arguments);
    }

    /** @param temp becomes the process's temporary folder */
    static List<String> command(Path temp, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + temp,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(arguments);
        return command;
    }

    public static Spawned of(Path temp, Map<String, String> environment, List<String> arguments) throws IOException {
        List<String> command = command(temp, arguments);
        Path out = Files.createTempFile(temp, "out", ".txt");
        Path err = Files.createTempFile(temp, "err", ".txt");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().putAll(environment);
        return new Spawned(builder.start(), out, err);
    }

    /** Standard output and error, so far. */
    public String output() throws IOException {
        return Files.readString(out) + Files.readString(err);
    }

    /** Of standard output, once it is whole. */
    public String firstLine() throws Exception {
        await(() -> Files.readString(out).contains("\n"));
        return Files.readAllLines(out).get(0);
    }

    public void await(Callable<Boolean> condition) throws Exception {
        long deadlineNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_S);
        while (!condition.call()) {
            assertThat(process.isAlive() && System.nanoTime() < deadlineNs)
                    .as(output())
                    .isTrue();
            Thread.sleep(5);
        }
    }

    /** @param name such as STOP */
    public void signal(String name) throws IOException, InterruptedException {
        signal(name, process.toHandle());
    }

    public static void signal(String name, ProcessHandle process) throws IOException, InterruptedException {
        assertThat(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    public int exitCode() throws InterruptedException {
        assertThat(process.waitFor(PATIENCE_S, TimeUnit.SECONDS)).isTrue();
        return process.exitValue();
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
