package io.multicell.emulator.cli;

import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.emulator.options.GridOptions;
import io.multicell.emulator.options.OutOptions;
import io.multicell.emulator.options.ScenarioOptions;
import io.multicell.emulator.options.ThreadOptions;
import io.multicell.emulator.terminal.Progress;
import io.multicell.engine.choice.Choice;
import io.multicell.engine.choice.ChoiceResult;
import io.multicell.engine.choice.Criteria;
import io.multicell.engine.results.Metric;
import io.multicell.engine.run.NodeFactory;
import io.multicell.engine.run.Runner;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import io.multicell.report.ChoiceReport;
import io.multicell.report.table.ChoiceNotes;
import io.multicell.report.table.ChoiceTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "choose",
        description =
                "Says which scheme to run. It tunes each to the same symbol error rate, confirms that on other drops,"
                        + " and ranks them by power. If it is interrupted, the same command with --out keeps the points"
                        + " of --vary that were finished, and starts the others again.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  multicell choose --ser 1%% --set links.delay=5ms",
            "  multicell choose field --ser 0.1%% --max-backhaul 500kbit/s",
            "  multicell choose --ser 1%% --vary links.delay=0ms,5ms,30ms --slurm 3 --out map"
        })
final class ChooseCommand implements Callable<Integer> {
    private static final Logger LOG = LoggerFactory.getLogger(ChooseCommand.class);
    private static final double LEAST_SER = 1e-15;
    /** Guessing does as well with BPSK. */
    private static final double GUESSING_SER = 0.5;

    enum RankedPower {
        MEDIAN,
        MEAN;

        /** As completion and messages show it. */
        @Override
        public String toString() {
            return Names.word(this);
        }
    }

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
            names = "--ser",
            required = true,
            paramLabel = "LIMIT",
            description = "The symbol error rate to meet, such as 1%% or 1e-3.")
    private String ser = "";

    @Option(names = "--rank", paramLabel = "POWER", description = "median, the default, or mean.")
    private RankedPower rank = RankedPower.MEDIAN;

    @Option(
            names = "--max-backhaul",
            paramLabel = "RATE",
            description = "Leave out schemes that send more over all links together, such as 1Mbit/s.")
    private @Nullable String maxBackhaul;

    @Option(
            names = "--vary",
            paramLabel = "KEY=V1,V2,...",
            description = "Choose at each of these values of a key. Repeat for a grid.")
    private List<String> vary = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        int threads = threadOptions.count();
        try (Choice choice = new Choice(
                new Criteria(
                        Metric.SER,
                        serLimit(),
                        rank == RankedPower.MEAN ? Metric.MEAN_POWER : Metric.MEDIAN_POWER,
                        maxBackhaulBps()),
                vary,
                point -> outOptions.sparing(scenarioOptions.read(point), scenarioOptions.file(), Choice::mayReplace),
                scenarioOptions::gives,
                gridOptions.destination(outOptions))) {
            gridOptions.run(choice.folder(), () -> play(choice, threads), () -> finish(choice));
        }
        return 0;
    }

    private static String finish(Choice choice) throws IOException {
        ChoiceResult result = choice.finish(ChoiceReport::write);
        for (int point = 0; point < result.points().size(); point++) {
            for (String line : ChoiceNotes.racing(result.points().get(point))) {
                LOG.info("point {}: {}", point, line);
            }
        }
        return ChoiceTable.of(result);
    }

    private void play(Choice choice, int threads) throws IOException {
        try (Transport transport = new EmbeddedTransport(
                        NodeFactory.of(scenarioOptions.plugins().registry(), threads), threads);
                Progress progress = new Progress(spec.commandLine().getErr(), "steps", choice.stepsLeft())) {
            choice.play(new Runner(transport, threads, () -> {}), threads, progress::step);
        }
    }

    private double serLimit() {
        try {
            double limit = Quantity.PERCENTAGE.real(ser, -Double.MAX_VALUE, Double.MAX_VALUE);
            if (limit < LEAST_SER || limit >= GUESSING_SER) {
                throw new BadInput("must be at least 1e-15 and under 50%, such as 1% or 0.01; got " + Names.quote(ser));
            }
            return limit;
        } catch (BadInput error) {
            throw error.at("--ser");
        }
    }

    private @Nullable Long maxBackhaulBps() {
        try {
            return maxBackhaul == null ? null : Quantity.RATE.whole(maxBackhaul, 0, Long.MAX_VALUE);
        } catch (BadInput error) {
            throw error.at("--max-backhaul");
        }
    }
}
