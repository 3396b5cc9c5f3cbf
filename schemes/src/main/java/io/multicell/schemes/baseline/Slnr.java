package io.multicell.schemes.baseline;

import io.multicell.precoding.LinearDesign;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentScheme;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Each base station alone maximises each beam's signal to leakage and noise ratio. The model of an {@link AgentScheme}
 * that keeps no state and sends nothing.
 */
public final class Slnr implements AgentScheme {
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
            double[] targets =
                    Arrays.stream(own).mapToDouble(user -> p.sinr()[user]).toArray();
            return design.slnrBeams(own, targets, p.maxPowerW(), node::backedOff);
        };
    }
}
