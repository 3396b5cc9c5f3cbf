package io.multicell.schemes.baseline;

import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;

/** Reads a scheme's options. What is wrong gives an {@link IllegalArgumentException} with one line for the user. */
final class Options {
    private static final int MAX_EXCHANGES = 1000;

    private final Map<String, Object> given;

    Options(Map<String, Object> given, String... keys) {
        this.given = given;
        for (String key : given.keySet()) {
            if (!List.of(keys).contains(key)) {
                throw new IllegalArgumentException(
                        "has no option " + key + "; its options are " + String.join(", ", keys));
            }
        }
    }

    double number(String key, double standard, String needs, DoublePredicate allowed) {
        Object value = given.getOrDefault(key, standard);
        if (value instanceof Number number && allowed.test(number.doubleValue())) {
            return number.doubleValue();
        }
        throw refusal(key, needs, value);
    }

    int whole(String key, int standard, int least, int most) {
        return (int) number(
                key,
                standard,
                "a whole number from " + least + " to " + most,
                value -> value >= least && value <= most && value == Math.rint(value));
    }

    /** One of these words, of which the first is the default. */
    String word(String key, String... words) {
        Object value = given.getOrDefault(key, words[0]);
        if (value instanceof String word && List.of(words).contains(word)) {
            return word;
        }
        throw refusal(key, String.join(" or ", words), value);
    }

    /** The share of the way that a held price or interference moves to a newer one. */
    double smoothing() {
        return number("smoothing", 0.2, "a number above 0 and up to 1", value -> value > 0 && value <= 1);
    }

    /** The rounds about a frame before it is sent. */
    int exchanges() {
        return whole("exchanges", 0, 0, MAX_EXCHANGES);
    }

    private static IllegalArgumentException refusal(String key, String needs, Object value) {
        return new IllegalArgumentException(key + " needs " + needs + "; got '" + value + "'");
    }
}
