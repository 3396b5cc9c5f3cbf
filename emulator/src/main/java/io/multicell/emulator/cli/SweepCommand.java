package io.multicell.emulator.cli;

import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.emulator.options.GridOptions;
import io.multicell.emulator.options.OutOptions;
import io.multicell.emulator.options.ScenarioOptions;
import io.multicell.emulator.options.ThreadOptions;
import io.multicell.emulator.terminal.Progress;
import io.multicell.engine.run.NodeFactory;
import io.multicell.engine.run.Runner;
import io.multicell.engine.sweep.Destination;
import io.multicell.engine.sweep.KeptPoints;
import io.multicell.engine.sweep.Sweep;
import io.multicell.input.BadInput;
import io.multicell.report.RunReport;
import io.multicell.report.SweepReport;
import io.multicell.report.table.SweepTable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "sweep",
        description = "Runs a scenario at every point of a grid, and writes sweep.csv. If it is interrupted, the same"
                + " command with --out resumes it.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  multicell sweep --vary links.delay=0ms,5ms,30ms --schemes comp,stat-ci",
            "  multicell sweep --vary topology=star,mesh --vary links.loss=0%%,10%% --out grid",
            "  multicell sweep --vary 'network.users=[2,2,2],[3,3,0]'",
            "  multicell sweep --vary seed=1,2,3,4 --slurm 4 --sbatch=--time=30 --out seeds"
        })
final class SweepCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Mixin
    private final ScenarioOptions scenarioOptions = new ScenarioOptions();

    @Mixin
    private final OutOptions outOptions = new OutOptions();

    @Mixin
    private final ThreadOptions threadOptions = new ThreadOptions();

    @Mixin
    private final GridOptions gridOptions = new GridOptions();

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "KEY=V1,V2,...",
            description = "Any key that --set takes, and its values. Repeat for a grid.")
    private List<String> vary = new ArrayList<>();

    @Option(names = "--keep", description = "Keep each point's run files, such as users.csv, in points/N/.")
    private boolean keep;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        int threads = threadOptions.count();
        Destination to = gridOptions.destination(outOptions);
        if (keep) {
            spareScenario(to.out());
        }
        try (Sweep sweep = new Sweep(
                vary,
                point -> outOptions.sparing(scenarioOptions.read(point), scenarioOptions.file(), Sweep.FILES::contains),
                to,
                keep)) {
            gridOptions.run(
                    sweep.folder(),
                    () -> play(sweep, threads, err),
                    () -> SweepTable.of(sweep.finish(SweepReport::write, err::println)));
        }
        return 0;
    }

    private void spareScenario(@Nullable Path out) throws IOException {
        Path file = scenarioOptions.file().orElse(null);
        if (out == null || file == null || !Files.isRegularFile(file)) {
            return;
        }
        Path points = out.resolve(KeptPoints.FOLDER);
        if (Files.exists(points) && file.toRealPath().startsWith(points.toRealPath())) {
            throw new BadInput(
                    "--out: --keep would overwrite " + file + ", which this sweep reads; name another folder");
        }
    }

    private void play(Sweep sweep, int threads, PrintWriter err) throws IOException {
        try (Transport transport = new EmbeddedTransport(
                        NodeFactory.of(scenarioOptions.plugins().registry(), threads), threads);
                Progress progress = new Progress(err, "frames", sweep.framesLeft())) {
            if (keep) {
                sweep.playAndKeep(new KeptPoints(transport, threads, progress::step, RunReport::new));
            } else {
                sweep.play(new Runner(transport, threads, progress::step));
            }
        }
    }
}
