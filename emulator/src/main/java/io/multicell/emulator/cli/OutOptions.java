package io.multicell.emulator.cli;

import io.multicell.emulator.input.BadInput;
import io.multicell.emulator.results.ResultFolder;
import io.multicell.emulator.scenario.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's results go. */
final class OutOptions {
    /** Of a run, a sweep and a reproduction. Their other files share names, so even --force must not mix them. */
    private static final List<String> MARKERS = List.of("summary.json", "sweep.csv", "claims.csv");

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results. Default: a new one in results/.")
    @Nullable
    Path out;

    @Option(names = "--force", description = "Replace earlier results in that folder.")
    boolean force;

    ResultFolder claim(String prefix, List<String> files) {
        for (String marker : MARKERS) {
            if (out != null && !files.contains(marker) && Files.exists(out.resolve(marker))) {
                throw new BadInput("--out: " + out + " holds another command's " + marker + "; name another folder");
            }
        }
        return ResultFolder.claim(out, prefix, files, force);
    }

    /** Results include the trace as read and scaled, which must never take the place of its source. */
    Scenario sparingItsTrace(Scenario scenario) {
        if (out != null && scenario.channel() instanceof Scenario.TraceChannel traced) {
            Path saved = out.resolve("channel.npy");
            if (Files.exists(saved) && isSameFile(saved, traced.file())) {
                throw new BadInput("--out: " + out + " holds the trace that is being read; name another folder");
            }
        }
        return scenario;
    }

    private static boolean isSameFile(Path a, Path b) {
        try {
            return Files.isSameFile(a, b);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
