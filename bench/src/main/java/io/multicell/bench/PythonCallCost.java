package io.multicell.bench;

import io.multicell.plugins.Plugins;
import io.multicell.precoding.Drops;
import io.multicell.precoding.Instance;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.schemes.solver.BeamSolver;
import io.multicell.schemes.solver.Solver;
import io.multicell.schemes.solver.SolverInput;
import io.multicell.schemes.solver.VectorSolver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** Times all that stands between a coordinator and a Python scheme, with schemes that only return zeros. */
final class PythonCallCost {
    private static final int PERIODS = 70;
    private static final int CALLS = 1000;
    private static final String SCHEMES = """
            import multicell
            import numpy as np

            multicell.beamformer("beams")(lambda p: np.zeros_like(p.h).transpose(1, 0, 2))
            multicell.symbol_precoder("vectors")(lambda p: np.zeros((len(p.symbols), len(p.h), p.h.shape[2])))
            """;

    private PythonCallCost() {}

    public static void main(String[] args) throws IOException {
        Path file = Files.writeString(Files.createTempFile("zeros", ".py"), SCHEMES);
        try (Plugins plugins = new Plugins(1)) {
            plugins.load(file);
            BeamSolver beams = (BeamSolver) Solver.of(plugins.registry().forNode("beams"));
            VectorSolver vectors = (VectorSolver) Solver.of(plugins.registry().forNode("vectors"));
            for (int[] size : new int[][] {{3, 2}, {7, 3}, {19, 3}}) {
                Instance instance = Drops.grid(1, size[0], size[1], 4).instance();
                SolverInput linear = new SolverInput(instance, new int[0][], 1, new FramePrecoder());
                SolverInput symbols =
                        new SolverInput(instance, new int[PERIODS][instance.users()], 1, new FramePrecoder());
                String network = size[0] + " cells of " + size[1] + " users";
                measure("beamformer, " + network, () -> beams.beams(linear));
                measure("symbol precoder, " + network, () -> vectors.vectors(symbols));
            }
        } finally {
            Files.delete(file);
        }
    }

    /** As many calls again come first, as a warm-up. */
    private static void measure(String name, Runnable call) {
        double[] ms = new double[CALLS];
        for (int i = 0; i < 2 * CALLS; i++) {
            long start = System.nanoTime();
            call.run();
            ms[i % CALLS] = (System.nanoTime() - start) / 1e6;
        }
        Arrays.sort(ms);
        System.out.printf(
                Locale.ROOT,
                "%-38s median %.3f ms, mean %.3f ms%n",
                name,
                ms[CALLS / 2],
                Arrays.stream(ms).average().orElseThrow());
    }
}
