package io.multicell.emulator.cli;

import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.results.ResultFolder;
import io.multicell.engine.results.RunFiles;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.run.Runner;
import io.multicell.engine.run.WallRun;
import io.multicell.report.RunReport;
import io.multicell.report.table.ComparisonTable;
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
            "  multicell run slow-backhaul --schemes full-ci-prob,stat-ci",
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
    private final MessageOptions messageOptions = new MessageOptions();

    @Mixin
    private final ClockOptions clockOptions = new ClockOptions();

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        Scenario scenario = read();
        clockOptions.check(scenario, clusterOptions.hasProcesses());
        int threads = threadOptions.count();
        long frames = scenario.episodes() * scenario.frames();
        try (ResultFolder folder = outOptions.claim("run", clockOptions.resultFiles(scenario))) {
            RunResult run;
            try (Transport transport = clusterOptions.open(
                            scenario, scenarioOptions.plugins().files(), threads);
                    Progress progress = new Progress(err, "frames", frames)) {
                RunFiles files = new RunFiles(folder.staging(), new RunReport(), messageOptions.log);
                Runner runner = new Runner(transport, threads, progress::step);
                if (clockOptions.isWall()) {
                    WallRun wall = new WallRun(scenario, transport, folder.staging());
                    files.include(wall);
                    scenario = wall.scenario();
                    // Episodes at the same time would hold up each other's messages and solves.
                    runner = new Runner(wall, 1, progress::step);
                }
                runner.play(List.of(scenario), files::open, files::add);
                run = files.finish(scenario, transport.socketCounts());
            }
            Path path = folder.publish();
            spec.commandLine().getOut().print(ComparisonTable.of(run) + "\nResults are in " + path + "\n");
        }
        return 0;
    }

    private Scenario read() throws IOException {
        Scenario scenario = scenarioOptions.read();
        Optional<Path> file = scenarioOptions.file();
        // A saved scenario may be run again in its own folder, since it is written back as it is.
        boolean unchanged = file.isPresent()
                && !clockOptions.isWall()
                && Arrays.equals(
                        Files.readAllBytes(file.get()),
                        ScenarioWriter.yaml(scenario).getBytes(StandardCharsets.UTF_8));
        return outOptions.sparing(
                scenario, unchanged ? Optional.empty() : file, clockOptions.resultFiles(scenario)::contains);
    }
}
