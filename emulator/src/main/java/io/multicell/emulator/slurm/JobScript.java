package io.multicell.emulator.slurm;

import io.multicell.input.Names;
import io.multicell.plugins.Plugins;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The batch script that repeats this process's command on another machine, which must see the same paths.
 *
 * @param before the command's arguments up to and including the subcommand's name
 * @param after the rest of them
 * @param setsThreads whether a job takes a thread for each CPU that Slurm gave it
 */
public record JobScript(List<String> before, List<String> after, boolean setsThreads) {
    /** Named, not imported: the command line depends on this package. */
    private static final String MAIN_CLASS = "io.multicell.emulator.cli.Main";
    /** What results depend on, kept even where a site exports no variables to jobs. Never a token. */
    private static final List<String> VARIABLES = List.of(
            "LANG",
            "LC_ALL",
            "LC_CTYPE",
            "PATH",
            "LD_LIBRARY_PATH",
            "PYTHONPATH",
            "PYTHONHOME",
            "PYTHONUSERBASE",
            "PYTHONNOUSERSITE",
            "PYENV_VERSION",
            "VIRTUAL_ENV",
            "CONDA_PREFIX");

    private static final Pattern HEAP_LIMIT = Pattern.compile("-Xmx.*|-XX:Max(HeapSize|RAM).*");
    private static final Pattern FIRST_HEAP = Pattern.compile("-Xms(\\d+)([kmgt]?)", Pattern.CASE_INSENSITIVE);

    /** One task of an array. */
    String ofShard(int count, String log) {
        return text(log, " --shard=\"$SLURM_ARRAY_TASK_ID\"/" + count);
    }

    /** The job that runs what is missing and writes the results. */
    String ofLastStep(String log) {
        return text(log, "");
    }

    /** Both arguments are in the shell's syntax. */
    private String text(String log, String options) {
        List<String> java = new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
        java.addAll(List.of("-Dmulticell.terminal=false", "-cp", System.getProperty("java.class.path"), MAIN_CLASS));
        StringBuilder script = new StringBuilder("#!/bin/sh\nexec >>" + log + " 2>&1\n");
        script.append("cd " + Names.shellWord(Path.of("").toAbsolutePath().toString()) + " || exit\n");
        for (String name : VARIABLES) {
            String value = System.getenv(name);
            if (value != null) {
                script.append("export " + name + "=" + Names.shellWord(value) + "\n");
            }
        }
        script.append("export " + Plugins.PYTHON_VARIABLE + "=" + Names.shellWord(python()) + "\n");
        return script + heap(java) + "exec "
                + Names.shellWord(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString())
                + " $heap" + words(java) + words(before) + options
                + (setsThreads ? " --threads=\"${SLURM_CPUS_ON_NODE:-1}\"" : "") + words(after) + "\n";
    }

    /** By its whole path, so that a machine that lacks it fails and does not take the next one on PATH. */
    private static String python() {
        String name = Plugins.python();
        if (name.contains("/")) {
            return name;
        }
        return Pattern.compile(":")
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .map(folder -> Path.of(folder, name).toAbsolutePath())
                .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
                .map(Path::toString)
                .findFirst()
                .orElse(name);
    }

    /**
     * Sets $heap to an option for three quarters of the job's memory, unless the user chose a limit. Java by itself
     * takes one quarter, or where Slurm uses no control groups, a quarter of the whole machine's.
     */
    private static String heap(List<String> javaOptions) {
        if (javaOptions.stream().anyMatch(HEAP_LIMIT.asMatchPredicate())) {
            return "heap=\n";
        }
        // Java refuses a limit below the size that the heap starts with.
        long firstMib = 0;
        for (String option : javaOptions) {
            Matcher size = FIRST_HEAP.matcher(option);
            if (size.matches()) {
                int unit = size.group(2).isEmpty()
                        ? 0
                        : 1 + "kmgt".indexOf(size.group(2).toLowerCase(Locale.ROOT));
                firstMib = (Long.parseLong(size.group(1)) << (10 * unit)) >> 20;
            }
        }
        return "mib=$((${SLURM_MEM_PER_NODE:-${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_ON_NODE:-1}} * 3 / 4))\n"
                + "if [ $mib -gt " + firstMib + " ]; then heap=-Xmx${mib}m; else heap=; fi\n";
    }

    private static String words(List<String> arguments) {
        return arguments.stream().map(word -> " " + Names.shellWord(word)).collect(Collectors.joining());
    }
}
