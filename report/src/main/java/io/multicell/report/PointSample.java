package io.multicell.report;

import io.multicell.engine.air.Reception;
import io.multicell.engine.run.FrameRecord;
import io.multicell.random.Draws;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A uniform sample of received points. Each symbol draws a key from its place in the run, and the least keys stay. So
 * every scheme shows the same symbols, in whatever order they were played.
 */
final class PointSample {
    private static final int SIZE = 500;

    /** In noise amplitudes. */
    record Received(int symbol, double re, double im) {}

    private final NavigableMap<Long, Received> kept = new TreeMap<>();
    private long threshold = Long.MAX_VALUE;

    void add(int drop, FrameRecord frame) {
        UniformRandomProvider keys = Draws.of(0).at("sample").at(drop).at(frame.frame()).stream();
        for (Reception user : frame.users()) {
            for (int t = 0; t < user.symbols().length; t++) {
                long key = keys.nextLong();
                if (key < threshold) {
                    kept.put(key, new Received(user.symbols()[t], user.received()[2 * t], user.received()[2 * t + 1]));
                    if (kept.size() > SIZE) {
                        threshold = kept.lastKey();
                        kept.remove(threshold);
                    }
                }
            }
        }
    }

    List<Received> points() {
        return List.copyOf(kept.values());
    }
}
