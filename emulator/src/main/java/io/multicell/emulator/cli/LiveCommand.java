package io.multicell.emulator.cli;

import io.multicell.backhaul.transport.Transport;
import io.multicell.emulator.live.Access;
import io.multicell.emulator.live.LiveRun;
import io.multicell.emulator.live.Pace;
import io.multicell.emulator.options.ClusterOptions;
import io.multicell.emulator.options.OutOptions;
import io.multicell.emulator.options.RunOptions;
import io.multicell.emulator.options.ScenarioOptions;
import io.multicell.emulator.options.ThreadOptions;
import io.multicell.emulator.terminal.StopSignals;
import io.multicell.engine.Run;
import io.multicell.engine.files.ResultFolder;
import io.multicell.engine.results.RunFiles;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.run.RunRequest;
import io.multicell.input.BadInput;
import io.multicell.report.RunReport;
import io.multicell.scenario.Scenario;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "live",
        description = "Runs one drop at a watchable pace until Ctrl-C, while 'multicell fault' changes the backhaul.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  multicell live --schemes full-ci-prob,partial-ci-prob,stat-ci",
            "  multicell live slow-backhaul --pace 2 --listen 127.0.0.1:0 --out watched"
        })
final class LiveCommand implements Callable<Integer> {
    /** A scenario may have this many at any frame duration, so the saved one can always be run. */
    private static final int MOST_FRAMES = 100_000_000;

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Mixin
    private final ScenarioOptions scenarioOptions = new ScenarioOptions();

    @Mixin
    private final ClusterOptions clusterOptions = new ClusterOptions();

    @Mixin
    private final OutOptions outOptions = new OutOptions();

    @Mixin
    private final ThreadOptions threadOptions = new ThreadOptions();

    @Mixin
    private final RunOptions runOptions = new RunOptions();

    @Option(
            names = "--listen",
            paramLabel = "HOST:PORT",
            description = "For the page, the API and /metrics. Default: ${DEFAULT-VALUE}. Port 0 picks a free one.")
    private String listen = "127.0.0.1:8471";

    @Option(
            names = "--allow-host",
            paramLabel = "NAME",
            description = "A name that clients may call this machine by, besides localhost and its addresses.")
    private List<String> hostNames = new ArrayList<>();

    @Option(
            names = "--pace",
            paramLabel = "N",
            description = "Frames a second, or max. Default: ${DEFAULT-VALUE}. Results do not depend on it.")
    private String framesPerSecond = "10";

    @Option(
            names = "--frames",
            paramLabel = "N",
            description = "Stop after so many. The scenario's own frames and drops are not used.")
    private int frames = MOST_FRAMES;

    @Override
    public Integer call() throws IOException, InterruptedException, ReflectiveOperationException {
        if (frames < 1 || frames > MOST_FRAMES) {
            throw new BadInput("--frames: must be from 1 to " + MOST_FRAMES + ", not " + frames);
        }
        Scenario written = scenarioOptions.read(List.of());
        Scenario scenario = written.asRun(1, frames, written.faults());
        RunRequest request = runOptions.request(scenario);
        List<String> files = RunFiles.names(request);
        outOptions.sparing(written, scenarioOptions.file(), files::contains);
        Access access =
                new Access(listen, clusterOptions.privateNetwork(), hostNames, System.getenv(Access.TOKEN_VARIABLE));
        runOptions.check(scenario, clusterOptions.hasProcesses());
        if (request.onWallClock() && spec.commandLine().getParseResult().hasMatchedOption("--pace")) {
            throw new BadInput("--pace: on the wall clock, frame.duration sets the pace");
        } else if (request.onWallClock() && scenario.schemes().size() > 1) {
            spec.commandLine()
                    .getErr()
                    .println(
                            "The schemes share the network and the processors, and so slow each other. --schemes chooses one.");
        }
        Pace pace = new Pace(request.onWallClock() ? "max" : framesPerSecond);
        int threads = threadOptions.count();
        PrintWriter out = spec.commandLine().getOut();
        try (ResultFolder folder = outOptions.claim("live", files);
                LiveRun live = new LiveRun(scenario, access);
                Transport transport =
                        clusterOptions.open(scenario, scenarioOptions.plugins().files(), threads)) {
            StopSignals signals = new StopSignals(() -> {
                pace.stop();
                spec.commandLine().getErr().println("\nFinishing the frames under way, and writing the results.");
            });
            try (signals) {
                RunResult result = live.play(new Run(request, transport, folder.staging(), new RunReport()), pace, out);
                Path path = folder.publish();
                out.print("\n" + runOptions.tables(result) + "\nResults are in " + path
                        + ". Running its scenario.yaml repeats them.\n");
                out.flush();
            }
        }
        return 0;
    }
}
