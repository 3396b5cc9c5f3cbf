package io.multicell.emulator.options;

import io.multicell.engine.files.ResultFolder;
import io.multicell.input.BadInput;
import io.multicell.input.UserFiles;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.scenario.TimesCsv;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a command's results go. */
public final class OutOptions {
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

    public ResultFolder claim(String prefix, List<String> files) {
        return ResultFolder.claim(out, prefix, files, force)
                .discardOnExit(() ->
                        command.commandLine().getErr().println("\nmulticell: interrupted, so no results were written"));
    }

    /**
     * Refuses a folder in which a result would take the place of a file that the scenario was read from.
     *
     * @param file the scenario's own, if it has one and that must stay
     * @param isResult whether the command may write or remove a file of this name
     */
    public Scenario sparing(Scenario scenario, Optional<Path> file, Predicate<String> isResult) {
        Path times = scenario.measuredTimes().file();
        // A link trace under its saved name, and times.csv, are written back as they were read.
        List<String> linkCopies = ScenarioWriter.withLinkTraces(scenario, List.of());
        List<Path> traces = ScenarioWriter.traceSources(scenario);
        for (Path result : present(isResult.and(name -> !linkCopies.contains(name)))) {
            refuseIfAmong(result, file.stream().toList(), "scenario");
            refuseIfAmong(result, traces, "trace");
            if (times != null && !result.endsWith(TimesCsv.FILE)) {
                refuseIfAmong(result, List.of(times), "recording");
            }
        }
        return scenario;
    }

    private List<Path> present(Predicate<String> isResult) {
        if (out == null || !Files.isDirectory(out)) {
            return List.of();
        }
        try (Stream<Path> entries = Files.list(out)) {
            // macOS and Windows take Scenario.yaml for scenario.yaml.
            return entries.map(entry -> entry.getFileName().toString().toLowerCase(Locale.ROOT))
                    .filter(isResult)
                    .map(out::resolve)
                    .filter(Files::exists)
                    .toList();
        } catch (IOException error) {
            throw new BadInput("--out: cannot look into " + out + ": " + UserFiles.cause(error), error);
        }
    }

    private void refuseIfAmong(Path result, List<Path> inputs, String kind) {
        if (inputs.stream().anyMatch(input -> OutFile.isSame(result, input))) {
            throw new BadInput(
                    "--out: " + out + " holds the " + kind + " that is being read, and the results would replace that "
                            + result.getFileName() + "; name another folder");
        }
    }
}
