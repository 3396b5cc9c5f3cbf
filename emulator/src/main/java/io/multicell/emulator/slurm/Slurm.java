package io.multicell.emulator.slurm;

import io.multicell.input.BadInput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Slurm's commands sbatch, squeue and scancel, as found on PATH. It does not need accounting. */
final class Slurm {
    /** With --parsable, sbatch prints the job's id, and after a semicolon its cluster's name if there are several. */
    private static final Pattern SUBMITTED = Pattern.compile("(?m)^(\\d+)(?:;(\\S+))?$");

    private static final Pattern TASK = Pattern.compile("(?m)^(\\d+) ([A-Z_]+) (\\S+) (.*)$");
    /** The reasons for waiting that lie in the request itself, and that no other job's end can change. */
    private static final Pattern LASTING = Pattern.compile("Partition(TimeLimit|Config)|DependencyNeverSatisfied"
            + "|BadConstraints|(Account|QOS)NotAllowed|(Assoc|QOS)Max\\w*Per(Job|Node)(Limit)?|QOSMin\\w+");

    /** @param partitions with commas between them */
    record Task(String state, String partitions, String reason) {
        boolean isPending() {
            return state.equals("PENDING");
        }

        /** With several partitions, the reason holds for only one of them. */
        boolean canNeverStart() {
            return isPending()
                    && !partitions.contains(",")
                    && LASTING.matcher(reason).matches();
        }
    }

    record SlurmJob(String id, @Nullable String cluster) {
        /** The command with the option that finds this job's cluster. */
        private List<String> command(String name, String... arguments) {
            List<String> command = new ArrayList<>(List.of(name));
            if (cluster != null) {
                command.add("--clusters=" + cluster);
            }
            command.addAll(List.of(arguments));
            return command;
        }
    }

    /** @param text standard output and error together */
    private record Reply(int code, String text) {}

    private Slurm() {}

    static SlurmJob submit(List<String> options, String script) throws IOException {
        List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
        options.stream().flatMap(Slurm::withoutQuiet).forEach(command::add);
        Reply reply = call(command, script);
        Matcher submitted = SUBMITTED.matcher(reply.text());
        if (reply.code() != 0) {
            throw new BadInput("--slurm: no job was submitted: " + oneLine(reply));
        } else if (!submitted.find()) {
            throw new BadInput(
                    "--slurm: sbatch succeeded but named no job, so see with squeue whether one was submitted"
                            + (reply.text().isBlank() ? "" : ": " + oneLine(reply)));
        }
        return new SlurmJob(submitted.group(1), submitted.group(2));
    }

    /** That option would hold the job's id back. It may be abbreviated, or stand among other letters, as in -HQ. */
    private static Stream<String> withoutQuiet(String option) {
        if (option.matches("--qui(et?)?|-Q+")) {
            return Stream.empty();
        }
        return Stream.of(option.matches("-[HOQsv]+") ? option.replace("Q", "") : option);
    }

    /** An array's tasks, by index. Slurm forgets a task some minutes after it has ended. */
    static Map<Integer, Task> tasks(SlurmJob array) throws IOException {
        Reply reply = call(
                array.command(
                        "squeue",
                        "--noheader",
                        "--all",
                        "--array",
                        "--states=all",
                        "--format=%K %T %P %r",
                        "--jobs=" + array.id()),
                "");
        if (reply.code() != 0 && !reply.text().contains("Invalid job id")) {
            throw new IOException(oneLine(reply));
        }
        Map<Integer, Task> tasks = new TreeMap<>();
        TASK.matcher(reply.text())
                .results()
                .forEach(row -> tasks.put(
                        Integer.valueOf(row.group(1)),
                        new Task(row.group(2), row.group(3), row.group(4).strip())));
        return tasks;
    }

    /** An array's id stands for all of its tasks. */
    static void cancel(SlurmJob job) throws IOException {
        Reply reply = call(job.command("scancel", job.id()), "");
        if (reply.code() != 0) {
            throw new IOException(oneLine(reply));
        }
    }

    private static Reply call(List<String> command, String input) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
        // A user's default filters could hide the job, and SBATCH_WAIT would hold its id back. Inside a job,
        // SLURM_MEM_* would pass this job's memory off as the new one's.
        builder.environment()
                .keySet()
                .removeIf(name -> name.matches("SQUEUE_.*|SCANCEL_.*|SLURM_MEM_PER_.*|SBATCH_(WAIT|ARRAY_INX|ERROR)"));
        Process process;
        try {
            process = builder.start();
        } catch (IOException missing) {
            throw new BadInput("--slurm: cannot run " + command.get(0) + "; is Slurm on this machine's PATH?", missing);
        }
        try (OutputStream in = process.getOutputStream()) {
            in.write(input.getBytes(StandardCharsets.UTF_8));
        } catch (IOException endedEarly) {
            // Its reply says why.
        }
        try (InputStream out = process.getInputStream()) {
            String text = new String(out.readAllBytes(), StandardCharsets.UTF_8);
            return new Reply(process.onExit().join().exitValue(), text);
        }
    }

    private static String oneLine(Reply reply) {
        return reply.text().strip().replaceAll("\\s*\\R\\s*", "; ");
    }
}
