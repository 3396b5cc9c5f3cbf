package io.multicell.emulator.cli;

import io.multicell.emulator.options.PluginOptions;
import io.multicell.emulator.process.LocalCluster;
import io.multicell.emulator.terminal.OutOfMemory;
import io.multicell.emulator.terminal.StandardOutput;
import io.multicell.engine.release.Version;
import io.multicell.input.BadInput;
import io.multicell.input.Decimal;
import io.multicell.input.Names;
import io.multicell.input.Text;
import io.multicell.plugins.Plugins;
import io.multicell.schemes.SchemeError;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.Security;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point, and the one place that turns an error into a line and an exit code. */
@Command(
        name = "multicell",
        description = "Compares multi-cell coordination schemes in backhaul bits, watts and symbol errors.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        versionProvider = Main.VersionLine.class)
public final class Main implements PluginOptions.Owner {
    private static final int FAILURE = 1;
    private static final int BAD_INPUT = 2;

    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            SweepCommand.class,
            ChooseCommand.class,
            LiveCommand.class,
            FaultCommand.class,
            ReproduceCommand.class,
            SolveCommand.class,
            InspectCommand.class,
            InitCommand.class,
            NodeCommand.GroupCommand.class,
            NodeCommand.StationCommand.class,
            NodeCommand.ControllerCommand.class,
            NodeCommand.StandbyCommand.class,
            ComposeCommand.class,
            CompletionCommand.class);

    private final List<Plugins> loaded = new ArrayList<>();

    private Main() {}

    @Override
    public void closeAtEnd(Plugins plugins) {
        loaded.add(plugins);
    }

    @Option(
            names = {"-v", "--verbose"},
            scope = ScopeType.INHERIT,
            description = "Log to standard error; twice for more.")
    void verbose(boolean[] repeats) {
        Logging.setVerbosity(repeats.length);
    }

    public static void main(String[] args) {
        // A restarted container may have a new address. Java reads these once, at its first look-up.
        Security.setProperty("networkaddress.cache.ttl", "0");
        Security.setProperty("networkaddress.cache.negative.ttl", "0");

        PrintWriter err = new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
        OutOfMemory.endsProcess(err, List.of(args).contains("--child") ? LocalCluster.OUT_OF_MEMORY_EXIT : FAILURE);
        if (args.length > 0 && List.of("run", "sweep", "choose").contains(args[0])) {
            Preloading.start();
        }
        System.exit(run(new StandardOutput(), err, args));
    }

    /** Runs one command and returns its exit code. */
    static int run(PrintWriter out, PrintWriter err, String... args) {
        Main main = new Main();
        // Java 17 crashes as it archives classes if two equal lambdas implement an interface of picocli's.
        CommandLine.ITypeConverter<Integer> wholeNumber = Main::wholeNumber;
        CommandLine line = commandLine(main, args)
                .registerConverter(int.class, wholeNumber)
                .registerConverter(Integer.class, wholeNumber)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((error, ignored) -> badUsage(error, err))
                .setExecutionExceptionHandler((error, command, parsed) -> failed(error, err));
        int code;
        try {
            code = line.execute(args);
        } catch (OutOfMemoryError error) {
            code = failed(error, err);
        }
        if (StandardOutput.lostText(out) && code == 0) {
            complain(err, "cannot write to standard output; is its disk full?");
            code = FAILURE;
        }
        err.flush();
        main.loaded.forEach(Plugins::close);
        return code;
    }

    /** In any spelling that a scenario takes, such as 1_000. */
    private static int wholeNumber(String text) {
        try {
            return (int) Decimal.whole(text, Integer.MIN_VALUE, Integer.MAX_VALUE);
        } catch (BadInput error) {
            throw new CommandLine.TypeConversionException(error.getMessage());
        }
    }

    /** Describing a command takes long, so one that is named is described alone. Completion needs them all. */
    private static CommandLine commandLine(Main main, String... args) {
        List<Class<?>> named = new ArrayList<>(COMMANDS);
        named.removeIf(command -> args.length == 0
                || command == CompletionCommand.class
                || !command.getAnnotation(Command.class).name().equals(args[0]));
        CommandLine line = new CommandLine(main);
        // Only this constructor runs a command's model transformer, which gives 'fault add' its options.
        (named.isEmpty() ? COMMANDS : named).forEach(command -> line.addSubcommand(new CommandLine(command)));
        return line;
    }

    private static int badUsage(ParameterException error, PrintWriter err) {
        if (error.getCause() instanceof BadInput cause) {
            return failed(cause, err);
        }
        CommandSpec command = error.getCommandLine().getCommandSpec();
        List<String> typed = error instanceof UnmatchedArgumentException unknown ? unknown.getUnmatched() : List.of();
        Optional<String> near = typed.stream()
                .findFirst()
                .flatMap(word -> Names.nearest(
                        word.replaceFirst("=.*", ""),
                        word.startsWith("-")
                                ? command.optionsMap().keySet()
                                : command.subcommands().keySet()));
        complain(
                err,
                error.getMessage()
                        + near.map(Names::didYouMean).orElse("; see '" + command.qualifiedName() + " --help'"));
        return BAD_INPUT;
    }

    private static int failed(Throwable error, PrintWriter err) {
        boolean outOfMemory = !(error instanceof BadInput) && OutOfMemory.caused(error);
        if (outOfMemory) {
            OutOfMemory.tell(err);
        }
        LoggerFactory.getLogger(Main.class).debug("The command failed", error);
        if (outOfMemory) {
            return FAILURE;
        } else if (error instanceof SchemeError) {
            ("multicell: " + error.getMessage()).lines().map(Text::printable).forEach(err::println);
            return BAD_INPUT;
        }
        Throwable shown =
                error instanceof UncheckedIOException wrapper ? Objects.requireNonNull(wrapper.getCause()) : error;
        boolean selfExplanatory = shown instanceof BadInput
                || shown.getClass() == IOException.class
                || shown.getClass().getName().startsWith("io.multicell.");
        complain(err, selfExplanatory ? String.valueOf(shown.getMessage()) : shown + " (-vv shows where)");
        return error instanceof BadInput ? BAD_INPUT : FAILURE;
    }

    private static void complain(PrintWriter err, String message) {
        err.println("multicell: " + Text.printable(message).strip());
    }

    static final class VersionLine implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String commit =
                    Version.commit().map(name -> " (commit " + name + ")").orElse("");
            return new String[] {"multicell " + Version.current() + commit};
        }
    }
}
