package io.multicell.precoding;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;

/** Plays the base stations' part under a cap plan, and checks what they send. */
public final class CapPlans {
    private CapPlans() {}

    /** The mean power over every symbol pattern. Asserts that no local solve backs off or breaks a constraint. */
    public static double meanPowerUnder(Problem problem, Drop drop, double[][] plan) {
        double total = 0;
        for (int j = 0; j < plan.length; j++) {
            int[][] patterns = patterns(drop.members(j).length, drop.pskOrder);
            double[] caps = capsOf(drop, plan, j);
            Outcome<double[][]> local =
                    new FramePrecoder().local(problem, drop.seenFrom(j), own(drop, j), caps, patterns);
            assertThat(local.status()).as("%s bs %d", drop, j).isEqualTo(Status.OPTIMAL);
            assertThat(local.backOffDb()).as("%s bs %d", drop, j).isZero();
            for (int p = 0; p < patterns.length; p++) {
                assertThat(shortfall(problem, drop, j, caps, patterns[p], local.value()[p]))
                        .isLessThan(Constraints.TOLERANCE);
                total += Constraints.power(local.value()[p]) / patterns.length;
            }
        }
        return total;
    }

    /** The worst of one base station's rows. A leakage bound under 10⁻⁴ noise amplitudes counts as that much. */
    public static double shortfall(Problem problem, Drop drop, int bs, double[] caps, int[] ownSymbols, double[] x) {
        Drop period = drop.lowered(0);
        period.symbols = new int[drop.users()];
        double[][] all = new double[drop.h.length][x.length];
        all[bs] = x;
        double worst = Constraints.power(x) / drop.maxPowerW - 1;
        for (int u = 0, k = 0; u < drop.users(); u++) {
            if (drop.serving[u] == bs) {
                period.symbols[u] = ownSymbols[k++];
                worst = Math.max(worst, Constraints.region(problem, period, u, all, caps[u] * caps[u] * drop.noiseW));
            } else if (Double.isFinite(caps[u])) {
                double leakage = Constraints.leakage(problem, drop, bs, u, x) / Math.sqrt(drop.noiseW);
                worst = Math.max(worst, (leakage - Math.max(caps[u], 1e-4)) / Math.max(caps[u], 1));
            }
        }
        return worst;
    }

    /** What the coordinator tells one base station. */
    public static double[] capsOf(Drop drop, double[][] plan, int bs) {
        double[] caps = plan[bs].clone();
        for (int u : drop.members(bs)) {
            for (double[] station : plan) {
                caps[u] = Math.hypot(caps[u], station[u]);
            }
        }
        return caps;
    }

    public static boolean[] own(Drop drop, int bs) {
        boolean[] own = new boolean[drop.users()];
        for (int u : drop.members(bs)) {
            own[u] = true;
        }
        return own;
    }

    /** Every combination of symbols. */
    public static int[][] patterns(int users, int order) {
        int[][] patterns = new int[(int) Math.round(Math.pow(order, users))][users];
        for (int p = 0; p < patterns.length; p++) {
            for (int k = 0, digits = p; k < users; k++, digits /= order) {
                patterns[p][k] = digits % order;
            }
        }
        return patterns;
    }
}
