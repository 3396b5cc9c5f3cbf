package io.multicell.paper.survey;

import io.multicell.engine.results.Numbers;
import io.multicell.precoding.Status;
import java.util.Arrays;

/**
 * One contender's joint problem in one drop. Both arrays are empty unless it was solved.
 *
 * @param stationPowerW by base station
 * @param excessDb by user: SINR on the true channel, above the target. Only at the points of {@link FigureAxis#SCORED}
 */
public record Trial(Status status, double[] stationPowerW, double[] excessDb) {
    boolean feasible() {
        return status == Status.OPTIMAL;
    }

    /** Infinite unless feasible, since then no allowed power is enough. */
    double powerDbm() {
        return feasible() ? Numbers.dbm(Arrays.stream(stationPowerW).sum()) : Double.POSITIVE_INFINITY;
    }

    /** Of the total power. */
    public double percentFrom(int bs) {
        return 100 * stationPowerW[bs] / Arrays.stream(stationPowerW).sum();
    }
}
