package io.multicell.emulator.cli;

import io.multicell.plugins.Plugins;
import io.multicell.scenario.input.UserFiles;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The one way in which users' code is loaded. It has no variable, so that the command line shows all that runs. */
final class PluginOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec command;

    @Option(
            names = "--plugin",
            paramLabel = "FILE",
            description = "Add the schemes of your own .py or .jar file. Repeat for more.")
    private List<Path> files = new ArrayList<>();

    private @Nullable Plugins plugins;

    /** The first call loads the files, which last until the command ends. */
    SchemeRegistry registry() {
        return loaded().registry();
    }

    List<Path> files() {
        return loaded().files();
    }

    private synchronized Plugins loaded() {
        if (plugins == null) {
            Plugins loading = new Plugins(threads());
            ((Main) command.root().userObject()).closeAtEnd(loading);
            for (Path typed : files) {
                Path file = UserFiles.resolve(Path.of(""), typed.toString());
                try {
                    loading.load(file);
                } catch (IOException error) {
                    throw UserFiles.unreadable(file, error).at("--plugin");
                }
            }
            plugins = loading;
        }
        return plugins;
    }

    private int threads() {
        OptionSpec option = command.findOption("--threads");
        Integer threads = option == null ? null : option.getValue();
        return threads == null ? Runtime.getRuntime().availableProcessors() : ThreadOptions.checked(threads);
    }
}
