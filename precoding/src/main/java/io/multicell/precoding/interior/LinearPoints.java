package io.multicell.precoding.interior;

import io.multicell.precoding.matrix.VectorMath;

/** Rows that are not negative. Only these may be unmet at the start. */
public final class LinearPoints implements ConePoints {
    public final double[] s;
    public final double[] z;

    /** The caller writes the change of each row here, and {@link #follow} takes the shortfall off. */
    public final double[] ds;

    /** z / s. */
    public final double[] weight;

    /** What each row adds to the Newton system's right side: its aim, and weight × shortfall. */
    public final double[] force;

    /** s less the row's true value. */
    private final double[] shortfall;

    private final double[] u;
    private final double[] dz;

    public LinearPoints(int rows) {
        s = new double[rows];
        z = new double[rows];
        ds = new double[rows];
        weight = new double[rows];
        force = new double[rows];
        shortfall = new double[rows];
        u = new double[rows];
        dz = new double[rows];
    }

    /** Starts a row's slack at this value, above the true one that s holds. */
    public void lift(int row, double slack) {
        shortfall[row] = slack - s[row];
        s[row] = slack;
    }

    /** Whether every row's true value is positive. */
    public boolean met() {
        for (int i = 0; i < s.length; i++) {
            if (!(s[i] > shortfall[i])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int degree() {
        return s.length;
    }

    @Override
    public boolean invert() {
        for (int i = 0; i < s.length; i++) {
            if (!(s[i] > 0)) {
                return false;
            }
            u[i] = 1 / s[i];
            weight[i] = z[i] * u[i];
            force[i] = weight[i] * shortfall[i];
        }
        return true;
    }

    @Override
    public void centre(double mu) {
        VectorMath.add(z, mu, u, z.length);
    }

    @Override
    public void aim(double mu) {
        for (int i = 0; i < s.length; i++) {
            force[i] += (mu - dz[i] * ds[i]) * u[i];
        }
    }

    @Override
    public void follow() {
        for (int i = 0; i < s.length; i++) {
            dz[i] = force[i] - z[i] - weight[i] * ds[i];
            ds[i] -= shortfall[i];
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

    private static double step(double[] v, double[] d, double limit) {
        double step = limit;
        for (int i = 0; i < v.length; i++) {
            if (v[i] + step * d[i] < 0) {
                step = -v[i] / d[i];
            }
        }
        return step;
    }

    @Override
    public double gap(double primal, double dual) {
        return VectorMath.dotAfter(s, primal, ds, z, dual, dz);
    }

    @Override
    public void move(double primal, double dual) {
        VectorMath.add(s, primal, ds, s.length);
        VectorMath.add(z, dual, dz, z.length);
        VectorMath.scale(shortfall, 1 - primal);
    }
}
