package io.multicell.emulator.cli;

import io.multicell.backhaul.transport.Transport;
import io.multicell.emulator.options.ClusterOptions;
import io.multicell.emulator.options.OutOptions;
import io.multicell.emulator.options.RunOptions;
import io.multicell.emulator.options.ScenarioOptions;
import io.multicell.emulator.options.ThreadOptions;
import io.multicell.emulator.terminal.Progress;
import io.multicell.engine.Run;
import io.multicell.engine.files.ResultFolder;
import io.multicell.engine.results.RunFiles;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.run.RunRequest;
import io.multicell.report.RunReport;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "run",
        description = "Compares schemes on one scenario, prints a table and writes the result files.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  multicell run",
            "  multicell run slow-backhaul --schemes full-ci-prob,stat-ci --details",
            "  multicell run my.yaml --set radio.sinr=15dB --transport grpc --out mine"
        })
final class RunCommand implements Callable<Integer> {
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

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Scenario scenario = scenarioOptions.read();
        RunRequest request = runOptions.request(scenario);
        List<String> files = RunFiles.names(request);
        outOptions.sparing(scenario, fileToSpare(request), files::contains);
        runOptions.check(scenario, clusterOptions.hasProcesses());
        int threads = threadOptions.count();
        try (ResultFolder folder = outOptions.claim("run", files)) {
            RunResult result;
            try (Transport transport = clusterOptions.open(
                            scenario, scenarioOptions.plugins().files(), threads);
                    Progress progress = new Progress(err, "frames", scenario.episodes() * scenario.frames())) {
                result = new Run(request, transport, folder.staging(), new RunReport()).play(threads, progress::step);
            }
            Path path = folder.publish();
            spec.commandLine().getOut().print(runOptions.tables(result) + "\nResults are in " + path + "\n");
        }
        return 0;
    }

    /** A saved scenario may be run again in its own folder, since it is written back as it is. */
    private Optional<Path> fileToSpare(RunRequest request) throws IOException {
        Optional<Path> file = scenarioOptions.file();
        boolean unchanged = file.isPresent()
                && !request.onWallClock()
                && Arrays.equals(
                        Files.readAllBytes(file.get()),
                        ScenarioWriter.yaml(request.scenario()).getBytes(StandardCharsets.UTF_8));
        return unchanged ? Optional.empty() : file;
    }
}
