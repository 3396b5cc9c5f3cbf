package io.multicell.emulator.cli;

import io.multicell.scenario.Presets;
import io.multicell.scenario.input.Names;
import java.io.IOException;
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
        OutFile file = OutFile.named(out);
        if (file == null) {
            spec.commandLine().getOut().print(text);
        } else {
            file.write(text, force);
            String name = file.path().toString();
            spec.commandLine()
                    .getOut()
                    .println("Wrote " + name + ". Run it with: multicell run " + Names.shellWord(name));
        }
        return 0;
    }
}
