package io.multicell.engine.run;

import io.multicell.input.Names;
import io.multicell.scenario.Scenario;
import java.util.Set;

/** What to run, under which clock, and which files to write besides those of every run. */
public record RunRequest(Scenario scenario, ClockChoice clock, Set<ExtraFile> extraFiles) {
    /** Whether real time counts. A scenario that names recorded times replays them under the virtual clock. */
    public enum ClockChoice {
        VIRTUAL,
        WALL;

        /** As completion and messages show it. */
        @Override
        public String toString() {
            return Names.word(this);
        }
    }

    /** A result file that is large, and so is written only when asked for. */
    public enum ExtraFile {
        MESSAGES,
        USER_FRAMES
    }

    public RunRequest {
        extraFiles = Set.copyOf(extraFiles);
    }

    public boolean onWallClock() {
        return clock == ClockChoice.WALL;
    }

    public boolean asksFor(ExtraFile file) {
        return extraFiles.contains(file);
    }
}
