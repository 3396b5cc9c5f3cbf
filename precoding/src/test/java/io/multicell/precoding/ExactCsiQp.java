package io.multicell.precoding;

import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.convex.ConvexSolver;

/** Full-CI with exact CSI and no binding P_max is a quadratic program, so ojAlgo can solve it too. */
public final class ExactCsiQp {
    private ExactCsiQp() {}

    /** The least power, or NaN if ojAlgo finds no optimum. */
    public static double powerW(Drop drop) {
        int reals = drop.h[0][0].length;
        int width = drop.h.length * reals;
        double theta = Math.PI / drop.pskOrder;
        R064Store rows = R064Store.FACTORY.make(2 * drop.users(), width);
        R064Store bounds = R064Store.FACTORY.make(2 * drop.users(), 1);
        // Rows of norm 1, and x in units of what the neediest user alone would take.
        double[] norms = new double[drop.users()];
        double unit = 0;
        for (int u = 0; u < drop.users(); u++) {
            for (double[][] station : drop.h) {
                norms[u] = Math.hypot(norms[u], Math.sqrt(Constraints.power(station[u])));
            }
            unit = Math.max(unit, Constraints.neededDistance(drop, u, 0) / norms[u]);
        }
        for (int row = 0; row < 2 * drop.users(); row++) {
            int u = row / 2;
            double inward = theta * (2 * drop.symbols[u] + 1) + (row % 2 == 0 ? 1 : -1) * (Math.PI / 2 - theta);
            double cos = Math.cos(inward) / norms[u];
            double sin = Math.sin(inward) / norms[u];
            for (int i = 0; i < width; i += 2) {
                double re = drop.h[i / reals][u][i % reals];
                double im = drop.h[i / reals][u][i % reals + 1];
                rows.set(row, i, -(cos * re + sin * im));
                rows.set(row, i + 1, cos * im - sin * re);
            }
            bounds.set(row, 0, -Constraints.neededDistance(drop, u, 0) / (norms[u] * unit));
        }
        Optimisation.Result result = ConvexSolver.newBuilder()
                .objective(R064Store.FACTORY.makeEye(width, width), R064Store.FACTORY.make(width, 1))
                .inequalities(rows, bounds)
                .build()
                .solve();
        return result.getState().isOptimal() ? unit * unit * Constraints.power(result.toRawCopy1D()) : Double.NaN;
    }
}
