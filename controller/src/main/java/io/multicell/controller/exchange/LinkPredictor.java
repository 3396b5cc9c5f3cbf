package io.multicell.controller.exchange;

import io.multicell.phy.Vectors;
import io.multicell.precoding.matrix.LinearSystem;
import io.multicell.proto.codec.LinkStatistics;
import io.multicell.proto.codec.VectorEstimate;
import io.multicell.proto.wire.CsiHistory;
import java.util.List;

/**
 * The linear prediction of least mean square error from several reports of one link. With n_k = (ε² + ε_q²)/(c v) for
 * report k, the weights are a = (R + diag n)⁻¹ r. The prediction is μ + Σ a_k (ĥ_k − μ), with the error variance
 * v (1 − c aᵀr). A coarse codec on a slow channel repeats its errors, which adds their covariance off the diagonal.
 */
final class LinkPredictor {
    /** A floor on n. With exact reports of a slow channel R is singular to within rounding. */
    private static final double LEAST_NOISE = 1e-12;

    private static final int HARMONICS = 32;
    /** Past this change of the input, over the codec's error variance, the errors' correlation is below 10⁻¹⁴. */
    private static final double UNRELATED_CHANGE = 20;

    private final double[] r;
    private final double[][] between;

    /** @param stepsBack for each report that arrived, how many steps it is older than the frame's own */
    LinkPredictor(CsiHistory history, List<Integer> stepsBack) {
        r = stepsBack.stream().mapToDouble(history::getCorrelation).toArray();
        between = new double[r.length][r.length];
        for (int k = 0; k < r.length; k++) {
            for (int l = 0; l < r.length; l++) {
                between[k][l] = history.getLagCorrelation(Math.abs(stepsBack.get(k) - stepsBack.get(l)));
            }
        }
    }

    /** @param reports each with its codec's error variance, in the constructor's order */
    VectorEstimate predict(LinkStatistics link, List<VectorEstimate> reports) {
        double coherence = link.coherence()[0];
        double seenVariance = coherence * link.variance();
        double[] predicted = link.mean().clone();
        if (seenVariance == 0) {
            return new VectorEstimate(predicted, link.variance());
        }
        double[][] system = new double[r.length][];
        for (int k = 0; k < r.length; k++) {
            double noise = link.errorStd() * link.errorStd() + reports.get(k).errorVariance();
            system[k] = between[k].clone();
            system[k][k] += Math.max(LEAST_NOISE, noise / seenVariance);
        }
        addRepeatedErrors(system, seenVariance, link.errorStd(), reports);
        double[] weights = r.clone();
        LinearSystem.solve(system, weights);
        double explained = 0;
        for (int k = 0; k < r.length; k++) {
            Vectors.add(predicted, weights[k], 0, Vectors.plus(reports.get(k).vector(), -1, link.mean()));
            explained += weights[k] * r[k];
        }
        return new VectorEstimate(predicted, link.variance() * Math.max(0, 1 - coherence * explained));
    }

    private void addRepeatedErrors(
            double[][] system, double seenVariance, double errorStd, List<VectorEstimate> reports) {
        double codecVariance = 0;
        for (VectorEstimate report : reports) {
            codecVariance += report.errorVariance() / r.length;
        }
        for (int k = 0; k < r.length; k++) {
            for (int l = 0; l < k; l++) {
                double change = 2 * (seenVariance * Math.max(0, 1 - between[k][l]) + errorStd * errorStd);
                if (change < UNRELATED_CHANGE * codecVariance) {
                    system[k][l] += roundingCorrelation(change / codecVariance)
                            * Math.sqrt(reports.get(k).errorVariance()
                                    * reports.get(l).errorVariance())
                            / seenVariance;
                    system[l][k] = system[k][l];
                }
            }
        }
    }

    /**
     * Between a uniform quantiser's errors on two inputs. The error is a sawtooth of the input, whose harmonic m has a
     * power in proportion to 1/m², and keeps the correlation exp(−π² m² x / 6).
     *
     * @param change x, the variance of the inputs' Gaussian difference over that of the error
     */
    private static double roundingCorrelation(double change) {
        double kept = 0;
        double all = 0;
        for (int m = 1; m <= HARMONICS; m++) {
            kept += StrictMath.exp(-Math.PI * Math.PI * m * m * change / 6) / (m * m);
            all += 1.0 / (m * m);
        }
        return kept / all;
    }
}
