package io.multicell.engine.air;

import io.multicell.engine.run.Played;
import io.multicell.random.Draws;
import io.multicell.traces.channel.NpyWriter;
import io.multicell.traces.channel.Trace;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Made-up traces, for tests of how they are played. */
public final class TraceFixtures {
    private TraceFixtures() {}

    /** Saves the trace, and returns the setting that names it. */
    public static String setting(Trace trace, Path folder) {
        try {
            Path file = Files.createTempFile(folder, "h", ".npy");
            NpyWriter.write(trace, file);
            return "channel.file=" + file;
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    /** Independent Rayleigh entries for 3 cells of 4 antennas and 2 users. */
    public static Trace unrelated(int entries, int antennas, long seed) {
        double[] values = Draws.of(seed).complexNormals(entries * 18 * antennas);
        Arrays.setAll(values, i -> {
            int link = i / 2 / antennas % 18;
            return values[i] * (link / 6 == link % 6 / 2 ? 1e-5 : 2e-6);
        });
        return new Trace(entries, 3, 6, antennas, values);
    }

    /** One link whose entry n is (n + 1 + i) / 10⁶, so that a channel shows which entry it is. */
    public static Trace numbered(int entries) {
        double[] values = new double[2 * entries];
        Arrays.setAll(values, i -> i % 2 == 0 ? (i / 2 + 1) * 1e-6 : 1e-6);
        return new Trace(entries, 1, 1, 1, values);
    }

    public static long numberOf(double[] channel) {
        return Math.round(channel[0] * 1e6) - 1;
    }

    /** One placement of the channel model, an entry a frame. */
    public static Trace ofModel(int entries, String... settings) {
        Air air = new Air(Played.scenario("comp", settings), 0);
        double[] values = IntStream.range(0, entries * 18)
                .mapToObj(link -> air.channel(link / 6 % 3, link % 6, link / 18))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        return new Trace(entries, 3, 6, 4, values);
    }
}
