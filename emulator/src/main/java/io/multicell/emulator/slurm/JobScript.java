package io.multicell.emulator.slurm;

import io.multicell.input.Names;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
    private static final List<String> VARIABLES = List.of("LANG", "LC_ALL", "LC_CTYPE", "MULTICELL_PYTHON");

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
        List<String> java = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        java.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        java.addAll(List.of("-Dmulticell.terminal=false", "-cp", System.getProperty("java.class.path"), MAIN_CLASS));
        StringBuilder script = new StringBuilder("#!/bin/sh\nexec >>" + log + " 2>&1\n");
        script.append("cd " + Names.shellWord(Path.of("").toAbsolutePath().toString()) + " || exit\n");
        for (String name : VARIABLES) {
            String value = System.getenv(name);
            if (value != null) {
                script.append("export " + name + "=" + Names.shellWord(value) + "\n");
            }
        }
        return script + "exec" + words(java) + words(before) + options
                + (setsThreads ? " --threads=\"${SLURM_CPUS_ON_NODE:-1}\"" : "") + words(after) + "\n";
    }

    private static String words(List<String> arguments) {
        return arguments.stream().map(word -> " " + Names.shellWord(word)).collect(Collectors.joining());
    }
}
