package io.multicell.report;

import io.multicell.engine.run.EpisodeInfo;
import io.multicell.engine.run.FrameRecord;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What one scheme's symbols add to the report. Each episode bins its own, and is merged when it ends, so threads do not
 * wait for each other while they go through a frame's symbols.
 */
final class SymbolTally {
    private record Part(SinrCounts sinr, PointSample sample) {}

    private final Part merged = new Part(new SinrCounts(), new PointSample());
    /** The episodes that have not ended, by drop. */
    private final Map<Integer, Part> open = new HashMap<>();

    /** Any thread may call this, but one episode's frames come one after another. */
    void add(EpisodeInfo episode, FrameRecord frame) {
        Part part = partOf(episode.drop());
        part.sinr.add(frame);
        part.sample.add(episode.drop(), frame);
        if (frame.frame() == episode.scenario().frames() - 1) {
            merge(episode.drop());
        }
    }

    SinrCounts sinr() {
        return whole().sinr;
    }

    PointSample sample() {
        return whole().sample;
    }

    private synchronized Part partOf(int drop) {
        return open.computeIfAbsent(drop, same -> new Part(new SinrCounts(), merged.sample.emptyPart()));
    }

    private synchronized void merge(int drop) {
        Part part = open.remove(drop);
        if (part != null) {
            merged.sinr.add(part.sinr);
            merged.sample.add(part.sample);
        }
    }

    /** A live run may be stopped before its episodes end. */
    private synchronized Part whole() {
        List.copyOf(open.keySet()).forEach(this::merge);
        return merged;
    }
}
