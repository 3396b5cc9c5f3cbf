package io.multicell.emulator.cli;

import io.multicell.emulator.options.OutFile;
import io.multicell.emulator.options.ScenarioOptions;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.plugins.Plugins;
import io.multicell.scenario.Presets;
import java.io.IOException;
import java.nio.file.Files;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

@Command(
        name = "init",
        description = "Writes a preset to a scenario file, or a scheme to a Python file, for you to edit.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  multicell init",
            "  multicell init flaky-links --out flaky.yaml",
            "  multicell init --plugin my_scheme.py"
        })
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

    @Option(names = "--plugin", paramLabel = "FILE.py", description = "Write a commented scheme instead.")
    private @Nullable String plugin;

    @Option(names = "--force", description = "Replace the file if it exists.")
    private boolean force;

    @Override
    public Integer call() throws IOException {
        if (plugin != null) {
            writePlugin(plugin);
            return 0;
        }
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

    private void writePlugin(String name) throws IOException {
        ParseResult given = spec.commandLine().getParseResult();
        if (given.hasMatchedOption("--out") || given.hasMatchedPositional(0)) {
            throw new BadInput("--plugin: names the one file to write, so it goes with no preset and no --out");
        }
        OutFile file = OutFile.named(name);
        if (file == null) {
            spec.commandLine().getOut().print(PluginTemplate.text(PluginTemplate.DEFAULT_NAME));
            return;
        } else if (!Plugins.isPython(file.path())) {
            throw new BadInput("--plugin: needs a name that ends in .py; for Java, start from examples/java");
        } else if (!force && Files.exists(file.path())) {
            throw new BadInput(name + ": exists already; name another, or replace it with --force");
        }
        String scheme = PluginTemplate.schemeName(file.path());
        file.write(PluginTemplate.text(scheme), force);
        spec.commandLine()
                .getOut()
                .println("Wrote " + name + ". Run it with: multicell run --plugin " + Names.shellWord(name)
                        + " --schemes " + scheme + ",comp");
    }
}
