package io.multicell.precoding.cone;

/** One row that is not negative. W = √(s / z). */
final class NonNegativeCone extends Cone {
    private double inverse;

    NonNegativeCone(ConeProgram program, int row) {
        super(program, row, row + 1);
    }

    @Override
    double margin(double[] v) {
        return v[first];
    }

    @Override
    boolean rescale(double[] s, double[] z, double[] lambda) {
        inverse = Math.sqrt(z[first] / s[first]);
        lambda[first] = inverse * s[first];
        return lambda[first] > 0;
    }

    @Override
    void scalePrimal(double[] v) {
        v[first] *= inverse;
    }

    @Override
    void unscaleDual(double[] v) {
        scalePrimal(v);
    }

    @Override
    void centre(double[] lambda, double mu, double[] a, double[] b, double[] out) {
        out[first] = (mu - a[first] * b[first]) / lambda[first];
    }

    @Override
    double step(double[] lambda, double[] d, double limit) {
        return lambda[first] + limit * d[first] < 0 ? -lambda[first] / d[first] : limit;
    }

    @Override
    public void addTo(FrontalMatrix front) {
        front.addRow(program, first, inverse * inverse);
    }
}
