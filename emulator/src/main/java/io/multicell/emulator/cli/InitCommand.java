package io.multicell.emulator.cli;

import io.multicell.emulator.input.BadInput;
import io.multicell.emulator.input.Names;
import io.multicell.emulator.input.UserFiles;
import io.multicell.emulator.scenario.Presets;
import java.io.IOException;
import java.nio.file.CopyOption;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "init",
        description = "Writes a preset to a scenario file, for you to edit.",
        footerHeading = "%nExamples:%n",
        footer = {"  multicell init", "  multicell init flaky-links --out flaky.yaml"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InitCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "0..1",
            paramLabel = "PRESET",
            defaultValue = "default",
            completionCandidates = ScenarioOptions.PresetNames.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    private String preset;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            defaultValue = "scenario.yaml",
            description = "Where to write it, or - for standard output. Default: ${DEFAULT-VALUE}.")
    private String out;

    @Option(names = "--force", description = "Replace the file if it exists.")
    private boolean force;

    @Override
    public Integer call() throws IOException {
        String text = Presets.text(Names.choose(preset, Presets.NAMES, name -> name));
        if (out.equals("-")) {
            spec.commandLine().getOut().print(text);
            return 0;
        }
        Path file = UserFiles.resolve(Path.of(""), out);
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInput(file + ": is not a file; --out needs a file's name");
        }
        write(text, file, force);
        spec.commandLine()
                .getOut()
                .println("Wrote " + file + ". Run it with: multicell run " + Names.shellWord(file.toString()));
        return 0;
    }

    /** Through a draft, since an empty or partial file would be a valid scenario. */
    static void write(String text, Path file, boolean force) throws IOException {
        Path draft =
                file.resolveSibling(".multicell-init-" + ProcessHandle.current().pid());
        try {
            Files.writeString(draft, text, StandardOpenOption.CREATE_NEW);
            Files.move(draft, file, force ? new CopyOption[] {StandardCopyOption.ATOMIC_MOVE} : new CopyOption[0]);
        } catch (FileAlreadyExistsException error) {
            throw new BadInput(file + ": exists already; name another with --out, or replace it with --force", error);
        } catch (FileSystemException error) {
            throw new BadInput(file + ": cannot be written: " + UserFiles.cause(error), error);
        } finally {
            if (Files.exists(draft)) {
                Files.delete(draft);
            }
        }
    }
}
