package io.multicell.schemes.baseline;

import io.multicell.precoding.LinearDesign;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One base station's answer to the prices and the interference that it has heard of.
 *
 * @param prices λ by user: its own users' have settled, and the others' are as heard
 * @param w {@code [user][2M]}, which may pass P_max; null if rounding left a power that is not positive
 * @param backOffDb the most by which a price fell short of its user's target
 */
record PricedBeams(double[] prices, double @Nullable [][] w, double backOffDb) {
    private static final int MAX_PASSES = 100;
    private static final double SETTLED = 1e-6;
    /** A price that has settled leaves its user's target lower by less than this. */
    private static final double NEGLIGIBLE_DB = 1e-3;

    /**
     * @param own its users, of which those with a zero estimate get price 0 and no beam
     * @param heard λ by user; its own users' are where the search starts
     * @param interference I by user, in noise powers
     */
    static PricedBeams solve(
            LinearDesign design, double[] sinr, int[] own, double[] heard, double[] interference, double priceLimit) {
        double[] prices = heard.clone();
        Arrays.stream(own).filter(user -> design.gain(user) == 0).forEach(user -> prices[user] = 0);
        int[] served = Arrays.stream(own).filter(user -> design.gain(user) > 0).toArray();

        // λ_u ← min(Γ_u / g_u, L Γ_u / ‖ĥ_u‖²)
        boolean moved = true;
        for (int pass = 0; moved && pass < MAX_PASSES; pass++) {
            double[] g = design.uplinkGains(prices, served);
            moved = false;
            for (int k = 0; k < served.length; k++) {
                int user = served[k];
                double wanted = g[k] > 0 ? sinr[user] / g[k] : PriceCode.MOST;
                double limit = Math.min(priceLimit * sinr[user] / design.gain(user), PriceCode.MOST);
                double price = Math.max(PriceCode.LEAST, Math.min(wanted, limit));
                moved |= Math.abs(price - prices[user]) >= SETTLED * price;
                prices[user] = price;
            }
        }

        // The dual uplink reaches λ_u g_u, so the downlink can.
        double[] g = design.uplinkGains(prices, served);
        double[] targets = new double[served.length];
        Arrays.setAll(targets, k -> Math.min(sinr[served[k]], prices[served[k]] * g[k]));
        double[] noise = Arrays.stream(served)
                .mapToDouble(user -> 1 + interference[user])
                .toArray();
        double[][] w = design.tightBeams(served, design.directions(prices, served), targets, noise);
        double loweredDb = IntStream.range(0, served.length)
                .mapToDouble(k -> 10 * StrictMath.log10(sinr[served[k]] / targets[k]))
                .max()
                .orElse(0);
        return new PricedBeams(prices, w, w != null && loweredDb > NEGLIGIBLE_DB ? loweredDb : 0);
    }
}
