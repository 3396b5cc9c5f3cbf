package io.multicell.emulator.cli;

import io.multicell.emulator.live.Access;
import io.multicell.emulator.live.LiveClient;
import io.multicell.input.Text;
import io.multicell.scenario.keys.FaultKeys;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

@Command(
        name = "fault",
        description = "Adds, lists and clears the faults of a running 'multicell live'.",
        subcommands = FaultCommand.Add.class,
        footerHeading = "%nExamples:%n",
        footer = {
            "  multicell fault add --link bs-1 --delay 20ms --for 500ms",
            "  multicell fault list",
            "  multicell fault clear --url 'http://127.0.0.1:8471/#token=...'"
        })
final class FaultCommand {
    private static final String URL_VARIABLE = "MULTICELL_LIVE_URL";

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Option(
            names = "--url",
            paramLabel = "URL",
            scope = ScopeType.INHERIT,
            description = "As 'live' printed it. Default: " + URL_VARIABLE + ", or your cluster on this machine.")
    private @Nullable String url;

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            scope = ScopeType.INHERIT,
            description =
                    "Default: the URL's, or that of your cluster on this machine, or " + Access.TOKEN_VARIABLE + ".")
    private @Nullable String token;

    @Command(name = "list", description = "Lists the faults that are in force or yet to begin.")
    void list() throws IOException, InterruptedException {
        List<LiveClient.Listed> faults = client().list();
        say(
                faults.isEmpty()
                        ? "No faults. Try: multicell fault add --link bs-0 --loss 20%"
                        : "  id  state    source    fault");
        faults.forEach(listed -> say(String.format(
                Locale.ROOT, "%4d  %-7s  %-8s  %s", listed.id(), listed.state(), listed.source(), listed.fault())));
    }

    @Command(name = "clear", description = "Ends faults with the next frame, and withdraws those yet to begin.")
    void clear(
            @Parameters(paramLabel = "ID", arity = "0..*", description = "Default: all, the scenario's too.") @Nullable
                    List<Long> ids)
            throws IOException, InterruptedException {
        LiveClient client = client();
        if (ids == null) {
            List<LiveClient.Listed> cleared = client.clearAll();
            cleared.forEach(this::printCleared);
            if (cleared.isEmpty()) {
                say("No faults to clear.");
            }
        } else {
            for (long id : ids) {
                printCleared(client.clear(id));
            }
        }
    }

    @Command(
            name = "add",
            description = "Adds a fault. Give one of --link, --partition and --crash. Times are virtual.",
            modelTransformer = Add.class,
            sortOptions = false,
            footerHeading = "%nExamples:%n",
            footer = {
                "  multicell fault add --link bs-1 --delay 20ms --for 500ms",
                "  multicell fault add --link 'bs-0>controller' --loss 10%%",
                "  multicell fault add --link bs-2 --loss 10%% --burst 50ms",
                "  multicell fault add --partition bs-0,bs-1",
                "  multicell fault add --crash controller --for 200ms"
            })
    static final class Add implements Callable<Integer>, IModelTransformer {

        @Spec
        @SuppressWarnings("NullAway.Init") // picocli sets it.
        private CommandSpec spec;

        @ParentCommand
        @SuppressWarnings("NullAway.Init") // picocli sets it.
        private FaultCommand parent;

        @Override
        public CommandSpec transform(CommandSpec command) {
            keys().forEach(words -> command.addOption(OptionSpec.builder("--" + words[0])
                    .type(String.class)
                    .paramLabel(words[1])
                    .description(words[2])
                    .build()));
            return command;
        }

        @Override
        public Integer call() throws IOException, InterruptedException {
            Map<String, Object> fields = new LinkedHashMap<>();
            for (String[] words : keys()) {
                String value = spec.findOption("--" + words[0]).getValue();
                if (value != null) {
                    fields.put(words[0], value);
                }
            }
            LiveClient.Listed added = parent.client().add(fields);
            parent.say("Added fault " + added.id() + ": " + added.fault());
            parent.say("To end it: multicell fault clear " + added.id());
            return 0;
        }

        private static List<String[]> keys() {
            return FaultKeys.all().stream().filter(words -> words.length > 1).toList();
        }
    }

    private LiveClient client() {
        return LiveClient.to(
                url == null ? System.getenv(URL_VARIABLE) : url, token, System.getenv(Access.TOKEN_VARIABLE));
    }

    private void printCleared(LiveClient.Listed cleared) {
        String outcome = switch (cleared.state()) {
            case "withdrawn" -> "is withdrawn before it began";
            case "over" -> "was already over";
            default -> "ends by the next frame";
        };
        say("Fault " + cleared.id() + " " + outcome + ": " + cleared.fault());
    }

    /** Without control characters, since the text came over a network. */
    private void say(String line) {
        spec.commandLine().getOut().println(Text.printable(line));
    }
}
