package io.multicell.precoding.problem.rate;

import io.multicell.precoding.Instance;
import java.util.Arrays;

/**
 * What one base station knows, in the units of an {@link Instance}.
 *
 * @param h the estimates, [user][2M]
 * @param errorStd of one complex entry, by user
 */
public record StationLinks(double[][] h, double[] errorStd, double noiseW, double maxPowerW) {
    public static StationLinks of(Instance instance, int bs) {
        double[][] h = new double[instance.users()][];
        double[] errorStd = new double[h.length];
        Arrays.setAll(h, u -> instance.channel(bs, u));
        Arrays.setAll(errorStd, u -> instance.errorStd(bs, u));
        return new StationLinks(h, errorStd, instance.noiseW(), instance.maxPowerW());
    }

    /** The links to these users alone, in this order. */
    StationLinks to(int[] users) {
        return new StationLinks(
                Arrays.stream(users).mapToObj(u -> h[u]).toArray(double[][]::new),
                Arrays.stream(users).mapToDouble(u -> errorStd[u]).toArray(),
                noiseW,
                maxPowerW);
    }
}
