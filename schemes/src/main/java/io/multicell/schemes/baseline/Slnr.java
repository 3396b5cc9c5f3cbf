package io.multicell.schemes.baseline;

import io.multicell.precoding.LinearDesign;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import io.multicell.scheme.AgentScheme;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Each base station alone maximises each beam's signal to leakage and noise ratio. The model of an {@link AgentScheme}
 * that keeps no state and sends nothing.
 */
public final class Slnr implements AgentScheme {
    private static final int MAX_BACK_OFF_DB = 30;

    @Override
    public String name() {
        return "slnr";
    }

    @Override
    public Agent create(AgentContext node) {
        return p -> {
            LinearDesign design = new LinearDesign(p.h(), p.errorStd(), p.noiseW());
            int[] own = IntStream.range(0, p.serving().length)
                    .filter(user -> p.serving()[user] == node.cell())
                    .toArray();
            for (int db = 0; db <= MAX_BACK_OFF_DB; db++) {
                double[][] w = beams(design, p, own, StrictMath.pow(10, -db / 10.0));
                if (w != null && LinearDesign.powerW(w) <= p.maxPowerW()) {
                    node.backedOff(db);
                    return w;
                }
            }
            return null;
        };
    }

    /** User u's direction has λ_v = Γ_u / ‖ĥ_u‖² for every user v, where Γ_u is this share of its target. */
    private static double @Nullable [][] beams(LinearDesign design, AgentInput p, int[] own, double share) {
        double[] targets =
                Arrays.stream(own).mapToDouble(user -> share * p.sinr()[user]).toArray();
        double[][] directions = new double[own.length][];
        double[] weights = new double[p.h().length];
        for (int k = 0; k < own.length; k++) {
            double aloneW = targets[k] / design.gain(own[k]);
            if (aloneW > p.maxPowerW()) {
                return null;
            }
            Arrays.fill(weights, aloneW);
            directions[k] = design.directions(weights, new int[] {own[k]})[0];
        }
        double[] noise = new double[own.length];
        Arrays.fill(noise, 1);
        return design.tightBeams(own, directions, targets, noise);
    }
}
