package io.multicell.emulator.compose;

import io.multicell.emulator.access.TlsFiles;
import io.multicell.traces.channel.FileSet;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the emulator's container does.
 *
 * @param preset null if the scenario is a file, or is left to the environment at start-up
 * @param scenarioFile on the host, as are {@code traceFiles}
 * @param keyedFiles link traces and recorded times on the host, by the key that names each
 * @param tls on the host, by service; empty without TLS
 * @param options further arguments of run or live
 * @param plugins which the nodes get too
 */
public record EmulatorCommand(
        boolean live,
        @Nullable String preset,
        @Nullable Path scenarioFile,
        @Nullable FileSet traceFiles,
        Map<String, Path> keyedFiles,
        Map<String, TlsFiles> tls,
        List<String> options,
        List<PluginMount> plugins) {

    /** Whether MULTICELL_SCENARIO chooses the scenario when the containers start. */
    boolean isOpen() {
        return preset == null && scenarioFile == null;
    }
}
