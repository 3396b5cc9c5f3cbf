package io.multicell.precoding.problem.qam;

import io.multicell.precoding.Constraints;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ojalgo.matrix.store.RawStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/** A drop whose users have QAM, with full-ci-qam's rows written out afresh from the standard's formulas. */
record QamDrop(Drop drop, int[] orders) {
    /** Each user has any of the four orders, and the first has at least 16 points. */
    static QamDrop mixed(Drop drop, Random random) {
        int[] orders = random.ints(drop.users(), 0, 4).map(k -> 4 << (2 * k)).toArray();
        orders[0] = Math.max(16, orders[0]);
        return new QamDrop(drop, orders);
    }

    Instance instance() {
        return Instance.builder()
                .channels(drop.h)
                .errorStd(drop.errorStd)
                .serving(drop.serving)
                .sinrDb(drop.sinrDb)
                .qamOrders(orders)
                .noiseW(drop.noiseW)
                .maxPowerW(drop.maxPowerW)
                .build();
    }

    QamDrop lowered(double db) {
        return new QamDrop(drop.lowered(db), orders);
    }

    int[][] symbols(int periods, Random random) {
        return IntStream.range(0, periods)
                .mapToObj(period -> Arrays.stream(orders).map(random::nextInt).toArray())
                .toArray(int[][]::new);
    }

    /** The largest share of a level by which x misses it. */
    double miss(int[] symbols, double[][] x) {
        double[] all = Arrays.stream(x).flatMapToDouble(Arrays::stream).toArray();
        double worst = 0;
        for (int r = 0; r < 2 * orders.length; r++) {
            double[] row = row(symbols, r);
            double share = IntStream.range(0, all.length)
                    .mapToDouble(i -> row[i] * all[i])
                    .sum();
            worst = Math.max(worst, isOuter(symbols, r) ? 1 - share : Math.abs(1 - share));
        }
        return worst;
    }

    /** The least Σ_j weight_j ‖x_j‖² without P_max, by ojAlgo's QP solver; NaN if it finds no optimum that meets the rows. */
    double leastCost(int[] symbols, double[] weights) {
        int reals = drop.h[0][0].length;
        List<double[]> equal = new ArrayList<>();
        List<double[]> beyond = new ArrayList<>();
        List<Double> equalTo = new ArrayList<>();
        List<Double> beyondOf = new ArrayList<>();
        // Rows have norm 1, and x is in units of what the neediest row alone would take.
        double unit = IntStream.range(0, 2 * orders.length)
                .mapToDouble(r -> 1 / Math.sqrt(Constraints.power(row(symbols, r))))
                .max()
                .orElseThrow();
        for (int r = 0; r < 2 * orders.length; r++) {
            double[] row = row(symbols, r);
            if (IntStream.range(0, r).anyMatch(earlier -> Arrays.equals(row, row(symbols, earlier)))) {
                // ojAlgo fails on an equation that it is given twice.
                continue;
            }
            double norm = Math.sqrt(Constraints.power(row));
            (isOuter(symbols, r) ? beyond : equal)
                    .add(Arrays.stream(row).map(a -> -a / norm).toArray());
            (isOuter(symbols, r) ? beyondOf : equalTo).add(-1 / (norm * unit));
        }
        int width = weights.length * reals;
        double[][] cost = new double[width][width];
        IntStream.range(0, width).forEach(i -> cost[i][i] = weights[i / reals]);
        ConvexSolver.Builder program =
                ConvexSolver.newBuilder().objective(RawStore.wrap(cost), RawStore.wrap(new double[width][1]));
        if (!equal.isEmpty()) {
            program.equalities(RawStore.wrap(equal.toArray(double[][]::new)), column(equalTo));
        }
        if (!beyond.isEmpty()) {
            program.inequalities(RawStore.wrap(beyond.toArray(double[][]::new)), column(beyondOf));
        }
        Optimisation.Result result = program.build().solve();
        double[] x = result.toRawCopy1D();
        double[][] scaled = {Arrays.stream(x).map(entry -> unit * entry).toArray()};
        return result.getState().isOptimal() && miss(symbols, scaled) < 1e-6
                ? unit
                        * unit
                        * IntStream.range(0, width)
                                .mapToDouble(i -> cost[i][i] * x[i] * x[i])
                                .sum()
                : Double.NaN;
    }

    private static RawStore column(List<Double> values) {
        return RawStore.wrap(values.stream().map(value -> new double[] {value}).toArray(double[][]::new));
    }

    /** Takes x to one axis of what a user receives, as a share of its level. */
    private double[] row(int[] symbols, int r) {
        int u = r / 2;
        double level = odd(orders[u], symbols[u], r % 2)
                * Math.sqrt(1.5 / (orders[u] - 1) * drop.noiseW * Math.pow(10, drop.sinrDb[u] / 10));
        return Arrays.stream(drop.h)
                .flatMapToDouble(station -> IntStream.range(0, station[u].length)
                        .mapToDouble(i -> r % 2 == 1 ? station[u][i ^ 1] : i % 2 == 0 ? station[u][i] : -station[u][i]))
                .map(a -> a / level)
                .toArray();
    }

    private boolean isOuter(int[] symbols, int r) {
        return Math.abs(odd(orders[r / 2], symbols[r / 2], r % 2)) == Math.sqrt(orders[r / 2]) - 1;
    }

    /** One axis of a symbol, as an odd whole number. */
    private static int odd(int order, int symbol, int axis) {
        int bits = Integer.numberOfTrailingZeros(order);
        int[] s = IntStream.range(0, bits / 2)
                .map(k -> 1 - 2 * ((symbol >> (bits - 1 - 2 * k - axis)) & 1))
                .toArray();
        double phase = Math.PI * (2 * symbol + 1) / 4;
        return switch (order) {
            case 4 -> (int) Math.signum(axis == 0 ? Math.cos(phase) : Math.sin(phase));
            case 16 -> s[0] * (2 - s[1]);
            case 64 -> s[0] * (4 - s[1] * (2 - s[2]));
            default -> s[0] * (8 - s[1] * (4 - s[2] * (2 - s[3])));
        };
    }
}
