package io.multicell.precoding.problem.cbf;

import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import java.util.Arrays;

/**
 * The tangents of cbf-det's rows: each link's Z is a mean of (g + e)(g + e)ᴴ over errors e in its ball.
 *
 * <p>The worst error obeys e = −Q (g + e) / λ, where λ is the least that keeps e in the ball and Q + λI semidefinite. If
 * that leaves e short of the ball's radius, as in a null, the rest goes at a random phase along Q's lowest eigenvector.
 * Each call takes one step of this equation. Solving it whole would overshoot, since the beams turn away from the error.
 */
final class WorstChannels implements CbfTangents {
    /** Errors that have not settled in this many steps may be swinging to and fro, so later steps go half-way. */
    private static final int WHOLE_STEPS = 10;

    private final ScaledInstance net;
    private final CbfDual dual;
    private final int[][] members;

    /** g + e, [bs][user][2M]. */
    private final double[][][] worst;

    private final ComplexMatrix q;
    private final ComplexMatrix basis;
    private final double[] pull;
    private int steps;

    WorstChannels(ScaledInstance net, CbfDual dual) {
        this.net = net;
        this.dual = dual;
        members = new int[net.stations][];
        worst = new double[net.stations][net.users][];
        for (int j = 0; j < net.stations; j++) {
            members[j] = net.members(j);
            for (int u = 0; u < net.users; u++) {
                worst[j][u] = VectorMath.conjugate(net.h[j][u]);
            }
        }
        q = new ComplexMatrix(net.reals / 2);
        basis = new ComplexMatrix(net.reals / 2);
        pull = new double[net.reals];
    }

    @Override
    public double damping() {
        return 1;
    }

    /** A beam can turn away from one error, but not from the ball. Twice the curvature of that proved the steadiest. */
    @Override
    public double stiffness(int v, double[][] coupling) {
        double sum = 0;
        for (int u = 0; u < net.users; u++) {
            sum += u == v ? 0 : dual.mu[u] * radius(net.serving[v], u) * Math.sqrt(Math.abs(coupling[u][v]));
        }
        return 2 * sum;
    }

    private double radius(int j, int u) {
        return net.safety[u] * net.error[j][u];
    }

    @Override
    public void take(double[][] beam, double[] power) {
        double share = steps++ < WHOLE_STEPS ? 1 : 0.5;
        for (int j = 0; j < net.stations; j++) {
            for (int u = 0; u < net.users; u++) {
                take(j, u, beam, power, share);
            }
        }
    }

    private void take(int j, int u, double[][] beam, double[] power, double share) {
        double[] channel = worst[j][u];
        double leaking = 0;
        Arrays.fill(pull, 0);
        for (int v : members[j]) {
            double weight = -dual.coefficient(u, v) * power[v];
            double re = VectorMath.dot(channel, beam[v], net.reals);
            VectorMath.addTimes(pull, weight * re, weight * VectorMath.cross(channel, beam[v]), beam[v]);
            leaking += Math.max(0, weight);
        }
        ComplexMatrix z = dual.z[j][u];
        z.setSum(z, -share, z);
        double radius = radius(j, u);
        double lambda = radius > 0 ? VectorMath.norm(pull) / radius : Double.POSITIVE_INFINITY;
        // No eigenvalue of −Q is above the power of the beams that leak.
        if (lambda < leaking) {
            int lowest = diagonalise(j, u, beam, power);
            double least = -q.eigenvalue(lowest);
            if (lambda < least) {
                z.addOuter(
                        share * radius * radius * (1 - lambda * lambda / (least * least)), basis.conjugateRow(lowest));
                lambda = least;
            }
        }
        double[] h = net.h[j][u];
        double perLambda = lambda > 0 ? 1 / lambda : 0;
        for (int i = 0; i < net.reals; i += 2) {
            pull[i] = perLambda * pull[i] + h[i];
            pull[i + 1] = perLambda * pull[i + 1] - h[i + 1];
        }
        z.addOuter(share, pull);
        VectorMath.add(VectorMath.scale(channel, 1 - share), share, pull, net.reals);
    }

    /** Diagonalises a link's Q, and returns the place of its lowest eigenvalue. */
    private int diagonalise(int j, int u, double[][] beam, double[] power) {
        q.clear();
        for (int v : members[j]) {
            q.addOuter(dual.coefficient(u, v) * power[v], beam[v]);
        }
        q.diagonalise(basis);
        int lowest = 0;
        for (int k = 1; k < q.order; k++) {
            lowest = q.eigenvalue(k) < q.eigenvalue(lowest) ? k : lowest;
        }
        return lowest;
    }
}
