package io.multicell.emulator.slurm;

import io.multicell.engine.run.ExitHook;
import io.multicell.engine.sweep.GridFolder;
import io.multicell.engine.sweep.Shard;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** A grid's unfinished shards, as one job array. A shard has succeeded if its points are in the folder. */
public final class ShardArray {
    private static final Set<String> ENDED = Set.of(
            "BOOT_FAIL",
            "CANCELLED",
            "COMPLETED",
            "DEADLINE",
            "FAILED",
            "NODE_FAIL",
            "OUT_OF_MEMORY",
            "PREEMPTED",
            "REVOKED",
            "TIMEOUT");
    /** Each squeue is a call to the controller that all users share, so they grow rarer, up to this far apart. */
    private static final int LONGEST_PAUSE_S = 30;

    /** By default NFS may take 60 s to show a file that another machine has written. */
    private static final int FILE_DELAY_S = 70;

    private static final int MOST_FAILED_QUERIES = 30;
    private static final int MOST_NAMED = 10;

    private final GridFolder<?> folder;
    private final int count;
    private final JobScript script;
    private final List<String> options;
    private final Consumer<String> notes;
    /** Those that Ctrl-C must cancel. */
    private final List<Slurm.SlurmJob> jobs = new ArrayList<>();

    private final Set<String> toldReasons = new HashSet<>(Set.of("None"));

    /**
     * @param options the user's, for sbatch
     * @param notes takes a line for the user
     */
    public ShardArray(GridFolder<?> folder, int count, JobScript script, List<String> options, Consumer<String> notes) {
        this.folder = folder;
        this.count = count;
        this.script = script;
        this.options = options;
        this.notes = notes;
    }

    /**
     * Submits the shards and waits until all have ended. Throws if any left points undone.
     *
     * @param pointDone for a progress bar
     */
    public void run(Runnable pointDone) throws IOException {
        folder.admitShards(true);
        ExitHook onExit = new ExitHook(this::cancel);
        try (onExit) {
            Slurm.SlurmJob array = submitShards();
            Map<Integer, String> states = await(array, pointDone);
            forgetJobs();
            awaitFiles(states, pointDone);
            if (!folder.remaining().isEmpty()) {
                throw failure(array, states);
            }
        } finally {
            cancel();
        }
        folder.admitShards(false);
    }

    /** Submits the shards, and a job that follows them however they end, to run what is missing and write the results. */
    public void detach() throws IOException {
        folder.close();
        ExitHook onExit = new ExitHook(this::cancel);
        try (onExit) {
            Slurm.SlurmJob array = submitShards();
            try {
                explainWait(array, Slurm.tasks(array).values());
            } catch (IOException unanswered) {
                // The jobs need no answer from squeue.
            }
            Path log = folder.path().resolve("slurm.log");
            List<String> own =
                    new ArrayList<>(List.of("--dependency=afterany:" + array.id(), output(folder.path(), "slurm.log")));
            if (array.cluster() != null) {
                own.add("--clusters=" + array.cluster());
            }
            Slurm.SlurmJob last = submit(own, script.ofLastStep(shellWord(log)));
            forgetJobs();
            notes.accept("Job " + last.id() + " will then write the results, with its log in " + log
                    + ". To cancel both: scancel " + last.id() + " " + array.id());
        } finally {
            cancel();
        }
    }

    private Slurm.SlurmJob submitShards() throws IOException {
        SortedSet<Integer> shards = unfinishedShards(folder, count);
        String log = shellWord(folder.logFolder()) + "/shard-\"${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID\".log";
        Slurm.SlurmJob array = submit(
                List.of("--array=" + ranges(shards), output(folder.logFolder(), "shard-%A_%a.log")),
                script.ofShard(count, log));
        notes.accept("Submitted " + shards.size() + " of " + count + " shards as Slurm job " + array.id()
                + ", with logs in " + folder.logFolder());
        return array;
    }

    /** Of two options the later wins, so the user's can rename the job, but not undo what it needs. */
    private synchronized Slurm.SlurmJob submit(List<String> own, String text) throws IOException {
        List<String> all = new ArrayList<>(List.of("--job-name=multicell"));
        all.addAll(options);
        all.add("--open-mode=append");
        all.addAll(own);
        Slurm.SlurmJob job = Slurm.submit(all, text);
        jobs.add(job);
        return job;
    }

