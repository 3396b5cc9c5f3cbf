package io.multicell.emulator.process;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.Transport;
import io.multicell.emulator.cli.Replay;
import io.multicell.engine.Run;
import io.multicell.engine.results.EpisodeRecorder;
import io.multicell.engine.run.Episode;
import io.multicell.engine.run.FrameRecord;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.engine.run.Played;
import io.multicell.engine.run.RunRequest;
import io.multicell.report.RunReport;
import io.multicell.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;

/** Plays a run through a real outage, and checks that it shows, heals and replays. */
final class Outage {
    private static final int FRAMES = 100_000;

    interface Action {
        void run() throws Exception;
    }

    private Outage() {}

    /** @param harm runs beside the frames, so it may strike at any point of a round */
    static void assertSurvived(
            Transport transport, Path folder, String topology, NodeId victim, Action harm, Action heal)
            throws Exception {
        Scenario scenario = Played.scenario(
                "comp",
                "network.cells=2",
                "frame.symbols=4",
                "frames=" + FRAMES,
                "links.delay=7ms",
                "topology=" + topology);
        Run run = new Run(
                new RunRequest(scenario, RunRequest.ClockChoice.VIRTUAL, Set.of()), transport, folder, new RunReport());
        EpisodeRecorder log;
        int frames;
        try (Episode episode = run.start(scenario.schemes().get(0), 0);
                EpisodeRecorder open = run.recorder(episode.info())) {
            log = open;
            Callable<FrameRecord> next = () -> {
                FrameRecord frame = episode.next();
                open.add(frame);
                return frame;
            };
            assertThat(modes(next.call())).containsOnly(Mode.DECISION);
            playUntil(harm, next, () -> !episode.isRunning(victim));
            assertThat(modes(afterThoseInFlight(next))).contains(!victim.isStation() ? Mode.FALLBACK : Mode.CRASHED);
            playUntil(heal, next, () -> episode.isRunning(victim));
            assertThat(modes(afterThoseInFlight(next))).containsOnly(Mode.DECISION);

            frames = episode.earliestEnd();
            episode.endAfter(frames);
            while (episode.hasNext()) {
                next.call();
            }
        }
        run.add(log);
        run.finish(scenario.asRun(1, frames, List.of()));
        assertThat(folder.resolve("scenario.yaml")).content().contains("crash: " + victim);
        Replay.assertExact(folder);
    }

    private static void playUntil(Action action, Callable<FrameRecord> next, BooleanSupplier done) throws Exception {
        var beside = new FutureTask<Void>(() -> {
            action.run();
            return null;
        });
        new Thread(beside).start();
        for (int frame = 0; !done.getAsBoolean(); frame++) {
            next.call();
            Thread.sleep(Math.min(frame / 10, 50));
        }
        beside.get();
    }

    private static FrameRecord afterThoseInFlight(Callable<FrameRecord> next) throws Exception {
        for (int frame = 0; frame < 6; frame++) {
            next.call();
        }
        return next.call();
    }

    private static List<Mode> modes(FrameRecord frame) {
        return frame.stations().stream().map(FrameRecord.Station::mode).toList();
    }
}
