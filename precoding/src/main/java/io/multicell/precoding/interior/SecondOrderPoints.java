package io.multicell.precoding.interior;

import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;

/**
 * Second-order cones of one size, end to end. With J = diag(1, −I), u = Js / sᵀJs and {a b u} = (aᵀb) u + (uᵀb) a −
 * (aᵀJu) Jb. So a cone's Newton weight is z uᵀ + u zᵀ − cJ, for its <i>curvature</i> c = zᵀJu.
 */
public final class SecondOrderPoints implements ConePoints {
    /** Each cone's first rows are written out, since a loop over so few costs more than its arithmetic. */
    private static final int UNROLLED = 4;

    /** The rows of each cone, of which those beyond the size asked for stay 0. */
    public final int size;

    public final double[] s;
    public final double[] z;
    public final double[] u;
    public final double[] ds;
    public final double[] aim;

    /** By cone. */
    public final double[] curvature;

    private final double[] dz;

    /** 1 / sᵀJs, by cone. */
    private final double[] inverse;

    public SecondOrderPoints(int cones, int rowsEach) {
        size = Math.max(UNROLLED, rowsEach);
        s = new double[cones * size];
        z = new double[s.length];
        u = new double[s.length];
        ds = new double[s.length];
        dz = new double[s.length];
        aim = new double[s.length];
        curvature = new double[cones];
        inverse = new double[cones];
    }

    /** How far these rows are outside their worst cone, or 0. */
    public double violation(double[] rows) {
        double worst = 0;
        for (int at = 0; at < rows.length; at += size) {
            worst = Math.max(worst, Math.sqrt(tailDot(rows, rows, at)) - rows[at]);
        }
        return worst;
    }

    @Override
    public int degree() {
        return inverse.length;
    }

    @Override
    public boolean invert() {
        Arrays.fill(aim, 0);
        for (int c = 0, at = 0; c < inverse.length; c++, at += size) {
            double determinant = s[at] * s[at] - tailDot(s, s, at);
            if (!(determinant > 0 && z[at] * z[at] >= tailDot(z, z, at))) {
                return false;
            }
            double scale = 1 / determinant;
            inverse[c] = scale;
            curvature[c] = (z[at] * s[at] + tailDot(z, s, at)) * scale;
            u[at] = scale * s[at];
            u[at + 1] = -scale * s[at + 1];
            u[at + 2] = -scale * s[at + 2];
            u[at + 3] = -scale * s[at + 3];
            for (int i = at + UNROLLED; i < at + size; i++) {
                u[i] = -scale * s[i];
            }
        }
        return true;
    }

    @Override
    public void centre(double mu) {
        VectorMath.add(z, mu, u, z.length);
    }

    @Override
    public void aim(double mu) {
        for (int c = 0, at = 0; c < inverse.length; c++, at += size) {
            double onU = mu - (dz[at] * ds[at] + tailDot(dz, ds, at));
            double onDz = -(u[at] * ds[at] + tailDot(u, ds, at));
            combine(aim, at, onU, onDz, dz, (dz[at] * s[at] + tailDot(dz, s, at)) * inverse[c]);
        }
    }

    @Override
    public void follow() {
        for (int c = 0, at = 0; c < inverse.length; c++, at += size) {
            double onU = -(z[at] * ds[at] + tailDot(z, ds, at));
            double onZ = -(1 + u[at] * ds[at] + tailDot(u, ds, at));
            combine(dz, at, onU, onZ, z, curvature[c]);
        }
    }

    /** out = aim + onU × u + onV × v + onDs × J ds, on one cone. */
    private void combine(double[] out, int at, double onU, double onV, double[] v, double onDs) {
        out[at] = aim[at] + onU * u[at] + onV * v[at] + onDs * ds[at];
        out[at + 1] = aim[at + 1] + onU * u[at + 1] + onV * v[at + 1] - onDs * ds[at + 1];
        out[at + 2] = aim[at + 2] + onU * u[at + 2] + onV * v[at + 2] - onDs * ds[at + 2];
        out[at + 3] = aim[at + 3] + onU * u[at + 3] + onV * v[at + 3] - onDs * ds[at + 3];
        for (int i = at + UNROLLED; i < at + size; i++) {
            out[i] = aim[i] + onU * u[i] + onV * v[i] - onDs * ds[i];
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

    private double step(double[] v, double[] d, double limit) {
        double step = limit;
        for (int at = 0; at < v.length; at += size) {
            double head = v[at] + step * d[at];
            if (head < 0 || head * head < tailSquareAfter(v, step, d, at)) {
                double a = d[at] * d[at] - tailDot(d, d, at);
                double b = v[at] * d[at] - tailDot(v, d, at);
                double c = v[at] * v[at] - tailDot(v, v, at);
                step = Math.min(step, c / (Math.sqrt(Math.max(0, b * b - a * c)) - b));
            }
        }
        return step;
    }

    private double tailSquareAfter(double[] v, double step, double[] d, int at) {
        double a = v[at + 1] + step * d[at + 1];
        double b = v[at + 2] + step * d[at + 2];
        double c = v[at + 3] + step * d[at + 3];
        double sum = a * a + b * b + c * c;
        for (int i = at + UNROLLED; i < at + size; i++) {
            double entry = v[i] + step * d[i];
            sum += entry * entry;
        }
        return sum;
    }

    private double tailDot(double[] a, double[] b, int at) {
        double sum = a[at + 1] * b[at + 1] + a[at + 2] * b[at + 2] + a[at + 3] * b[at + 3];
        for (int i = at + UNROLLED; i < at + size; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    @Override
    public double gap(double primal, double dual) {
        return VectorMath.dotAfter(s, primal, ds, z, dual, dz);
    }

    @Override
    public void move(double primal, double dual) {
        VectorMath.add(s, primal, ds, s.length);
        VectorMath.add(z, dual, dz, z.length);
    }
}
