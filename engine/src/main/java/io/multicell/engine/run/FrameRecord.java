package io.multicell.engine.run;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.air.Reception;
import io.multicell.proto.wire.Solve;
import io.multicell.scenario.input.Names;
import java.util.List;
import java.util.OptionalInt;

/**
 * All that happened in one frame of one episode.
 *
 * @param stations by base station
 * @param users by user
 * @param traffic the frame's reports and decisions, and whatever else was sent or ended since the last frame
 * @param solves those made since the last frame
 * @param outages of real processes in the episode so far, as faults that replay them
 */
public record FrameRecord(
        int frame,
        long startNs,
        List<Station> stations,
        List<Reception> users,
        Traffic traffic,
        List<TimedSolve> solves,
        List<Fault> outages) {

    /** What a base station went by. */
    public enum Mode {
        /** A coordinator's answer. */
        DECISION,
        /** Itself alone, because the scheme has no coordinator. */
        LOCAL,
        /** The fallback, for want of a usable answer. */
        FALLBACK,
        CRASHED;

        public String label() {
            return Names.word(this);
        }
    }

    /**
     * @param powerW the mean over the frame's symbols; 0 is silence
     * @param limitedPowerW what P_max bounds
     * @param backOffDb of the solve that made the transmission
     * @param planBackOffDb of the plan that made its caps
     * @param decisionFrame the frame that its answer was made for, unless it has none or standing caps
     * @param decisionCells how many cells were in that answer's problem
     */
    public record Station(
            Mode mode,
            double powerW,
            double limitedPowerW,
            int backOffDb,
            int planBackOffDb,
            OptionalInt decisionFrame,
            int decisionCells) {}

    /** @param wallNs the only thing here that differs between runs */
    public record TimedSolve(Solve solve, long wallNs) {}

    public double powerW() {
        return stations.stream().mapToDouble(Station::powerW).sum();
    }

    public long symbols() {
        return users.stream().mapToLong(user -> user.symbols().length).sum();
    }

    public long symbolErrors() {
        return users.stream().mapToLong(Reception::errors).sum();
    }

    public long targetMet() {
        return users.stream().mapToLong(Reception::targetMet).sum();
    }
}
