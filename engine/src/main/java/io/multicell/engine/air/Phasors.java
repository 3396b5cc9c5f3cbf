package io.multicell.engine.air;

/**
 * exp(2πi x) for many x at once, to 10⁻¹⁵. It uses only arithmetic, so every machine gets the same bits, as from StrictMath,
 * and the compiler can work on several at a time.
 */
final class Phasors {
    /** Taylor's coefficients of sin(πx)/x and cos(πx) in x², which suffice for |x| ≤ ½. */
    private static final double[] SINE = taylor(1);

    private static final double[] COSINE = taylor(0);
    private static final int TERMS = 11;

    final double[] re;
    final double[] im;

    /** At x = turnsPerSecond × seconds + turns. */
    Phasors(double[] turnsPerSecond, double seconds, double[] turns) {
        double[] x = new double[turns.length];
        for (int i = 0; i < x.length; i++) {
            double whole = turnsPerSecond[i] * seconds + turns[i];
            x[i] = whole - Math.rint(whole);
        }
        re = series(COSINE, x);
        im = series(SINE, x);
        // From half the angle, where the series are short.
        for (int i = 0; i < x.length; i++) {
            double sine = im[i] * x[i];
            im[i] = 2 * sine * re[i];
            re[i] = 1 - 2 * sine * sine;
        }
    }

    /** Multiplies each by its counterpart. */
    void turn(Phasors by) {
        for (int i = 0; i < re.length; i++) {
            double next = re[i] * by.re[i] - im[i] * by.im[i];
            im[i] = re[i] * by.im[i] + im[i] * by.re[i];
            re[i] = next;
        }
    }

    private static double[] series(double[] coefficients, double[] x) {
        double[] sum = new double[x.length];
        for (int term = TERMS - 1; term >= 0; term--) {
            double coefficient = coefficients[term];
            for (int i = 0; i < x.length; i++) {
                sum[i] = sum[i] * (x[i] * x[i]) + coefficient;
            }
        }
        return sum;
    }

    private static double[] taylor(int firstPower) {
        double[] coefficients = new double[TERMS];
        coefficients[0] = firstPower == 0 ? 1 : Math.PI;
        for (int term = 1; term < TERMS; term++) {
            int power = 2 * term + firstPower;
            coefficients[term] = -coefficients[term - 1] * Math.PI * Math.PI / (power * (power - 1));
        }
        return coefficients;
    }
}
