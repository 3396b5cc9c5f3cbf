package io.multicell.precoding.interior;

import io.multicell.precoding.matrix.ComplexMatrix;
import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;

/** Cones of Hermitian matrices of one order. It needs products and Cholesky factors, but no eigenvalues. */
public final class SemidefinitePoints implements ConePoints {
    public final ComplexMatrix[] s;
    public final ComplexMatrix[] z;
    public final ComplexMatrix[] u;
    public final ComplexMatrix[] ds;
    public final ComplexMatrix[] aim;

    private final ComplexMatrix[] dz;

    /** u × ds. */
    private final ComplexMatrix[] relative;

    private final ComplexMatrix trial;
    private final ComplexMatrix root;

    public SemidefinitePoints(int cones, int order) {
        s = matrices(cones, order);
        z = matrices(cones, order);
        u = matrices(cones, order);
        ds = matrices(cones, order);
        dz = matrices(cones, order);
        aim = matrices(cones, order);
        relative = matrices(cones, order);
        trial = new ComplexMatrix(order);
        root = new ComplexMatrix(order);
    }

    private static ComplexMatrix[] matrices(int count, int order) {
        ComplexMatrix[] matrices = new ComplexMatrix[count];
        Arrays.setAll(matrices, c -> new ComplexMatrix(order));
        return matrices;
    }

    @Override
    public int degree() {
        return s.length * trial.order;
    }

    @Override
    public boolean invert() {
        for (int c = 0; c < s.length; c++) {
            trial.setSum(s[c], 0, s[c]);
            if (!trial.factor()) {
                return false;
            }
            root.setInverseAdjoint(trial);
            u[c].setGram(root);
            aim[c].clear();
        }
        return true;
    }

    @Override
    public void centre(double mu) {
        for (int c = 0; c < s.length; c++) {
            z[c].setSum(z[c], mu, u[c]);
        }
    }

    @Override
    public void aim(double mu) {
        for (int c = 0; c < s.length; c++) {
            aim[c].setSum(aim[c], mu, u[c]);
            aim[c].subtractHermitianPart(dz[c], relative[c]);
        }
    }

    @Override
    public void follow() {
        for (int c = 0; c < s.length; c++) {
            relative[c].setProduct(u[c], ds[c]);
            dz[c].setSum(aim[c], -1, z[c]);
            dz[c].subtractHermitianPart(z[c], relative[c]);
        }
    }

    @Override
    public double primalStep(double limit) {
        return step(s, ds, limit);
    }

    @Override
    public double dualStep(double limit) {
        return step(z, dz, limit);
    }

    /** Backtracks, most finely near a whole step, where what is left of it sets the rate of convergence. */
    private double step(ComplexMatrix[] v, ComplexMatrix[] d, double limit) {
        double step = limit;
        for (int c = 0; c < v.length && step > PathFollower.SHORTEST_STEP; ) {
            trial.setSum(v[c], step, d[c]);
            if (trial.factor()) {
                c++;
            } else {
                step -= step < 0.1 ? step / 2 : Math.max(0.004, Math.min(0.3 * Math.abs(1 - step), 0.08 * step));
            }
        }
        return step;
    }

    @Override
    public double gap(double primal, double dual) {
        double sum = 0;
        for (int c = 0; c < s.length; c++) {
            sum += VectorMath.dotAfter(s[c].re, primal, ds[c].re, z[c].re, dual, dz[c].re)
                    + VectorMath.dotAfter(s[c].im, primal, ds[c].im, z[c].im, dual, dz[c].im);
        }
        return sum;
    }

    @Override
    public void move(double primal, double dual) {
        for (int c = 0; c < s.length; c++) {
            s[c].setSum(s[c], primal, ds[c]);
            z[c].setSum(z[c], dual, dz[c]);
        }
    }
}
