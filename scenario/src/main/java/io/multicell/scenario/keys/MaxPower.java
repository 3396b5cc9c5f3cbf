package io.multicell.scenario.keys;

import io.multicell.input.Quantity;
import java.util.function.Function;

/**
 * A base station's power as it was given, so that a saved density still follows the bandwidth.
 *
 * @param value in watts, or in watts for each MHz if it is a density
 */
public record MaxPower(double value, boolean density) {
    private static final double LEAST_W = 1e-12;
    private static final double MOST_W = 1e6;

    static KeyType<MaxPower> type() {
        return new KeyType<>(
                MaxPower::read, power -> (power.density ? Quantity.POWER_DENSITY : Quantity.POWER).format(power.value));
    }

    /** Over the whole carrier. */
    public double watts(KeyValues keys) {
        return watts(keys.get(Keys.SUBCARRIERS), keys::get);
    }

    private double watts(int subcarriers, Function<Key<Double>, Double> keys) {
        double bandwidthHz = subcarriers > 1 ? subcarriers * keys.apply(Keys.SPACING) : keys.apply(Keys.BANDWIDTH);
        return density ? value * bandwidthHz / 1e6 : value;
    }

    private static MaxPower read(YamlValue value, KeyReader keys) {
        if (!value.text().contains("/")) {
            return new MaxPower(value.real(Quantity.POWER, LEAST_W, MOST_W), false);
        }
        MaxPower power = new MaxPower(value.real(Quantity.POWER_DENSITY, 0, 1e12), true);
        double watts = power.watts(keys.get(Keys.SUBCARRIERS), keys::get);
        if (watts < LEAST_W || watts > MOST_W) {
            throw value.refusal("times the bandwidth is " + Quantity.POWER.format(watts) + ", but must be from "
                    + Quantity.POWER.format(LEAST_W) + " to " + Quantity.POWER.format(MOST_W));
        }
        return power;
    }
}
