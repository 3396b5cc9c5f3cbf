package io.multicell.emulator.options;

import io.multicell.emulator.slurm.JobScript;
import io.multicell.emulator.slurm.ShardArray;
import io.multicell.emulator.terminal.OutOfMemory;
import io.multicell.emulator.terminal.Progress;
import io.multicell.engine.run.ExitHook;
import io.multicell.engine.sweep.Destination;
import io.multicell.engine.sweep.GridFolder;
import io.multicell.engine.sweep.Shard;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a grid's points run: all here, one shard of them here, or every shard on Slurm. */
public final class GridOptions {
    private static final String IN_JOB = "--in-job";
    /** Options of sbatch that would take the array, its script or its logs out of our hands. */
    private static final Pattern RESERVED =
            Pattern.compile("--(array|wrap|wait|output|error|test-only)(=.*)?|-[aoeW].*", Pattern.DOTALL);

    /** Runs the points that remain. */
    public interface LocalWork {
        void play() throws IOException;
    }

    /** Writes the results, and returns what to print. */
    public interface LastStep {
        String finish() throws IOException;
    }

    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec command;

    @Option(
            names = "--shard",
            paramLabel = "I/N",
            description = "Run only share I of N, from 0, into the common --out. The command without it finishes.")
    private @Nullable String shard;

    @Option(names = "--slurm", paramLabel = "N", description = "Run N shards as a Slurm job array, wait, and finish.")
    private @Nullable Integer slurm;

    @Option(
            names = "--sbatch",
            paramLabel = "ARG",
            description = "An argument for sbatch, such as --sbatch=--time=2:00:00. Repeat for more.")
    private List<String> sbatch = new ArrayList<>();

    @Option(names = "--detach", description = "With --slurm: do not wait, and leave the last step to a dependent job.")
    private boolean detach;

    /** A job gets the whole command line that submitted it, and this so that it does not submit again. */
    @Option(names = IN_JOB, hidden = true)
    private boolean inJob;

    /** Checks these options. */
    public Destination destination(OutOptions out) {
        if (slurm == null && (detach || !sbatch.isEmpty())) {
            throw new BadInput((detach ? "--detach" : "--sbatch") + ": needs --slurm N");
        } else if (slurm != null && slurm < 1) {
            throw new BadInput("--slurm: needs 1 or more shards, not " + slurm);
        } else if (shard != null && slurm != null && !inJob) {
            throw new BadInput("--shard: cannot go with --slurm, which runs every shard");
        } else if (shard != null && out.out == null) {
            throw new BadInput("--shard: needs --out, the folder that all shards share");
        }
        for (String argument : sbatch) {
            if (RESERVED.matcher(argument).matches()) {
                throw new BadInput("--sbatch: " + Names.quote(argument)
                        + " is not yours to set, since --slurm makes the array, names its logs and waits");
            }
        }
        return new Destination(out.out, out.force, shard == null ? null : Shard.parse(shard));
    }

    /** Gets the remaining points run, and then takes the last step unless another process will. */
    public void run(GridFolder<?> folder, LocalWork here, LastStep last) throws IOException {
        PrintWriter out = command.commandLine().getOut();
        PrintWriter err = command.commandLine().getErr();
        if (folder.finishedPoints() > 0 && shard == null) {
            err.println("Resuming: " + folder.finishedPoints() + " of " + folder.points() + " points are finished.");
        }
        ExitHook onExit = new ExitHook(() -> err.println("\nmulticell: interrupted; " + folder.howToResume()));
        try (onExit) {
            if (slurm == null || inJob || folder.remaining().isEmpty()) {
                if (slurm != null && shard == null && !folder.remaining().isEmpty()) {
                    err.println("These shards did not finish, so their points run here: "
                            + ShardArray.unfinishedShards(folder, slurm) + ". Until then their logs are in "
                            + folder.logFolder());
                }
                here.play();
            } else if (detach) {
                new ShardArray(folder, slurm, script(folder), sbatch, out::println).detach();
                return;
            } else {
                try (Progress progress =
                        new Progress(err, "points", folder.remaining().size())) {
                    new ShardArray(folder, slurm, script(folder), sbatch, progress::println).run(progress::step);
                }
            }
            if (shard == null) {
                out.print(last.finish() + "\nResults are in " + folder.path() + "\n");
            } else {
                folder.refresh();
                out.println("Shard " + shard + " is finished, and " + folder.path() + " has " + folder.finishedPoints()
                        + " of " + folder.points() + " points. The same command without --shard writes the results.");
            }
        } catch (RuntimeException | OutOfMemoryError error) {
            if (OutOfMemory.caused(error)) {
                OutOfMemory.tell(err);
                err.println("multicell: " + folder.howToResume());
            }
            throw error;
        }
    }

    private JobScript script(GridFolder<?> folder) {
        CommandLine.ParseResult parsed = command.commandLine().getParseResult();
        List<String> typed = command.root().commandLine().getParseResult().originalArgs();
        int split = typed.indexOf(command.name()) + 1;
        List<String> before = new ArrayList<>(typed.subList(0, split));
        before.add(IN_JOB);
        if (!parsed.hasMatchedOption("--out")) {
            before.add("--out=" + folder.path());
        }
        return new JobScript(before, typed.subList(split, typed.size()), !parsed.hasMatchedOption("--threads"));
    }
}
