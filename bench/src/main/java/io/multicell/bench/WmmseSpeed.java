package io.multicell.bench;

import io.multicell.plugins.Plugins;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Drops;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.schemes.solver.BeamSolver;
import io.multicell.schemes.solver.Solver;
import io.multicell.schemes.solver.SolverInput;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;

/** Times wmmse beside examples/wmmse.py, whose path is the argument, as a coordinator calls them. */
final class WmmseSpeed {
    private static final int INSTANCES = 8;
    /** wmmse solves each instance this many times as often, so that the two run for about as long. */
    private static final int MORE_OFTEN = 10;

    private static final double POWER_W = 0.36;

    private WmmseSpeed() {}

    public static void main(String[] args) throws IOException {
        try (Plugins plugins = new Plugins(1)) {
            plugins.load(Path.of(args[0]));
            BeamSolver java = (BeamSolver) Solver.of(plugins.registry().forNode("wmmse"));
            BeamSolver numpy = (BeamSolver) Solver.of(plugins.registry().forNode("py-wmmse"));
            System.out.println("cells  antennas  users a cell  wmmse, ms  NumPy, ms  ratio  beams differ by");
            for (int[] size : new int[][] {{3, 4, 2, 16}, {1, 64, 8, 4}, {3, 64, 8, 2}}) {
                compare(java, numpy, size[0], size[1], size[2], size[3]);
            }
        }
    }

    /** The two take turns. Processor time is measured, since other load lengthens a long call more than a short one. */
    private static void compare(BeamSolver java, BeamSolver numpy, int cells, int antennas, int users, int rounds) {
        SolverInput[] inputs = new SolverInput[INSTANCES];
        Arrays.setAll(inputs, seed -> {
            Drop drop = Drops.grid(seed, cells, users, antennas);
            drop.maxPowerW = POWER_W;
            return new SolverInput(drop.instance(), new int[0][], seed, new FramePrecoder());
        });
        double apart = 0;
        for (SolverInput input : inputs) {
            apart = Math.max(apart, distance(entries(java, input), entries(numpy, input)));
        }
        // A warm-up.
        repeat(java, inputs, 2 * rounds * MORE_OFTEN);
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long javaNs = 0;
        long pythonBeforeNs = pythonNs();
        for (int round = 0; round < rounds; round++) {
            long beforeNs = threads.getCurrentThreadCpuTime();
            repeat(java, inputs, MORE_OFTEN);
            javaNs += threads.getCurrentThreadCpuTime() - beforeNs;
            repeat(numpy, inputs, 1);
        }
        double numpyMs = (pythonNs() - pythonBeforeNs) / 1e6 / (rounds * INSTANCES);
        double javaMs = javaNs / 1e6 / (rounds * INSTANCES * MORE_OFTEN);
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

    private static void repeat(BeamSolver solver, SolverInput[] inputs, int times) {
        for (int time = 0; time < times; time++) {
            Arrays.stream(inputs).forEach(solver::beams);
        }
    }

    private static long pythonNs() {
        return ProcessHandle.current()
                .descendants()
                .mapToLong(process ->
                        process.info().totalCpuDuration().orElseThrow().toNanos())
                .sum();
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
