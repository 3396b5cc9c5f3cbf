package io.multicell.emulator.options;

import io.multicell.engine.results.RunResult;
import io.multicell.engine.run.RunRequest;
import io.multicell.engine.run.RunRequest.ClockChoice;
import io.multicell.engine.run.RunRequest.ExtraFile;
import io.multicell.input.BadInput;
import io.multicell.report.table.ComparisonTable;
import io.multicell.report.table.ShortTable;
import io.multicell.scenario.MeasuredTimes;
import io.multicell.scenario.Scenario;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Option;

/** Whether real time counts in a run, which extra files it writes, and how much it prints. */
public final class RunOptions {
    @Option(
            names = "--clock",
            paramLabel = "NAME",
            description =
                    "virtual, the default, or wall: frames start in real time, and real networks and solves count.")
    private ClockChoice clock = ClockChoice.VIRTUAL;

    @Option(names = "--messages", description = "Also write messages.csv, with the times and fate of every message.")
    private boolean messages;

    @Option(
            names = "--user-frames",
            description = "Also write user-frames.csv, with each user's scores in every frame.")
    private boolean userFrames;

    @Option(
            names = "--details",
            description = "Print every table: targets, bits by direction, the fates of messages, and links.")
    private boolean details;

    public String tables(RunResult result) {
        return details ? ComparisonTable.of(result) : ShortTable.of(result);
    }

    public RunRequest request(Scenario scenario) {
        Set<ExtraFile> extraFiles = EnumSet.noneOf(ExtraFile.class);
        if (messages) {
            extraFiles.add(ExtraFile.MESSAGES);
        }
        if (userFrames) {
            extraFiles.add(ExtraFile.USER_FRAMES);
        }
        return new RunRequest(scenario, clock, extraFiles);
    }

    /** These options as they would be typed, for a command that another process runs. */
    public List<String> arguments() {
        List<String> arguments = new ArrayList<>();
        if (isWall()) {
            arguments.add("--clock=wall");
        }
        if (messages) {
            arguments.add("--messages");
        }
        if (userFrames) {
            arguments.add("--user-frames");
        }
        if (details) {
            arguments.add("--details");
        }
        return arguments;
    }

    private boolean isWall() {
        return clock == ClockChoice.WALL;
    }

    /** Refuses what the wall clock cannot go with. */
    public void check(Scenario scenario, boolean realNodes) {
        if (isWall() && !realNodes) {
            throw new BadInput("--clock: wall needs nodes with real sockets; add --transport grpc, or --nodes");
        } else if (isWall() && scenario.measuredTimes().file() != null) {
            throw new BadInput(
                    "--clock: wall measures afresh, but the scenario names recorded times; leave --clock out to replay them, or "
                            + MeasuredTimes.ADVICE);
        }
    }
}
