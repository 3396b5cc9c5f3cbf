package io.multicell.bench;

import io.multicell.precoding.CapPlans;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Drops;
import io.multicell.precoding.Problem;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/**
 * Times all the solving of one 70-symbol frame, on one thread. Each argument is PROBLEM:CELLS:USERS:ANTENNAS. With
 * ":tight" after it, a feasible drop gets a fifth of the power that it wants, so that the fast paths hand over.
 */
final class FrameCost {
    private static final int PERIODS = 70;
    private static final int DROPS = 5;
    private static final double ENOUGH_SECONDS = 10;

    private final FramePrecoder frames = new FramePrecoder();
    private final Workload workload;

    private FrameCost(Workload workload) {
        this.workload = workload;
    }

    public static void main(String[] args) {
        List<String> sizes = new ArrayList<>(List.of(args));
        for (int cells : args.length == 0 ? new int[] {3, 7, 19} : new int[0]) {
            for (String name : List.of("full-ci-prob", "comp", "partial-ci-prob/caps")) {
                sizes.add(name + ":" + cells + ":3:4");
            }
        }
        for (String size : sizes) {
            String[] parts = size.split(":", -1);
            boolean tight = size.endsWith(":tight");
            if (parts.length != (tight ? 5 : 4)) {
                throw new IllegalArgumentException(size + " is not PROBLEM:CELLS:USERS:ANTENNAS[:tight]");
            }
            int[] n = Arrays.stream(parts, 1, 4).mapToInt(Integer::parseInt).toArray();
            String cost = new FrameCost(Workload.named(parts[0])).measure(n[0], n[1], n[2], tight);
            System.out.printf(Locale.ROOT, "%-36s %s%n", size, cost);
        }
    }

    private String measure(int cells, int usersEach, int antennas, boolean tight) {
        int[] users = new int[cells];
        Arrays.fill(users, usersEach);
        String refusal = FramePrecoder.tooLarge(workload.problem(), !workload.caps(), antennas, users, 4)
                .orElse("");
        if (!refusal.isEmpty()) {
            return refusal;
        }
        Drop small = Drops.standard(0);
        for (long start = System.nanoTime(); System.nanoTime() - start < 1e9; ) {
            frame(small);
        }
        List<Double> seconds = new ArrayList<>();
        List<String> outcomes = new ArrayList<>();
        for (double spent = 0; seconds.size() < DROPS && spent < ENOUGH_SECONDS; ) {
            Drop drop = Drops.grid(seconds.size() + 1, cells, usersEach, antennas);
            if (tight) {
                Drops.bindPower(drop, workload.problem(), 0.2);
            }
            long start = System.nanoTime();
            Outcome<?> outcome = frame(drop);
            seconds.add((System.nanoTime() - start) / 1e9);
            spent += seconds.get(seconds.size() - 1);
            outcomes.add(outcome.value() == null ? outcome.status().name() : outcome.backOffDb() + " dB");
        }
        seconds.sort(null);
        double median = (seconds.get((seconds.size() - 1) / 2) + seconds.get(seconds.size() / 2)) / 2;
        return String.format(Locale.ROOT, "median %9.2f ms, back-off %s", 1e3 * median, outcomes);
    }

    private Outcome<?> frame(Drop drop) {
        Problem problem = workload.problem();
        if (problem.linear()) {
            return frames.beams(problem, drop.instance());
        }
        if (!workload.caps()) {
            return frames.transmit(problem, drop.instance(), symbols(drop.users()));
        }
        Outcome<double[][]> plan = frames.planCaps(problem, drop.instance(), 0);
        double[][] t = plan.value();
        for (int j = 0; t != null && j < t.length; j++) {
            int[][] symbols = symbols(drop.members(j).length);
            frames.local(problem, drop.seenFrom(j), CapPlans.own(drop, j), CapPlans.capsOf(drop, t, j), symbols);
        }
        return plan;
    }

    private static int[][] symbols(int users) {
        Random random = new Random(0);
        int[][] symbols = new int[PERIODS][];
        Arrays.setAll(symbols, period -> random.ints(users, 0, 4).toArray());
        return symbols;
    }
}
