package io.multicell.emulator.cli;

import io.multicell.emulator.options.OutOptions;
import io.multicell.emulator.options.ThreadOptions;
import io.multicell.emulator.terminal.Progress;
import io.multicell.engine.files.ResultFolder;
import io.multicell.input.BadInput;
import io.multicell.paper.Reproduction;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "reproduce",
        description = "Draws the eight figures of Wei, Masouros, Wong and Kang again, and tests their claims.",
        footerHeading = "%nExamples:%n",
        footer = {"  multicell reproduce", "  multicell reproduce --drops 20 --out quick-look"})
final class ReproduceCommand implements Callable<Integer> {
    /** Every drop's answers are kept, at about 100 kB a drop. */
    private static final int MOST_DROPS = 10_000;

    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Option(
            names = "--drops",
            paramLabel = "N",
            description = "Placements of the users at each point of a figure. Default: ${DEFAULT-VALUE}.")
    private int drops = 300;

    @Mixin
    private final OutOptions outOptions = new OutOptions();

    @Mixin
    private final ThreadOptions threadOptions = new ThreadOptions();

    @Override
    public Integer call() throws IOException {
        if (drops < 1 || drops > MOST_DROPS) {
            throw new BadInput("--drops: must be from 1 to " + MOST_DROPS + ", not " + drops);
        }
        int threads = threadOptions.count();
        try (ResultFolder folder = outOptions.claim("reproduce", Reproduction.FILES)) {
            Reproduction reproduction;
            try (Progress progress = new Progress(spec.commandLine().getErr(), "steps", Reproduction.steps(drops))) {
                reproduction = new Reproduction(drops, threads, progress::step);
            }
            reproduction.write(folder.staging());
            Path path = folder.publish();
            spec.commandLine().getOut().print(reproduction.text() + "\nResults are in " + path + "\n");
        }
        return 0;
    }
}
