package io.multicell.schemes.baseline;

import io.multicell.precoding.Instance;
import io.multicell.precoding.Problem;
import io.multicell.precoding.RateDesign;
import io.multicell.precoding.Solution;
import io.multicell.precoding.Status;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import io.multicell.scheme.AgentScheme;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Each base station maximises its own users' rates, as if there were no other cell. */
public final class WmmseLocal implements AgentScheme {
    @Override
    public String name() {
        return Problem.WMMSE_LOCAL.label();
    }

    @Override
    public void checkOptions(Map<String, Object> options) {
        Wmmse.design(options);
    }

    @Override
    public boolean setsPower() {
        return true;
    }

    @Override
    public Agent create(AgentContext node) {
        RateDesign design = Wmmse.design(node.options());
        return p -> beams(design, p, PriceExchange.servedBy(node.cell(), p.serving()));
    }

    private static double @Nullable [][] beams(RateDesign design, AgentInput p, int[] own) {
        Instance cell = Wmmse.instance(
                new double[][][] {
                    Arrays.stream(own).mapToObj(user -> p.h()[user]).toArray(double[][]::new)
                },
                new double[][] {
                    Arrays.stream(own).mapToDouble(user -> p.errorStd()[user]).toArray()
                },
                new int[own.length],
                p.noiseW(),
                p.maxPowerW());
        Solution solution = design.solve(Problem.WMMSE_LOCAL, cell);
        if (solution.status() != Status.OPTIMAL) {
            return null;
        }
        double[][] w = new double[p.h().length][p.h()[0].length];
        for (int k = 0; k < own.length; k++) {
            w[own[k]] = solution.w()[k][0];
        }
        return w;
    }
}
