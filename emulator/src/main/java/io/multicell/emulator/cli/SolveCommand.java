package io.multicell.emulator.cli;

import io.multicell.emulator.instance.BuiltInSolver;
import io.multicell.emulator.instance.InstanceEntry;
import io.multicell.emulator.instance.InstanceReader;
import io.multicell.emulator.instance.InstanceSolver;
import io.multicell.emulator.instance.PluginSolver;
import io.multicell.emulator.instance.SolutionWriter;
import io.multicell.emulator.options.PluginOptions;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.UserFiles;
import io.multicell.precoding.Problem;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = "Solves each precoding problem in a JSON Lines file, and prints a line of JSON for each.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  multicell solve instances.jsonl --scheme full-ci-prob",
            "  head -n 1 instances.jsonl | multicell solve - --scheme comp"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SolveCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The instances, or - for standard input.")
    private String file;

    @Option(
            names = "--scheme",
            required = true,
            paramLabel = "NAME",
            completionCandidates = ProblemNames.class,
            description = "One of ${COMPLETION-CANDIDATES}, or a plug-in's.")
    private String scheme;

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Override
    public Integer call() throws IOException {
        InstanceSolver solver = chosen();
        Path path = UserFiles.resolve(Path.of(""), file);
        boolean piped = file.equals("-");
        try (InputStream in = piped ? System.in : Files.newInputStream(path)) {
            solveAll(in, piped ? "standard input" : file, solver);
        } catch (IOException error) {
            throw UserFiles.unreadable(path, error);
        }
        return 0;
    }

    private InstanceSolver chosen() {
        SchemeRegistry registry = plugins.load(spec).registry();
        List<InstanceSolver> solvers = Stream.<InstanceSolver>concat(
                        Arrays.stream(Problem.values())
                                .filter(problem -> !registry.replaced().contains(problem.label()))
                                .map(BuiltInSolver::new),
                        registry.all().stream()
                                .filter(held -> !SchemeRegistry.BUILT_IN.all().contains(held))
                                .map(PluginSolver::new))
                .toList();
        try {
            InstanceSolver solver = Names.choose(scheme, solvers, InstanceSolver::name);
            if (solver instanceof PluginSolver plugin) {
                plugin.checkSolvable();
            }
            return solver;
        } catch (BadInput error) {
            throw error.at("--scheme");
        }
    }

    private void solveAll(InputStream in, String name, InstanceSolver solver) throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        InstanceReader reader =
                new InstanceReader(in, name, solver, spec.commandLine().getErr()::println);
        SolutionWriter answers = new SolutionWriter(solver);
        InstanceEntry task = reader.next();
        if (task == null) {
            throw new BadInput(name + ": holds no instance");
        }
        while (task != null) {
            out.print(answers.to(task) + "\n");
            // The check also flushes, so a program at the other end of a pipe has its answer at once.
            task = out.checkError() ? null : reader.next();
        }
    }

    static final class ProblemNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Problem.values()).map(Problem::label).iterator();
        }
    }
}
