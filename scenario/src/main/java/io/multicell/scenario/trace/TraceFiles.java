package io.multicell.scenario.trace;

import io.multicell.scenario.input.BadInput;
import io.multicell.scenario.input.UserFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads trace files, each only once, and says what it found in them. Not thread-safe. */
public final class TraceFiles {
    /** Statistics travel as 32-bit floats, which end near ±380 dB. */
    private static final int MAX_GAIN_DB = 300;

    private final Consumer<String> notes;
    private final Map<Source, LoadedTrace> readings = new HashMap<>();
    private final Map<Scaled, LoadedTrace> traces = new HashMap<>();

    private record Source(Path file, @Nullable String variable, Axes axes) {}

    private record Scaled(Source source, double scale) {}

    /** @param notes takes lines for the user about each trace */
    public TraceFiles(Consumer<String> notes) {
        this.notes = notes;
    }

    /**
     * @param variable null takes the only array that could be a channel
     * @param scale multiplies every amplitude
     */
    public LoadedTrace read(Path file, @Nullable String variable, Axes axes, double scale) {
        return traces.computeIfAbsent(new Scaled(new Source(file, variable, axes), scale), this::load);
    }

    private LoadedTrace load(Scaled wanted) {
        Path file = wanted.source.file;
        try {
            LoadedTrace reading = readings.get(wanted.source);
            if (reading == null) {
                reading = TraceFormats.read(file, wanted.source.variable, wanted.source.axes);
                readings.put(wanted.source, reading);
            }
            Trace trace = reading.trace().scaled(wanted.scale);
            for (int drop = 0; drop < trace.drops(); drop++) {
                checkGains(trace.placement(drop), trace.drops() > 1 ? " of drop " + drop : "");
            }
            notes.accept("read " + file.getFileName() + " as " + trace + reading.remark());
            TraceWarnings.about(trace).forEach(notes);
            return new LoadedTrace(trace, reading.remark(), reading.sionnaTimeSteps());
        } catch (BadInput error) {
            throw error.at(file.toString());
        } catch (IOException error) {
            throw UserFiles.unreadable(file, error);
        } catch (OutOfMemoryError error) {
            throw new BadInput(file + ": does not fit in memory; give Java more, as in MULTICELL_JAVA_OPTS=-Xmx4g");
        }
    }

    /** Refuses gains that no run could use. */
    private static void checkGains(Trace trace, String drop) {
        double[] bestDb = trace.bestGainsDb();
        for (int user = 0; user < bestDb.length; user++) {
            if (bestDb[user] == Double.NEGATIVE_INFINITY) {
                throw new BadInput(
                        "user " + user + drop + " (from 0) has a zero channel to every base station; leave it out");
            } else if (Math.abs(bestDb[user]) > MAX_GAIN_DB) {
                throw new BadInput("the best mean gain of user " + user + drop + " (from 0) is beyond ±" + MAX_GAIN_DB
                        + " dB; check the file and channel.scale");
            }
        }
    }
}
