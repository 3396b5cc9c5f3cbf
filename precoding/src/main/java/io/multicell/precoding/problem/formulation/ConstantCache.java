package io.multicell.precoding.problem.formulation;

import io.multicell.precoding.problem.backoff.BackOff;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** The numbers that follow from an instance's settings. Each costs as much as a fast solve, so the last is kept. */
public final class ConstantCache {
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);

    private final LastValue amplitude = new LastValue((db, unused) -> BackOff.amplitude(db));
    private final LastValue normal = new LastValue((tail, unused) -> portable(NORMAL.inverseSurvivalProbability(tail)));
    private final LastValue radius = new LastValue((entries, delta) ->
            portable(Math.sqrt(ChiSquaredDistribution.of(2 * entries).inverseCumulativeProbability(delta) / 2)));
    private Constellation constellation = new Constellation(4);

    double amplitude(double db) {
        return amplitude.apply(db, 0);
    }

    /** Φ⁻¹(η). */
    double normalQuantile(double eta) {
        return normal.apply(1 - eta, 0);
    }

    /** erfinv(η): with this margin each boundary fails with probability (1 − η) / 2. */
    double inverseErf(double eta) {
        return normal.apply((1 - eta) / 2, 0) / Math.sqrt(2);
    }

    /** The radius of the ball that holds this many unit complex errors with probability δ. */
    public double radius(int entries, double delta) {
        return radius.apply(entries, delta);
    }

    Constellation constellation(int order) {
        if (constellation.order != order) {
            constellation = new Constellation(order);
        }
        return constellation;
    }

    /** Rounds up to 32 bits, since the library's last bits depend on the platform's exp and log. */
    private static double portable(double value) {
        return Double.longBitsToDouble((Double.doubleToLongBits(value) + (1L << 21) - 1) & -(1L << 21));
    }

    private static final class LastValue {
        private final DoubleBinaryOperator function;
        private double first = Double.NaN;
        private double second;
        private double result;

        LastValue(DoubleBinaryOperator function) {
            this.function = function;
        }

        double apply(double a, double b) {
            if (a != first || b != second) {
                result = function.applyAsDouble(a, b);
                first = a;
                second = b;
            }
            return result;
        }
    }
}
