package io.multicell.emulator.sweep;

import io.multicell.backhaul.transport.Transport;
import io.multicell.emulator.results.PointSummary;
import io.multicell.emulator.results.SchemeResult;
import io.multicell.emulator.run.Episode;
import io.multicell.emulator.run.InOrder;
import io.multicell.emulator.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Plays points as one queue of episodes, so that all threads have work however few the points are. */
final class Points {
    private record Played(int point, int drop, SchemeResult result, boolean endsPoint) {}

    private final List<Scenario> scenarios;
    /** Each point, under the number of its first episode. */
    private final NavigableMap<Long, Integer> queue = new TreeMap<>();

    private long episodes;
    private long frames;

    Points(List<Scenario> scenarios) {
        this.scenarios = scenarios;
    }

    void enqueue(int point) {
        Scenario scenario = scenarios.get(point);
        queue.put(episodes, point);
        episodes += scenario.episodes();
        frames += scenario.episodes() * scenario.frames();
    }

    long frames() {
        return frames;
    }

    /** @param finished takes each point and its summary, in order and on this thread */
    void play(Transport cluster, int threads, Runnable frameDone, BiConsumer<Integer, PointSummary> finished) {
        List<SchemeResult> schemes = new ArrayList<>();
        InOrder.run(threads, episodes, index -> play(index, cluster, frameDone), played -> {
            if (played.drop() == 0) {
                schemes.add(played.result());
            } else {
                schemes.get(schemes.size() - 1).add(played.result());
            }
            if (played.endsPoint()) {
                finished.accept(played.point(), PointSummary.of(schemes));
                schemes.clear();
            }
        });
    }

    private Played play(long index, Transport cluster, Runnable frameDone) {
        Map.Entry<Long, Integer> point = Objects.requireNonNull(queue.floorEntry(index));
        Scenario scenario = scenarios.get(point.getValue());
        long inPoint = index - point.getKey();
        try (Episode episode = Episode.numbered(scenario, inPoint, cluster)) {
            SchemeResult result = new SchemeResult(episode);
            while (episode.hasNext() && !Thread.currentThread().isInterrupted()) {
                result.add(episode.next());
                frameDone.run();
            }
            return new Played(point.getValue(), episode.drop(), result, inPoint == scenario.episodes() - 1);
        }
    }
}
