package io.multicell.emulator.cli;

import io.multicell.engine.results.ResultFolder;
import io.multicell.engine.results.RunFiles;
import io.multicell.engine.sweep.Sweep;
import io.multicell.input.BadInput;
import io.multicell.scenario.Scenario;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's results go. */
final class OutOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec command;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "The folder for the results. Default: a new one in results/.")
    @Nullable
    Path out;

    @Option(names = "--force", description = "Replace earlier results in that folder.")
    boolean force;

    ResultFolder claim(String prefix, List<String> files) {
        return ResultFolder.claim(out, prefix, files, force)
                .discardOnExit(() ->
                        command.commandLine().getErr().println("\nmulticell: interrupted, so no results were written"));
    }

    /** Results include the trace as read and scaled, which must never take the place of its source. */
    Scenario sparingItsTrace(Scenario scenario) {
        if (out != null && scenario.channel() instanceof Scenario.TraceChannel traced) {
            List<Path> results = Stream.concat(RunFiles.FILES.stream(), Sweep.FILES.stream())
                    .map(out::resolve)
                    .filter(Files::exists)
                    .toList();
            for (Path input : traced.source().files().paths()) {
                if (results.stream().anyMatch(result -> isSameFile(result, input))) {
                    throw new BadInput("--out: " + out + " holds the trace that is being read; name another folder");
                }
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
