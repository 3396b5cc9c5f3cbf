package io.multicell.engine.run;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.air.Reception;
import io.multicell.engine.coding.BlockOutcome;
import io.multicell.input.Names;
import io.multicell.proto.wire.LogRow;
import io.multicell.proto.wire.Solve;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.ToIntFunction;

/**
 * All that happened in one frame of one episode.
 *
 * @param subbands by subband, then by base station
 * @param users by user
 * @param blocks by user; empty without a code
 * @param traffic the frame's reports and decisions, and whatever else was sent or ended since the last frame
 * @param paperBits what the paper's formula counts for the frame's modulations
 * @param solves those made since the last frame
 * @param outages of real processes in the episode so far, as faults that replay them
 * @param faults those in force at any time from one lead before the frame to its start, real outages included
 * @param undisturbedBytes in the last frame of an episode that met a fault or missed a message: what its frames would
 *     otherwise have sent, by link. Else empty.
 * @param logs what the scheme logged since the last frame, by time and then by node
 * @param optionsRead the keys that a plug-in has read in the episode so far
 */
public record FrameRecord(
        int frame,
        long startNs,
        List<List<Station>> subbands,
        List<Reception> users,
        List<BlockOutcome> blocks,
        Traffic traffic,
        long paperBits,
        List<TimedSolve> solves,
        List<Fault> outages,
        List<Fault> faults,
        Map<LinkId, Long> undisturbedBytes,
        List<LogRow> logs,
        Set<String> optionsRead) {

    FrameRecord withUndisturbed(Map<LinkId, Long> bytes) {
        return new FrameRecord(
                frame,
                startNs,
                subbands,
                users,
                blocks,
                traffic,
                paperBits,
                solves,
                outages,
                faults,
                bytes,
                logs,
                optionsRead);
    }

    /** What a base station went by. */
    public enum Mode {
        /** A coordinator's answer. */
        DECISION,
        /** Itself alone, because the scheme has no coordinator. */
        LOCAL,
        /** The fallback, for want of a usable answer. */
        FALLBACK,
        CRASHED;

        private final String label = Names.word(this);

        public String label() {
            return label;
        }
    }

    /**
     * One base station in one subband, or in several.
     *
     * @param powerW the sum over subcarriers of the mean over the frame's symbols; 0 is silence
     * @param limitedPowerW what P_max bounds, except that at full power it bounds only the mean of vectors
     * @param backOffDb of the solve that made the transmission
     * @param planBackOffDb of the plan that made its caps
     * @param decisionFrame the frame that its answer was made for, unless it has none or standing caps
     * @param decisionCells how many cells were in that answer's problem
     * @param clusterCells how many are in its cluster
     * @param byStandby whether that answer came from the standby
     */
    public record Station(
            Mode mode,
            double powerW,
            double limitedPowerW,
            int backOffDb,
            int planBackOffDb,
            OptionalInt decisionFrame,
            int decisionCells,
            int clusterCells,
            boolean byStandby) {
        /** The node whose answer this cell of the network went by, if it went by one. */
        public Optional<NodeId> coordinator(Topology network, int cell) {
            if (decisionCells == 0) {
                return Optional.empty();
            }
            return byStandby ? network.standby(cell) : Optional.of(network.coordinator(cell));
        }

        /** Powers add up. The rest is that of the worse off. */
        private Station and(Station other) {
            Station older = other.decisionFrame.orElse(Integer.MAX_VALUE) < decisionFrame.orElse(Integer.MAX_VALUE)
                            || decisionCells == 0
                    ? other
                    : this;
            return new Station(
                    other.mode == Mode.FALLBACK ? other.mode : mode,
                    powerW + other.powerW,
                    limitedPowerW + other.limitedPowerW,
                    Math.max(backOffDb, other.backOffDb),
                    Math.max(planBackOffDb, other.planBackOffDb),
                    older.decisionFrame,
                    older.decisionCells,
                    clusterCells,
                    older.byStandby);
        }
    }

    /**
     * One subband's solve, or one plan.
     *
     * @param wallNs of a frame's solves together, given with the first of them. Nothing else here differs between runs.
     */
    public record TimedSolve(Solve solve, OptionalLong wallNs) {}

    /** By base station, over the whole carrier. */
    public List<Station> stations() {
        List<Station> whole = new ArrayList<>(subbands.get(0));
        for (int subband = 1; subband < subbands.size(); subband++) {
            for (int bs = 0; bs < whole.size(); bs++) {
                whole.set(bs, whole.get(bs).and(subbands.get(subband).get(bs)));
            }
        }
        return whole;
    }

    public double powerW() {
        double sum = 0;
        for (List<Station> subband : subbands) {
            for (Station station : subband) {
                sum += station.powerW();
            }
        }
        return sum;
    }

    /** Base stations × subbands, of which the results' shares are taken. */
    public int stationSubbands() {
        return subbands.size() * subbands.get(0).size();
    }

    public long symbols() {
        return sum(user -> user.symbols().indices().length);
    }

    public long symbolErrors() {
        return sum(Reception::errors);
    }

    /** The mean over users, in bit/s/Hz. It is a rate only if {@link EpisodeInfo#hasRate}. */
    public double meanRate() {
        double sum = 0;
        for (Reception user : users) {
            sum += user.rate();
        }
        return sum / users.size();
    }

    /** The share of users' carriers that count in {@link #meanRate} by the margin of a symbol-level signal. */
    public double rateFromMargin() {
        double sum = 0;
        for (Reception user : users) {
            sum += user.fromMargin();
        }
        return sum / users.size();
    }

    public long blockErrors() {
        return blocks.stream().filter(block -> !block.decoded()).count();
    }

    /** Of the blocks that were decoded. */
    public long deliveredBits() {
        return blocks.stream().mapToLong(BlockOutcome::deliveredBits).sum();
    }

    public long targetMet() {
        return sum(Reception::targetMet);
    }

    private long sum(ToIntFunction<Reception> count) {
        long sum = 0;
        for (Reception user : users) {
            sum += count.applyAsInt(user);
        }
        return sum;
    }
}
