package io.multicell.schemes.baseline;

import java.util.Map;

/**
 * The options of {@link CbfPricing}.
 *
 * @param priceLimit L: a price is at most L times the power that its user would need alone; infinite for no limit
 * @param smoothing s: the share of the way that a held value moves to a newer one
 * @param rounds exchanges in each frame, once it has started
 * @param exchanges rounds about each frame before it starts, in place of those
 */
record PricingOptions(double priceLimit, double smoothing, int rounds, int exchanges) {
    /** With 63 peers, that is still within a node's messages for a frame. */
    private static final int MAX_ROUNDS = 100;

    static PricingOptions of(Map<String, Object> given) {
        Options options = new Options(given, "price_limit", "smoothing", "rounds", "exchanges");
        double limit = "none".equals(given.get("price_limit"))
                ? Double.POSITIVE_INFINITY
                : options.number("price_limit", 30, "a number of 1 or more, or none", value -> value >= 1);
        int rounds = options.whole("rounds", 1, 1, MAX_ROUNDS);
        int exchanges = options.exchanges();
        if (rounds > 1 && exchanges > 0) {
            throw new IllegalArgumentException("rounds must be 1 with exchanges, which are its rounds before a frame;"
                    + " got rounds " + rounds + " and exchanges " + exchanges);
        }
        return new PricingOptions(limit, options.smoothing(), rounds, exchanges);
    }
}
