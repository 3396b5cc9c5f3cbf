package io.multicell.emulator.cli;

import io.multicell.engine.results.RunFiles;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.scenario.MeasuredTimes;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.scenario.TimesCsv;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Whether real time counts. */
final class ClockOptions {
    enum ClockChoice {
        VIRTUAL,
        WALL;

        /** As completion and messages show it. */
        @Override
        public String toString() {
            return Names.word(this);
        }
    }

    @Option(
            names = "--clock",
            paramLabel = "NAME",
            description =
                    "virtual, the default, or wall: frames start in real time, and real networks and solves count.")
    private ClockChoice clock = ClockChoice.VIRTUAL;

    boolean isWall() {
        return clock == ClockChoice.WALL;
    }

    /** All that a run may write, ending with the file that marks its folder as complete. */
    List<String> resultFiles(Scenario scenario) {
        List<String> files = new ArrayList<>(ScenarioWriter.withLinkTraces(scenario, RunFiles.FILES));
        if (isWall() || scenario.measuredTimes().file() != null) {
            files.add(0, TimesCsv.FILE);
        }
        return files;
    }

    /** Refuses what the wall clock cannot go with. */
    void check(Scenario scenario, boolean realNodes) {
        if (isWall() && !realNodes) {
            throw new BadInput("--clock: wall needs nodes with real sockets; add --transport grpc, or --nodes");
        } else if (isWall() && scenario.measuredTimes().file() != null) {
            throw new BadInput(
                    "--clock: wall measures afresh, but the scenario names recorded times; leave --clock out to replay them, or "
                            + MeasuredTimes.ADVICE);
        }
    }
}
