package io.multicell.engine.results;

import io.multicell.engine.run.FrameRecord;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.scenario.input.Names;

/** What results count of each base station in each frame. Several can hold at once. */
public enum StationEvent {
    BACKED_OFF,
    PLAN_BACKED_OFF,
    FALLBACK,
    SILENT,
    CRASHED;

    /** The name of its field or column. */
    public String label() {
        return Names.word(this);
    }

    public long countIn(FrameRecord frame) {
        return frame.stations().stream().filter(this::holds).count();
    }

    private boolean holds(Station station) {
        return switch (this) {
            case BACKED_OFF -> station.backOffDb() > 0;
            case PLAN_BACKED_OFF -> station.planBackOffDb() > 0;
            case FALLBACK -> station.mode() == Mode.FALLBACK;
            case SILENT -> station.powerW() == 0;
            case CRASHED -> station.mode() == Mode.CRASHED;
        };
    }
}
