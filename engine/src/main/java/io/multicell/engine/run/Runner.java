package io.multicell.engine.run;

import io.multicell.backhaul.transport.Transport;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** The way from scenarios to their records. */
public final class Runner {
    private final EpisodeStarter episodes;
    private final int threads;
    private final Runnable frameDone;

    /** Holds calls from several threads to the one number of episodes at a time. */
    private final Semaphore playing;

    /** @param frameDone called from several threads, for a progress bar */
    public Runner(Transport transport, int threads, Runnable frameDone) {
        this(EpisodeStarter.virtual(transport), threads, frameDone);
    }

    public Runner(EpisodeStarter episodes, int threads, Runnable frameDone) {
        this.episodes = episodes;
        this.threads = threads;
        this.frameDone = frameDone;
        playing = new Semaphore(threads, true);
    }

    /**
     * Plays every scheme of each scenario through every drop. All episodes form one queue, so that every thread has work.
     *
     * @param open makes an episode's recorder, on any thread
     * @param finished takes the closed recorders on the calling thread, in order of scenario, scheme and drop
     */
    public <R extends FrameRecorder> void play(
            List<Scenario> scenarios, Function<EpisodeInfo, R> open, Consumer<R> finished) {
        EpisodeQueue queue = new EpisodeQueue(scenarios);
        OrderedPool.run(threads, queue.size(), number -> record(() -> queue.start(number, episodes), open), finished);
    }

    /** Plays one scheme in some drops, whose numbers may pass the scenario's count. Thread-safe. */
    public <R extends FrameRecorder> void play(
            Scenario scenario,
            Scheme scheme,
            List<Integer> drops,
            Function<EpisodeInfo, R> open,
            Consumer<R> finished) {
        OrderedPool.run(
                threads,
                drops.size(),
                index -> record(() -> episodes.start(scenario, scheme, drops.get((int) index)), open),
                finished);
    }

    private <R extends FrameRecorder> R record(Supplier<Episode> start, Function<EpisodeInfo, R> open) {
        try {
            playing.acquire();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted before the episode began");
        }
        try (Episode episode = start.get();
                R recorder = open.apply(episode.info())) {
            while (episode.hasNext() && !Thread.currentThread().isInterrupted()) {
                recorder.add(episode.next());
                frameDone.run();
            }
            return recorder;
        } finally {
            playing.release();
        }
    }

    /** Numbers episodes from 0, by scenario, scheme and drop, without listing them. */
    private static final class EpisodeQueue {
        private final NavigableMap<Long, Scenario> byFirstNumber = new TreeMap<>();
        private long size;

        EpisodeQueue(List<Scenario> scenarios) {
            for (Scenario scenario : scenarios) {
                byFirstNumber.put(size, scenario);
                size += scenario.episodes();
            }
        }

        long size() {
            return size;
        }

        Episode start(long number, EpisodeStarter episodes) {
            Map.Entry<Long, Scenario> first = Objects.requireNonNull(byFirstNumber.floorEntry(number));
            Scenario scenario = first.getValue();
            long index = number - first.getKey();
            return episodes.start(scenario, scenario.schemes().get((int) (index / scenario.drops())), (int)
                    (index % scenario.drops()));
        }
    }
}
