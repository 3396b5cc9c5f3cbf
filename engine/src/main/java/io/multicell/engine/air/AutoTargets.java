package io.multicell.engine.air;

import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.Keys;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** {@code radio.sinr: auto}: the SINR that a user would have on average from an equal share of its cell's power. */
public final class AutoTargets {
    private AutoTargets() {}

    /**
     * The scenario with the targets of one drop in place of {@code auto}. Stated targets stay.
     *
     * @param scenario with the serving cells of that drop
     */
    public static Scenario resolve(Scenario scenario, Air air) {
        if (!scenario.radio().autoTargets()) {
            return scenario;
        }
        List<Double> targetsDb = IntStream.range(0, scenario.network().users())
                .mapToObj(user -> targetDb(scenario, air, user))
                .toList();
        return scenario.with(Keys.SINR, Optional.of(targetsDb));
    }

    /** Γ_u = M β_u P_max / (K (σ² + I_u)), on one subcarrier, clipped. */
    private static double targetDb(Scenario scenario, Air air, int user) {
        Scenario.Network network = scenario.network();
        int cell = network.serving().get(user);
        double powerW = scenario.radio().maxPowerW() / scenario.ofdm().subcarriers();
        double signalW = network.antennas()
                * air.largeScaleGain(cell, user)
                * powerW
                / Collections.frequency(network.serving(), cell);
        double outsideW = OutsideInterference.watts(
                scenario, air, scenario.get(Keys.CLUSTERS).around(cell), user);
        double db = 10 * StrictMath.log10(signalW / (scenario.noiseW() + outsideW));
        return Math.max(Scenario.Radio.LOWEST_AUTO_DB, Math.min(Scenario.Radio.HIGHEST_AUTO_DB, db));
    }
}
