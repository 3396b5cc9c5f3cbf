package io.multicell.report;

import io.multicell.engine.air.Reception;
import io.multicell.engine.run.FrameRecord;
import io.multicell.phy.Modulation;
import io.multicell.phy.Symbols;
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

    /** In noise amplitudes, or in the units of the constellation if users equalise. */
    record Received(double re, double im, Modulation modulation, boolean correct) {
        static Received of(Reception user, int period) {
            double re = user.received()[2 * period];
            double im = user.received()[2 * period + 1];
            Symbols sent = user.symbols();
            return new Received(re, im, sent.modulation(), sent.modulation().detect(re, im) == sent.indices()[period]);
        }
    }

    private final NavigableMap<Long, Received> kept = new TreeMap<>();
    private long threshold = Long.MAX_VALUE;

    void add(int drop, FrameRecord frame) {
        UniformRandomProvider keys = Draws.of(0).at("sample").at(drop).at(frame.frame()).stream();
        for (Reception user : frame.users()) {
            for (int t = 0; t < user.sinr().length; t++) {
                long key = keys.nextLong();
                if (key < threshold) {
                    keep(key, Received.of(user, t));
                }
            }
        }
    }

    /** A sample to fill apart and add later. It skips the keys that this one would not keep. */
    PointSample emptyPart() {
        PointSample part = new PointSample();
        part.threshold = threshold;
        return part;
    }

    void add(PointSample part) {
        part.kept.headMap(threshold).forEach(this::keep);
    }

    private void keep(long key, Received point) {
        kept.put(key, point);
        if (kept.size() > SIZE) {
            threshold = kept.lastKey();
            kept.remove(threshold);
        }
    }

    List<Received> points() {
        return List.copyOf(kept.values());
    }
}
