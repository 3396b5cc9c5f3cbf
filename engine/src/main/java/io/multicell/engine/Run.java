package io.multicell.engine;

import io.multicell.backhaul.transport.Transport;
import io.multicell.engine.results.EpisodeRecorder;
import io.multicell.engine.results.RunFiles;
import io.multicell.engine.results.RunReporter;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.run.Episode;
import io.multicell.engine.run.EpisodeInfo;
import io.multicell.engine.run.EpisodeStarter;
import io.multicell.engine.run.RunRequest;
import io.multicell.engine.run.Runner;
import io.multicell.engine.run.WallRun;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * One run, from its request to its result files. {@link #play} does all of it. A caller that plays the episodes in its own
 * way gives each a {@link #recorder}, hands that to {@link #add}, and ends with {@link #finish}.
 */
public final class Run {
    private final Transport transport;
    private final boolean onWallClock;
    private final RunFiles files;
    private final Scenario scenario;
    private final EpisodeStarter episodes;

    /**
     * On the wall clock, this plays every scheme's timed warm-up.
     *
     * @param transport where the nodes run, which the caller closes
     * @param folder an existing one, for the files that {@link RunFiles#names} lists
     */
    public Run(RunRequest request, Transport transport, Path folder, RunReporter reporter) {
        this.transport = transport;
        onWallClock = request.onWallClock();
        files = new RunFiles(request, folder, reporter);
        if (onWallClock) {
            WallRun wall = new WallRun(request.scenario(), transport, folder);
            files.include(wall);
            scenario = wall.scenario();
            episodes = wall;
        } else {
            scenario = request.scenario();
            episodes = EpisodeStarter.virtual(transport);
        }
    }

    /**
     * Plays every scheme through every drop, and writes the result files.
     *
     * @param frameDone called from several threads, for a progress bar
     */
    public RunResult play(int threads, Runnable frameDone) throws IOException {
        // On the wall clock, episodes at the same time would hold up each other's messages and solves.
        new Runner(episodes, onWallClock ? 1 : threads, frameDone).play(List.of(scenario), this::recorder, this::add);
        return finish(scenario);
    }

    /** The request's, and on the wall clock what the timed warm-up added. */
    public Scenario scenario() {
        return scenario;
    }

    /** Starts an episode under the request's clock. The caller closes it. */
    public Episode start(Scheme scheme, int drop) {
        return episodes.start(scenario, scheme, drop);
    }

    /** Opens what takes an episode's frames. Thread-safe. */
    public EpisodeRecorder recorder(EpisodeInfo episode) {
        return files.open(episode);
    }

    /** Takes a closed recorder. They must come in order of scheme, then drop. */
    public void add(EpisodeRecorder recorder) {
        files.add(recorder);
    }

    /**
     * Writes the remaining files, once every episode is closed and its recorder added.
     *
     * @param asRun {@link #scenario}, with the frames and scripted faults that it really had
     */
    public RunResult finish(Scenario asRun) throws IOException {
        return files.finish(asRun, transport.socketCounts());
    }
}
