package io.multicell.emulator.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.emulator.cli.Replay;
import io.multicell.emulator.cli.Spawned;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
@Tag("slow")
class LocalClusterTest {
    @TempDir
    private Path folder;

    @Test
    void runStartsItsNodesAndLeavesNone() throws IOException {
        List<ProcessHandle> before = ProcessHandle.current().children().toList();
        Runs.run(folder, "--transport grpc --schemes comp --set network.cells=1 --set drops=1 --set frames=2");
        assertThat(ProcessHandle.current().children()).isSubsetOf(before);
        assertThat(Runs.measured(folder)
                        .at("/schemes/0/socket_bytes/controller>bs-0")
                        .asLong())
                .isPositive();
        Replay.assertExact(folder);
    }

    @Test
    void aNodeIgnoresCtrlCHidesItsTokenAndGoesWithAKilledEmulator() throws Exception {
        List<String> command = List.of(
                "live",
                "--listen=127.0.0.1:0",
                "--transport=grpc",
                "--schemes=comp",
                "--set=network.cells=1",
                "--set=topology=mesh",
                "--out=" + folder);
        try (Spawned emulator = Spawned.of(folder, Map.of("MULTICELL_TOKEN", "not-for-ps"), command)) {
            assertThat(emulator.firstLine()).startsWith("Live at");
            ProcessHandle node = emulator.process().children().findFirst().orElseThrow();
            assertThat(node.info().commandLine().orElseThrow()).doesNotContain("not-for-ps");
            Spawned.signal("INT", node);
            Thread.sleep(500);
            assertThat(isRunning(node)).isTrue();

            emulator.process().destroyForcibly();
            while (isRunning(node)) {
                Thread.sleep(50);
            }
        }
    }

    /** An orphan counts as alive until something reaps it, but has no command once it has exited. */
    private static boolean isRunning(ProcessHandle process) {
        return process.isAlive() && process.info().command().isPresent();
    }
}
