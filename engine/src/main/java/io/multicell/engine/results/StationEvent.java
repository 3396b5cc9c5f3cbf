package io.multicell.engine.results;

import io.multicell.engine.run.FrameRecord;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.input.Names;
import java.util.List;

/** What results count of each base station in each subband of a frame. Several can hold at once. */
public enum StationEvent {
    BACKED_OFF,
    PLAN_BACKED_OFF,
    FALLBACK,
    SILENT,
    CRASHED,
    /** It followed a decision for its own cell alone, though its cluster has others. */
    CUT_OFF,
    /** It followed a decision for several cells, but not for all of its cluster. */
    PARTIAL;

    /** The name of its field or column. */
    public String label() {
        return Names.word(this);
    }

    public long countIn(FrameRecord frame) {
        long count = 0;
        for (List<Station> subband : frame.subbands()) {
            for (Station station : subband) {
                count += holds(station) ? 1 : 0;
            }
        }
        return count;
    }

    /** How many base stations, each counted by the share of its subbands. */
    public double stationsIn(FrameRecord frame) {
        return (double) countIn(frame) / frame.subbands().size();
    }

    private boolean holds(Station station) {
        return switch (this) {
            case BACKED_OFF -> station.backOffDb() > 0;
            case PLAN_BACKED_OFF -> station.planBackOffDb() > 0;
            case FALLBACK -> station.mode() == Mode.FALLBACK;
            case SILENT -> station.powerW() == 0;
            case CRASHED -> station.mode() == Mode.CRASHED;
            case CUT_OFF -> station.decisionCells() == 1 && station.clusterCells() > 1;
            case PARTIAL -> station.decisionCells() > 1 && station.decisionCells() < station.clusterCells();
        };
    }
}
