package io.multicell.engine.air;

import java.util.Arrays;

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
        double[] squares = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            double whole = turnsPerSecond[i] * seconds + turns[i];
            x[i] = whole - Math.rint(whole);
            squares[i] = x[i] * x[i];
        }
        re = series(COSINE, squares);
        im = series(SINE, squares);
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

    private static double[] series(double[] coefficients, double[] squares) {
        double[] sum = new double[squares.length];
        Arrays.fill(sum, coefficients[TERMS - 1]);
        for (int term = TERMS - 2; term >= 0; term -= 2) {
            addTerms(sum, squares, coefficients[term], coefficients[term - 1]);
        }
        return sum;
    }

    /** Two steps of Horner's rule. Under the launcher's options, the compiler does not vectorise a loop of five. */
    private static void addTerms(double[] sum, double[] squares, double a, double b) {
        for (int i = 0; i < sum.length; i++) {
            double z = squares[i];
            sum[i] = (sum[i] * z + a) * z + b;
        }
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
