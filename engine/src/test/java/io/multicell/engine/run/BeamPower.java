package io.multicell.engine.run;

import io.multicell.engine.air.Air;
import io.multicell.precoding.Instance;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Problem;
import io.multicell.scenario.Scenario;

/** The power of all beams in one frame of the first drop, as it was sent and as the solver finds it. */
final class BeamPower {
    private BeamPower() {}

    static double sentW(Played played, int frame) {
        return played.frames().get(frame).stations().stream()
                .mapToDouble(FrameRecord.Station::limitedPowerW)
                .sum();
    }

    /** On the true channel. */
    static double optimumW(Problem problem, Scenario scenario, int frame) {
        Air air = new Air(scenario, 0);
        Scenario.Network network = scenario.network();
        double[][][] h = new double[network.cells()][network.users()][];
        for (int bs = 0; bs < network.cells(); bs++) {
            for (int user = 0; user < network.users(); user++) {
                h[bs][user] = air.channel(bs, user, frame);
            }
        }
        Instance instance = Instance.builder()
                .channels(h)
                .serving(network.serving().stream().mapToInt(Integer::intValue).toArray())
                .sinrDb(scenario.radio().sinrDb().stream()
                        .mapToDouble(Double::doubleValue)
                        .toArray())
                .noiseW(scenario.noiseW())
                .maxPowerW(scenario.radio().maxPowerW())
                .build();
        return new Precoder().solve(problem, instance, new int[0]).powerW();
    }
}
