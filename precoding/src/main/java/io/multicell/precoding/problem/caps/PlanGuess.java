package io.multicell.precoding.problem.caps;

import io.multicell.precoding.matrix.Batches;
import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.LeastDistance;
import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;
import java.util.List;

/**
 * A rough plan, for {@link CapsFastPath} to start from. Each user u puts a price π_u on the power that leaks to it.
 * Each case then minimises ‖x‖² + Σ_u π_u (|h_uᵀx|² + e_u² ‖x‖²) over its foreign users, where e_u is what an amplitude
 * of 1 leaks even through a null. It must meet its own users' edges, Re(c hᵀx) ≥ γ sinθ φ. The prices are then renewed
 * from the edges' multipliers, and each φ from the leakage.
 */
final class PlanGuess {
    private static final int ROUNDS = 2;

    /** [cell][case][2M]; 0 where a case has none. */
    final double[][][] x;

    /** By user: twice the power that it costs to raise φ² by 1, since a cap must cover the worst case and not the mean. */
    final double[] price;

    private final CapsInstance net;
    private final double gammaScale;
    private final double[] interference;
    private final double[] nextInterference;
    private final double[] nextPrice;
    private final ComplexMatrix metric;
    private final ComplexMatrix root;
    private final double[] whitened;

    PlanGuess(List<CellCases> cells, double gammaScale) {
        this.gammaScale = gammaScale;
        net = cells.get(0).net();
        x = new double[cells.size()][][];
        price = new double[net.users];
        interference = new double[net.users];
        nextInterference = new double[net.users];
        nextPrice = new double[net.users];
        metric = new ComplexMatrix(net.reals / 2);
        root = new ComplexMatrix(net.reals / 2);
        whitened = new double[net.reals];
        for (int c = 0; c < x.length; c++) {
            CellCases cell = cells.get(c);
            x[c] = Batches.create(cell.cases().size(), net.reals);
            for (int k = 0; k < cell.own(); k++) {
                int u = cell.receivers()[k];
                double alone = net.target(u, gammaScale) / PlannedCase.meanGain(cell.cases(), k);
                price[u] = 5 * Math.min(alone, net.maxAmplitude * net.maxAmplitude);
            }
        }
        for (int round = 0; round < ROUNDS; round++) {
            for (int c = 0; c < x.length; c++) {
                serve(cells.get(c), x[c]);
            }
            for (int u = 0; u < net.users; u++) {
                price[u] = Math.max(2 * nextPrice[u], price[u] / 5);
                interference[u] = nextInterference[u];
            }
            Arrays.fill(nextPrice, 0);
            Arrays.fill(nextInterference, 0);
        }
    }

    /** Each base station's mean power, summed. */
    double power() {
        double power = 0;
        for (double[][] cell : x) {
            for (double[] vector : cell) {
                power += VectorMath.power(vector) / cell.length;
            }
        }
        return power;
    }

    private void serve(CellCases cell, double[][] vectors) {
        metric.clear();
        metric.addIdentity(1);
        for (int k = cell.own(); k < net.users; k++) {
            int u = cell.receivers()[k];
            double least = net.leastLeakage(cell.bs(), u);
            metric.addOuter(price[u], VectorMath.conjugate(net.leakageChannel(cell.bs(), u)));
            metric.addIdentity(price[u] * least * least);
        }
        if (!metric.factor()) {
            return;
        }
        root.setInverseAdjoint(metric);
        metric.setAdjoint(root);
        LeastDistance edges = new LeastDistance(cell.own() * net.psk.edges, net.reals);
        for (int c = 0; c < vectors.length; c++) {
            serve(cell, cell.cases().get(c), edges, vectors[c]);
        }
        for (int k = cell.own(); k < net.users; k++) {
            int u = cell.receivers()[k];
            double most = 0;
            for (double[] vector : vectors) {
                most = Math.max(most, net.leakage(cell.bs(), u, vector, VectorMath.norm(vector)));
            }
            nextInterference[u] += most * most;
        }
    }

    private void serve(CellCases cell, PlannedCase period, LeastDistance edges, double[] vector) {
        for (int k = 0, l = 0; k < cell.own(); k++) {
            int u = cell.receivers()[k];
            metric.apply(VectorMath.conjugate(period.channels()[k]), whitened);
            for (int e = 0; e < net.psk.edges; e++, l++) {
                int symbol = period.symbols()[k];
                Arrays.fill(edges.normal[l], 0);
                VectorMath.addTimes(edges.normal[l], net.psk.edgeRe(symbol, e), -net.psk.edgeIm(symbol, e), whitened);
                edges.bound[l] = gammaScale * net.gamma[u] * net.psk.sinTheta * Math.sqrt(1 + interference[u]);
                edges.multiplier[l] = 1;
            }
        }
        if (edges.solve()) {
            root.apply(edges.point, vector);
            for (int l = 0; l < edges.bound.length; l++) {
                int u = cell.receivers()[l / net.psk.edges];
                nextPrice[u] += edges.multiplier[l]
                        * edges.bound[l]
                        / ((1 + interference[u]) * cell.cases().size());
            }
        }
    }
}
