package io.multicell.engine.results;

import io.multicell.engine.run.FrameRecord;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.engine.run.FrameRecord.TimedSolve;
import io.multicell.precoding.problem.backoff.BackOff;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.Keys;
import java.util.ArrayList;
import java.util.List;

/** Why a base station that has users radiated nothing in a subband of a frame. */
public enum SilenceCause {
    CRASHED("crashed"),
    NO_DECISION("no usable decision, and fallback: silent"),
    NO_SOLUTION("no solution within " + BackOff.MOST_DB + " dB of back-off"),
    SOLVER_FAILED("the solver failed"),
    ZERO_DECISION("the decision gave it no power");

    private final String words;

    SilenceCause(String words) {
        this.words = words;
    }

    public String words() {
        return words;
    }

    /**
     * One for each such base station and subband.
     *
     * @param agents whether base stations make their own decisions
     */
    static List<SilenceCause> in(FrameRecord frame, Scenario scenario, boolean agents) {
        List<SilenceCause> causes = new ArrayList<>();
        // Solves do not name their base station, so each failure explains one silence.
        long failures = 0;
        for (TimedSolve timed : frame.solves()) {
            failures += timed.solve().getLocal() && timed.solve().getFailed() ? 1 : 0;
        }
        int cells = scenario.network().cells();
        for (int i = 0; i < frame.stationSubbands(); i++) {
            int bs = i % cells;
            Station station = frame.subbands().get(i / cells).get(bs);
            if (station.powerW() > 0 || !scenario.network().serving().contains(bs)) {
                continue;
            }
            if (station.mode() == Mode.CRASHED) {
                causes.add(CRASHED);
            } else if (station.mode() == Mode.DECISION || (agents && station.mode() == Mode.LOCAL)) {
                causes.add(ZERO_DECISION);
            } else if (station.mode() == Mode.FALLBACK && scenario.get(Keys.FALLBACK) == Keys.Fallback.SILENT) {
                causes.add(NO_DECISION);
            } else {
                causes.add(failures-- > 0 ? SOLVER_FAILED : NO_SOLUTION);
            }
        }
        return causes;
    }
}
