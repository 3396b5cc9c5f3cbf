package io.multicell.emulator.cli;

import io.multicell.emulator.results.ResultFolder;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's results go. */
final class OutOptions {
    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results. Default: a new one in results/.")
    @Nullable
    Path out;

    @Option(names = "--force", description = "Replace earlier results in that folder.")
    boolean force;

    ResultFolder claim(String prefix, List<String> files) {
        return ResultFolder.claim(out, prefix, files, force);
    }
}
