package io.multicell.scenario;

import static io.multicell.input.Quantity.ANGLE;
import static io.multicell.input.Quantity.DECIBELS;
import static io.multicell.input.Quantity.FRACTION;
import static io.multicell.input.Quantity.FREQUENCY;
import static io.multicell.input.Quantity.NOISE_DENSITY;
import static io.multicell.input.Quantity.POWER;

import io.multicell.input.Names;
import io.multicell.phy.Subbands;
import io.multicell.scenario.Scenario.Radio;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** Reads {@code radio}. */
final class RadioSection {
    private static final List<Integer> PSK_ORDERS = List.of(2, 4, 8, 16, 32, 64, 128, 256);

    private RadioSection() {}

    static Radio read(YamlSection radio, int users, int symbols, Subbands subbands) {
        int pilots = radio.get("pilots").count(0, Limits.SYMBOLS);
        int narrowest = subbands.width(subbands.count() - 1);
        if (pilots >= narrowest * symbols) {
            throw radio.get("pilots")
                    .refusal("leaves no symbol period for data, since frame.symbols is " + symbols
                            + (narrowest == 1 ? "" : " on each of a subband's " + narrowest + " subcarriers"));
        }
        return new Radio(
                byUser(radio.get("sinr"), users, sinr -> sinr.real(DECIBELS, -50, 100)),
                psk(radio.get("psk")),
                byUser(radio.get("eta"), users, eta -> chance(eta, 0.5, "at least 0.5")),
                chance(radio.get("delta"), Double.MIN_NORMAL, "above 0"),
                radio.get("max_power").real(POWER, 1e-12, 1e6),
                radio.get("bandwidth").real(FREQUENCY, 1, 1e12),
                radio.get("carrier").real(FREQUENCY, 1e6, 1e13),
                radio.get("noise_density").real(NOISE_DENSITY, -250, 50),
                radio.get("phase_error").real(ANGLE, 0, 360),
                pilots);
    }

    private static List<Double> byUser(YamlValue value, int users, Function<YamlValue, Double> one) {
        if (!value.isList()) {
            // 7,5dB is a decimal comma, but 5,10dB looks as much like two targets.
            if (value.text().matches("(?i).*\\d,\\d{2,}\\s*db")) {
                throw value.refusal(
                        "could be one number or one for each user; write a list in [ ], or use a decimal point");
            }
            return Collections.nCopies(users, one.apply(value));
        }
        List<YamlValue> items = value.items();
        if (items.size() != users) {
            throw value.refusal("has " + Names.count(items.size(), "entry", "entries") + ", but there "
                    + (users == 1 ? "is " : "are ") + Names.count(users, "user", "users")
                    + "; give one for each, or one value without brackets");
        }
        return items.stream().map(one).toList();
    }

    private static double chance(YamlValue value, double least, String rule) {
        double chance = value.real(FRACTION, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        if (chance < least || chance >= 1) {
            throw value.refusal("must be " + rule + " and below 1; got " + Names.quote(value.text()));
        }
        return chance;
    }

    private static int psk(YamlValue value) {
        String order = Names.fold(value.text())
                .replace("bpsk", "2")
                .replace("qpsk", "4")
                .replaceFirst("^psk|psk$|\\.0+$", "");
        return PSK_ORDERS.stream()
                .filter(known -> known.toString().equals(order) && !value.text().startsWith("-"))
                .findFirst()
                .orElseThrow(() -> value.refusal("must be a power of two from 2 to 256, or a name such as qpsk or 8psk;"
                        + " got " + Names.quote(value.text())));
    }
}
