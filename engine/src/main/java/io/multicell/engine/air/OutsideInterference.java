package io.multicell.engine.air;

import io.multicell.controller.Cluster;
import io.multicell.scenario.Scenario;
import java.util.List;

/** What a user hears from the cells outside its cluster, which its cluster's nodes allow for as if it were noise. */
public final class OutsideInterference {
    private OutsideInterference() {}

    /** I_u = P_max Σ β_ju over the cells outside the cluster, on one subcarrier. */
    static double watts(Scenario scenario, Air air, List<Integer> clusterCells, int user) {
        double gain = 0;
        for (int bs = 0; bs < scenario.network().cells(); bs++) {
            gain += clusterCells.contains(bs) ? 0 : air.largeScaleGain(bs, user);
        }
        return gain * scenario.radio().maxPowerW() / scenario.ofdm().subcarriers();
    }

    /** 1 / √(1 + I_u/σ²), by the cluster's users. A channel times this has the same SINR against the noise alone. */
    public static double[] scales(Scenario scenario, Air air, Cluster cluster) {
        List<Integer> cells = cluster.cells();
        return cluster.users().stream()
                .mapToDouble(user -> 1 / Math.sqrt(1 + watts(scenario, air, cells, user) / scenario.noiseW()))
                .toArray();
    }
}
