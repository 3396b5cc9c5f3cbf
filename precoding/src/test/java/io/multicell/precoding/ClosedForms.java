package io.multicell.precoding;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/** rzf and slnr straight from their definitions. It shares no code with the solver, and inverts in 32 digits. */
public final class ClosedForms {
    private ClosedForms() {}

    /** The total power, or NaN if the problem is infeasible. */
    public static double powerW(Problem problem, Drop drop) {
        int[] sites = IntStream.range(0, drop.h.length).toArray();
        return problem == Problem.RZF
                ? powerW(problem, drop, sites, IntStream.range(0, drop.users()).toArray())
                : Arrays.stream(sites)
                        .mapToDouble(j -> powerW(problem, drop, new int[] {j}, drop.members(j)))
                        .sum();
    }

    /** A⁻¹ conj(ĥ_u) over these base stations' antennas, with channels scaled to unit noise. */
    public static double[] unnormalised(Drop drop, int[] sites, double[] lambda, int u) {
        int reals = drop.h[0][0].length;
        int n = sites.length * reals;
        DD[][] a = new DD[n][n + 1];
        for (int i = 0; i < n; i++) {
            Arrays.fill(a[i], DD.ZERO);
            a[i][i] = DD.ONE;
        }
        for (int v = 0; v < drop.users(); v++) {
            double[] h = channel(drop, sites, v);
            for (int i = 0; i < n; i++) {
                a[i][i] = a[i][i].add(lambda[v] * Math.pow(drop.errorStd[sites[i / reals]][v], 2) / drop.noiseW);
                for (int k = 0; k < n; k++) {
                    // Re(hᵀx) and Im(hᵀx) each give one outer product.
                    DD entry = DD.ofProduct(conjugate(h, i), conjugate(h, k)).add(DD.ofProduct(h[i ^ 1], h[k ^ 1]));
                    a[i][k] = a[i][k].add(entry.multiply(lambda[v]));
                }
                a[i][n] = v == u ? DD.of(conjugate(h, i)) : a[i][n];
            }
        }
        return solve(a);
    }

    /** ĥ_u over these base stations' antennas, scaled to unit noise. */
    public static double[] channel(Drop drop, int[] sites, int u) {
        return Arrays.stream(sites)
                .mapToObj(j -> drop.h[j][u])
                .flatMapToDouble(Arrays::stream)
                .map(part -> part / Math.sqrt(drop.noiseW))
                .toArray();
    }

    private static double powerW(Problem problem, Drop drop, int[] sites, int[] served) {
        double[] alone = new double[drop.users()];
        Arrays.setAll(alone, u -> Constraints.target(drop, u) / Constraints.power(channel(drop, sites, u)));
        if (Arrays.stream(served).anyMatch(u -> Double.isInfinite(alone[u]))) {
            return Double.NaN;
        }
        int n = served.length;
        int reals = drop.h[0][0].length;
        double[][] share = new double[n][sites.length];
        DD[][] rows = new DD[n][n + 1];
        for (int v = 0; v < n; v++) {
            double[] lambda = alone.clone();
            if (problem == Problem.SLNR) {
                Arrays.fill(lambda, alone[served[v]]);
            }
            double[] d = unnormalised(drop, sites, lambda, served[v]);
            for (int j = 0; j < sites.length; j++) {
                share[v][j] = Constraints.power(Arrays.copyOfRange(d, j * reals, (j + 1) * reals));
            }
            for (int u = 0; u < n; u++) {
                double gain = Constraints.power(Constraints.gain(channel(drop, sites, served[u]), d));
                double entry = u == v ? gain / Constraints.target(drop, served[u]) : -gain;
                for (int j = 0; j < sites.length; j++) {
                    entry -= Math.pow(drop.errorStd[sites[j]][served[u]], 2) / drop.noiseW * share[v][j];
                }
                rows[u][v] = DD.of(entry);
            }
            rows[v][n] = DD.ONE;
        }
        double[] p = solve(rows);
        double total = 0;
        for (int j = 0; j < sites.length; j++) {
            double load = 0;
            for (int v = 0; v < n; v++) {
                load += p[v] > 0 ? p[v] * share[v][j] : Double.NaN;
            }
            total += load <= drop.maxPowerW ? load : Double.NaN;
        }
        return total;
    }

    private static double conjugate(double[] h, int i) {
        return i % 2 == 0 ? h[i] : -h[i];
    }

    /** Gauss-Jordan elimination, with the right side as the last column. */
    private static double[] solve(DD[][] a) {
        int n = a.length;
        for (int k = 0; k < n; k++) {
            for (int i = 0; i < n; i++) {
                DD factor = a[i][k].divide(a[k][k]);
                for (int c = k; i != k && c <= n; c++) {
                    a[i][c] = a[i][c].subtract(factor.multiply(a[k][c]));
                }
            }
        }
        return IntStream.range(0, n)
                .mapToDouble(i -> a[i][n].divide(a[i][i]).doubleValue())
                .toArray();
    }
}
