package io.multicell.emulator.options;

import io.multicell.input.UserFiles;
import io.multicell.plugins.Plugins;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The one way in which users' code is loaded. It has no variable, so that the command line shows all that runs. */
public final class PluginOptions {
    /** What the root command must be, so that plug-ins are closed however a command ends. */
    public interface Owner {
        void closeAtEnd(Plugins plugins);
    }

    @Option(
            names = "--plugin",
            paramLabel = "FILE",
            description = "Add the schemes of your own .py or .jar file. Repeat for more.")
    private List<Path> files = new ArrayList<>();

    private @Nullable Plugins plugins;

    /** The first call loads the files, which last until the command ends. */
    public synchronized Plugins load(CommandSpec command) {
        if (plugins == null) {
            Plugins loading = new Plugins(threads(command));
            ((Owner) command.root().userObject()).closeAtEnd(loading);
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

    private static int threads(CommandSpec command) {
        OptionSpec option = command.findOption("--threads");
        Integer threads = option == null ? null : option.getValue();
        return threads == null ? Runtime.getRuntime().availableProcessors() : ThreadOptions.checked(threads);
    }
}
