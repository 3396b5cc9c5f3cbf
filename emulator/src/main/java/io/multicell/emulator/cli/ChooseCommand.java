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
import io.multicell.engine.sweep.Grid;
import io.multicell.engine.sweep.SweepResult.VariedKey;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import io.multicell.report.ChoiceReport;
import io.multicell.report.table.ChoiceNotes;
import io.multicell.report.table.ChoiceTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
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
                "Says which scheme to run. It tunes each, confirms that on other drops, and ranks them: by the power that"
                        + " they need to meet a limit on errors, or with --maximise by a rate or a throughput. If it is"
                        + " interrupted, the same command with --out keeps the points of --vary that were finished, and"
                        + " starts the others again.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  multicell choose --ser 1%% --set links.delay=5ms",
            "  multicell choose urban-macro --maximise rate_fair --tune csi.history=1,4",
            "  multicell choose field --ser 0.1%% --max-backhaul 500kbit/s",
            "  multicell choose --ser 1%% --vary links.delay=0ms,5ms,30ms --slurm 3 --out map"
        })
final class ChooseCommand implements Callable<Integer> {
    private static final Logger LOG = LoggerFactory.getLogger(ChooseCommand.class);
    private static final double LEAST_LIMIT = 1e-15;
    /** Guessing does as well with BPSK. */
    private static final double GUESSING = 0.5;

    private static final List<Metric> MAXIMISED = Arrays.stream(Metric.values())
            .filter(metric -> metric.isRate() || metric.isThroughput())
            .toList();

    static final class MaximisedFields implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return MAXIMISED.stream().map(metric -> metric.label().field()).iterator();
        }
    }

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

    @Option(names = "--ser", paramLabel = "LIMIT", description = "The symbol error rate to meet, such as 1%% or 1e-3.")
    private @Nullable String ser;

    @Option(names = "--ber", paramLabel = "LIMIT", description = "Or the bit error rate, before any decoder.")
    private @Nullable String ber;

    @Option(names = "--bler", paramLabel = "LIMIT", description = "Or the block error rate, under a fixed code.")
    private @Nullable String bler;

    @Option(
            names = {"--maximise", "--maximize"},
            paramLabel = "FIELD",
            completionCandidates = MaximisedFields.class,
            description = "In place of a limit, rank at full power by one of ${COMPLETION-CANDIDATES}.")
    private @Nullable String maximise;

    @Option(names = "--rank", paramLabel = "POWER", description = "Under a limit: median, the default, or mean.")
    private @Nullable RankedPower rank;

    @Option(
            names = "--tune",
            paramLabel = "KEY=V1,V2,...",
            description = "Give each scheme its best of these values of a key, such as lead, csi.history,"
                    + " network.clusters or options.SCHEME.NAME. Repeat for more keys.")
    private List<String> tune = new ArrayList<>();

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
        Criteria criteria = criteria();
        if (criteria.maximises()) {
            scenarioOptions.imply("radio.power=full");
        }
        try (Choice choice = new Choice(
                criteria,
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

    private Criteria criteria() {
        List<Criteria.ErrorLimit> limits = new ArrayList<>();
        limit(Metric.SER, ser).ifPresent(limits::add);
        limit(Metric.BER, ber).ifPresent(limits::add);
        limit(Metric.BLER, bler).ifPresent(limits::add);
        int objectives = limits.size() + (maximise == null ? 0 : 1);
        if (objectives == 0) {
            throw new BadInput("choose needs a limit, such as --ser 1%, or a figure, such as --maximise rate_fair");
        } else if (objectives > 1) {
            throw new BadInput("give only one of --ser, --ber, --bler and --maximise");
        }
        List<VariedKey> tuned = Grid.parse("--tune", tune).axes();
        if (maximise == null) {
            Metric power = rank == RankedPower.MEAN ? Metric.MEAN_POWER : Metric.MEDIAN_POWER;
            return new Criteria(limits.get(0), power, maxBackhaulBps(), tuned);
        } else if (rank != null) {
            throw new BadInput("--rank: chooses the power that is ranked under a limit, and --maximise ranks none");
        }
        return new Criteria(null, maximised(maximise), maxBackhaulBps(), tuned);
    }

    private static Metric maximised(String field) {
        try {
            return Names.choose(field, MAXIMISED, metric -> metric.label().field());
        } catch (BadInput error) {
            throw error.at("--maximise");
        }
    }

    private static Optional<Criteria.ErrorLimit> limit(Metric errors, @Nullable String text) {
        if (text == null) {
            return Optional.empty();
        }
        try {
            double limit = Quantity.PERCENTAGE.real(text, -Double.MAX_VALUE, Double.MAX_VALUE);
            if (limit < LEAST_LIMIT || limit >= GUESSING) {
                throw new BadInput(
                        "must be at least 1e-15 and under 50%, such as 1% or 0.01; got " + Names.quote(text));
            }
            return Optional.of(new Criteria.ErrorLimit(errors, limit));
        } catch (BadInput error) {
            throw error.at("--" + errors.label().field());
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
