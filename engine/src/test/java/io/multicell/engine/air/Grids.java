package io.multicell.engine.air;

import io.multicell.scenario.Scenario;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A grid's vectors on one subcarrier. */
final class Grids {
    private Grids() {}

    static double[][] periods(ChannelGrid grid) {
        int reals = grid.periodStep() == 0 ? grid.values().length : grid.periodStep();
        return IntStream.range(0, grid.values().length / reals)
                .mapToObj(period -> vector(grid, 0, period, reals))
                .toArray(double[][]::new);
    }

    static double[] vector(ChannelGrid grid, int subcarrier, int period, int reals) {
        return Arrays.copyOfRange(grid.values(), grid.at(subcarrier, period), grid.at(subcarrier, period) + reals);
    }

    static TapResponse taps(Scenario scenario) {
        return new TapResponse((Scenario.ModelChannel) scenario.channel(), scenario.ofdm(), Slices.of(scenario));
    }
}
