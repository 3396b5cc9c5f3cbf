package io.multicell.emulator.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutOfMemoryTest {
    /** Asks for more than any heap here holds, in its call or on a thread that nobody watches. */
    private static final String SOURCE = """
            import io.multicell.scheme.*;

            public class Greedy implements Beamformer {
                static long[] held;
                public String name() { return "greedy"; }
                public double[][][] beams(SchemeInput p) {
                    Runnable take = () -> held = new long[Integer.MAX_VALUE];
                    if (p.options().get("on").equals("call")) take.run();
                    new Thread(take).start();
                    while (true) java.util.concurrent.locks.LockSupport.park();
                }
            }
            """;

    @TempDir
    static Path temp;

    @BeforeAll
    static void pack() throws IOException {
        Path source = Files.writeString(temp.resolve("Greedy.java"), SOURCE);
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                .isZero();
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(temp.resolve("greedy.jar")))) {
            out.putNextEntry(new JarEntry("Greedy.class"));
            out.write(Files.readAllBytes(temp.resolve("Greedy.class")));
            out.putNextEntry(new JarEntry("META-INF/services/io.multicell.scheme.Scheme"));
            out.write("Greedy".getBytes(UTF_8));
        }
    }

    @Test
    void aSweepSaysWhatToDoAndHowToResume() {
        Invocation failed = Invocation.of(arguments("call", "sweep", "--vary=seed=1"));
        assertThat(failed.code()).isEqualTo(1);
        assertThat(failed.err())
                .contains("out of memory", "-Xmx", "--threads", "to resume")
                .doesNotContain("java.lang");
    }

    @Test
    void anUnwatchedThreadEndsTheRun() throws Exception {
        assertTold(arguments("thread", "run"), "out of memory");
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"call", "thread"})
    void aNodesProcessIsNamedAndNeverPassesForAnOutage(String on) throws Exception {
        assertTold(arguments(on, "run", "--transport=grpc", "--set=network.cells=1"), "controller ran out of memory");
    }

    private static void assertTold(List<String> arguments, String cause) throws Exception {
        try (Spawned run = Spawned.of(temp, arguments)) {
            assertThat(run.exitCode()).as(run.output()).isEqualTo(1);
            assertThat(run.output())
                    .contains(cause, "MULTICELL_JAVA_OPTS", "--threads")
                    .doesNotContain("java.lang");
        }
        assertThat(temp.resolve("run")).doesNotExist();
    }

    private static List<String> arguments(String on, String... command) {
        List<String> arguments = new ArrayList<>(List.of(command));
        arguments.addAll(List.of(
                "--plugin=" + temp.resolve("greedy.jar"),
                "--schemes=greedy",
                "--set=options.greedy.on=" + on,
                "--set=drops=1",
                "--set=frames=1",
                "--out=" + temp.resolve(command[0])));
        return arguments;
    }
}
