package io.multicell.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Randomness addressed by a path of keys, such as (seed, "fading", drop, link). A draw is a pure function of its path,
 * so nothing depends on what else was drawn, in which order, or in which process.
 */
public final class Draws {
    private final long state;

    private Draws(long state) {
        this.state = state;
    }

    public static Draws of(long seed) {
        // Mixed once more than a key is, or the seed and the first key could swap places.
        return new Draws(0).at(seed);
    }

    public Draws at(long key) {
        return new Draws(mix(state + mix(key)));
    }

    public Draws at(String key) {
        return at(key.hashCode());
    }

    /** This path's one value, as 64 bits. */
    public long bits() {
        return state;
    }

    /** This path's one value, in [0, 1). */
    public double uniform() {
        return (state >>> 11) * 0x1p-53;
    }

    /** A stream that starts afresh at each call. */
    public UniformRandomProvider stream() {
        return new SplitMix64(state);
    }

    /** The first values in [0, 1) of {@link #stream}. */
    public double[] uniforms(int count) {
        // Of its own type, so that the compiler need not look up each call.
        SplitMix64 random = new SplitMix64(state);
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = (random.next() >>> 11) * 0x1p-53;
        }
        return values;
    }

    /** Independent CN(0, 1) entries, interleaved. The polar method needs only StrictMath, so all machines agree. */
    public double[] complexNormals(int count) {
        // Of its own type, so that the compiler need not look up each call.
        SplitMix64 random = new SplitMix64(state);
        double[] values = new double[2 * count];
        for (int i = 0; i < values.length; ) {
            double re = 2 * random.nextDouble() - 1;
            double im = 2 * random.nextDouble() - 1;
            double square = re * re + im * im;
            if (square > 0 && square < 1) {
                double scale = Math.sqrt(-StrictMath.log(square) / square);
                values[i++] = re * scale;
                values[i++] = im * scale;
            }
        }
        return values;
    }

    private static long mix(long value) {
        return new SplitMix64(value).nextLong();
    }
}
