package io.multicell.schemes.baseline;

import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;

/**
 * The options of {@link CbfPricing}.
 *
 * @param priceLimit L: a price is at most L times the power that its user would need alone; infinite for no limit
 * @param smoothing s: the share of the way that a held value moves to a newer one
 * @param rounds exchanges in each frame
 */
record PricingOptions(double priceLimit, double smoothing, int rounds) {
    private static final List<String> KEYS = List.of("price_limit", "smoothing", "rounds");
    /** With 63 peers, that is still within a node's messages for a frame. */
    private static final int MAX_ROUNDS = 100;

    static PricingOptions of(Map<String, Object> options) {
        for (String key : options.keySet()) {
            if (!KEYS.contains(key)) {
                throw new IllegalArgumentException(
                        "has no option " + key + "; its options are " + String.join(", ", KEYS));
            }
        }
        double limit = "none".equals(options.get("price_limit"))
                ? Double.POSITIVE_INFINITY
                : number(options, "price_limit", 30, "a number of 1 or more, or none", value -> value >= 1);
        return new PricingOptions(
                limit,
                number(options, "smoothing", 0.2, "a number above 0 and up to 1", value -> value > 0 && value <= 1),
                (int) number(
                        options,
                        "rounds",
                        1,
                        "a whole number from 1 to " + MAX_ROUNDS,
                        value -> value >= 1 && value <= MAX_ROUNDS && value == Math.rint(value)));
    }

    private static double number(
            Map<String, Object> options, String key, double standard, String needs, DoublePredicate allowed) {
        Object value = options.getOrDefault(key, standard);
        if (value instanceof Number number && allowed.test(number.doubleValue())) {
            return number.doubleValue();
        }
        throw new IllegalArgumentException(key + " needs " + needs + "; got '" + value + "'");
    }
}