    /** Returns each task's last known state. */
    private Map<Integer, String> await(Slurm.SlurmJob array, Runnable pointDone) throws IOException {
        Map<Integer, String> known = new TreeMap<>();
        int failedQueries = 0;
        for (int round = 0; ; round++) {
            pause(Math.min(LONGEST_PAUSE_S, 1 + round / 4));
            refresh(pointDone);
            try {
                Map<Integer, Slurm.Task> tasks = Slurm.tasks(array);
                failedQueries = 0;
                tasks.forEach((index, task) -> {
                    if (ENDED.contains(task.state())) {
                        known.put(index, task.state());
                    }
                });
                List<Slurm.Task> left = tasks.values().stream()
                        .filter(task -> !ENDED.contains(task.state()))
                        .toList();
                if (left.isEmpty()) {
                    return known;
                }
                explainWait(array, left);
            } catch (IOException unanswered) {
                if (++failedQueries == MOST_FAILED_QUERIES) {
                    forgetJobs();
                    throw new IOException(
                            "Slurm does not answer, and job " + array.id() + " may still be running: "
                                    + unanswered.getMessage() + "; " + folder.howToResume(),
                            unanswered);
                }
            }
        }
    }

    /** While none of these tasks runs, tells each of Slurm's reasons once. Throws if none ever will. */
    private void explainWait(Slurm.SlurmJob array, Collection<Slurm.Task> tasks) {
        if (tasks.isEmpty() || !tasks.stream().allMatch(Slurm.Task::isPending)) {
            return;
        } else if (tasks.stream().allMatch(Slurm.Task::canNeverStart)) {
            throw new BadInput("--sbatch: job " + array.id() + " can never start, for Slurm's reason "
                    + tasks.iterator().next().reason() + "; change what it asks for; " + folder.howToResume());
        }
        for (Slurm.Task task : tasks) {
            if (toldReasons.add(task.reason())) {
                notes.accept("Job " + array.id() + " is waiting, for Slurm's reason " + task.reason());
            }
        }
    }

    /** Waits for the points of shards that succeeded, or that Slurm has forgotten. */
    private void awaitFiles(Map<Integer, String> states, Runnable pointDone) throws IOException {
        refresh(pointDone);
        for (int waited = 0, step = 1; waited < FILE_DELAY_S; waited += step, step++) {
            if (unfinishedShards(folder, count).stream()
                    .noneMatch(shard -> states.getOrDefault(shard, "COMPLETED").equals("COMPLETED"))) {
                return;
            } else if (waited == 0) {
                notes.accept("The shards have ended. Waiting about a minute at most for their points to show in "
                        + folder.path());
            }
            pause(step);
            refresh(pointDone);
        }
    }

    private static void pause(int seconds) throws IOException {
        try {
            Thread.sleep(1000L * seconds);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", interrupted);
        }
    }

    private void refresh(Runnable pointDone) throws IOException {
        int before = folder.finishedPoints();
        folder.refresh();
        for (int point = before; point < folder.finishedPoints(); point++) {
            pointDone.run();
        }
    }

    private IOException failure(Slurm.SlurmJob array, Map<Integer, String> states) {
        SortedSet<Integer> failed = unfinishedShards(folder, count);
        failed.stream().limit(MOST_NAMED).forEach(shard -> {
            Path log = folder.logFolder().resolve("shard-" + array.id() + "_" + shard + ".log");
            notes.accept("Shard " + new Shard(shard, count) + " did not finish"
                    + (states.containsKey(shard) ? " (" + states.get(shard) + ")" : "") + "; its log is " + log
                    + (Files.exists(log)
                            ? ""
                            : ", which is absent: it never started, or its machine does not share this folder"));
        });
        return new IOException(failed.size() + " of " + count + " shards failed; " + folder.howToResume());
    }

    /** Their indices. */
    public static SortedSet<Integer> unfinishedShards(GridFolder<?> folder, int count) {
        return folder.remaining().stream()
                .map(point -> Shard.of(point, count).index())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private synchronized void forgetJobs() {
        jobs.clear();
    }

    /** The last job first, since the end of the array would start it. */
    private synchronized void cancel() {
        while (!jobs.isEmpty()) {
            Slurm.SlurmJob job = jobs.remove(jobs.size() - 1);
            try {
                Slurm.cancel(job);
                notes.accept("Cancelled Slurm job " + job.id());
            } catch (IOException | BadInput error) {
                notes.accept("Could not cancel Slurm job " + job.id() + ": " + error.getMessage());
            }
        }
    }

    /**
     * Sends Slurm's own messages, as of a time limit, to the job's log. In its patterns %% is a percent sign, but a
     * backslash turns all of them off. The script therefore opens the log for itself too.
     */
    private static String output(Path parent, String pattern) {
        String path = parent.toAbsolutePath().toString();
        return "--output=" + (path.contains("\\") ? "/dev/null" : path.replace("%", "%%") + "/" + pattern);
    }

    private static String shellWord(Path path) {
        return Names.shellWord(path.toAbsolutePath().toString());
    }

    /** As 0-3,7. */
    private static String ranges(SortedSet<Integer> indices) {
        StringBuilder text = new StringBuilder();
        for (int index : indices) {
            if (!indices.contains(index - 1)) {
                text.append(text.isEmpty() ? "" : ",").append(index);
            } else if (!indices.contains(index + 1)) {
                text.append('-').append(index);
            }
        }
        return text.toString();
    }
}
