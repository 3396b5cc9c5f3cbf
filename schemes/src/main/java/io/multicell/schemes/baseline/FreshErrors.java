package io.multicell.schemes.baseline;

import io.multicell.scheme.AgentInput;
import java.util.HashMap;
import java.util.Map;

/**
 * The errors of a base station's fresh estimates, by which it turns a prediction back into a sample of what it will meet.
 * Its beams are found on fresh estimates, so a round must not price a margin for the lead's age, which no beam will have.
 */
final class FreshErrors {
    /** Below this share of the variance, rounding has left too little of the estimate in a prediction. */
    private static final double LEAST_KNOWN = 1e-12;

    /** ε by subband, then by user. They last for the drop, and count as 0 until a first frame shows them. */
    private final Map<Integer, double[]> errorStd = new HashMap<>();

    void note(AgentInput fresh) {
        errorStd.computeIfAbsent(fresh.subband(), first -> fresh.errorStd().clone());
    }

    /** A prediction is μ + ρ(ĥ − μ), and v − ε² goes with |ρ|². This changes the input's estimates and errors. */
    void undoPrediction(AgentInput p) {
        double[] fresh = errorStd.getOrDefault(p.subband(), new double[p.h().length]);
        for (int user = 0; user < fresh.length; user++) {
            double variance = p.variance()[user];
            double known = variance - p.errorStd()[user] * p.errorStd()[user];
            double ratio = (variance - fresh[user] * fresh[user]) / known;
            if (Math.abs(known) > LEAST_KNOWN * variance && ratio > 0) {
                double[] h = p.h()[user];
                double[] mean = p.mean()[user];
                for (int i = 0; i < h.length; i++) {
                    h[i] = mean[i] + Math.sqrt(ratio) * (h[i] - mean[i]);
                }
                p.errorStd()[user] = fresh[user];
            }
        }
    }
}
