package io.multicell.bench;

import io.multicell.plugins.Plugins;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Drops;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.schemes.solver.BeamSolver;
import io.multicell.schemes.solver.Solver;
import io.multicell.schemes.solver.SolverInput;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;

/** Times wmmse beside examples/wmmse.py, whose path is the argument, as a coordinator calls them. */
final class WmmseSpeed {
    private static final int INSTANCES = 8;
    private static final int ROUNDS = 5;
    private static final long WARM_UP_NS = 4_000_000_000L;
    private static final double POWER_W = 0.36;

    private WmmseSpeed() {}

    public static void main(String[] args) {
        try (Plugins plugins = new Plugins(1)) {
            plugins.load(Path.of(args[0]));
            BeamSolver java = (BeamSolver) Solver.of(plugins.registry().forNode("wmmse"));
            BeamSolver numpy = (BeamSolver) Solver.of(plugins.registry().forNode("py-wmmse"));
            System.out.println("cells  antennas  users a cell  wmmse, ms  NumPy, ms  ratio  beams differ by");
            for (int[] size : new int[][] {{3, 4, 2}, {3, 64, 8}, {1, 64, 8}}) {
                compare(java, numpy, size[0], size[1], size[2]);
            }
        }
    }

    /** The two take turns, and each instance counts with its shortest time, which other load disturbs least. */
    private static void compare(BeamSolver java, BeamSolver numpy, int cells, int antennas, int users) {
        SolverInput[] inputs = new SolverInput[INSTANCES];
        Arrays.setAll(inputs, seed -> {
            Drop drop = Drops.grid(seed, cells, users, antennas);
            drop.maxPowerW = POWER_W;
            return new SolverInput(drop.instance(), new int[0][], seed, new FramePrecoder());
        });
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NS; ) {
            Arrays.stream(inputs).forEach(java::beams);
        }
        double javaMs = 0;
        double numpyMs = 0;
        double apart = 0;
        for (SolverInput input : inputs) {
            double javaLeast = Double.POSITIVE_INFINITY;
            double numpyLeast = Double.POSITIVE_INFINITY;
            for (int round = 0; round < ROUNDS; round++) {
                javaLeast = Math.min(javaLeast, milliseconds(java, input));
                numpyLeast = Math.min(numpyLeast, milliseconds(numpy, input));
            }
            javaMs += javaLeast / INSTANCES;
            numpyMs += numpyLeast / INSTANCES;
            apart = Math.max(apart, distance(entries(java, input), entries(numpy, input)));
        }
        System.out.printf(
                Locale.ROOT,
                "%5d  %8d  %12d  %9.3f  %9.2f  %5.1f  %15.0e%n",
                cells,
                antennas,
                users,
                javaMs,
                numpyMs,
                numpyMs / javaMs,
                apart);
    }

    private static double milliseconds(BeamSolver solver, SolverInput input) {
        long start = System.nanoTime();
        solver.beams(input);
        return (System.nanoTime() - start) / 1e6;
    }

    private static double[] entries(BeamSolver solver, SolverInput input) {
        return Arrays.stream(Objects.requireNonNull(solver.beams(input).value()))
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** As a share of √P_max. */
    private static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += (a[i] - b[i]) * (a[i] - b[i]);
        }
        return Math.sqrt(sum / POWER_W);
    }
}
