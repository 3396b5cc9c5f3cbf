package io.multicell.traces.channel;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads traces, each only once, and says what it found in them. Not thread-safe. */
public final class TraceLoader {
    /** Statistics travel as 32-bit floats, which end near ±380 dB. */
    private static final int MAX_GAIN_DB = 300;

    /** The longest list of users that a message spells out. */
    private static final int MAX_ADVISED_USERS = 32;

    private final Consumer<String> notes;
    private final Map<TraceRequest, LoadedTrace> readings = new HashMap<>();
    private final Map<Scaled, LoadedTrace> traces = new HashMap<>();

    private record Scaled(TraceRequest request, double scale) {}

    /** @param notes takes lines for the user about each trace */
    public TraceLoader(Consumer<String> notes) {
        this.notes = notes;
    }

    /** @param scale multiplies every amplitude */
    public LoadedTrace read(TraceRequest request, double scale) {
        return traces.computeIfAbsent(
                new Scaled(request, scale), wanted -> withinMemory(request.files(), () -> load(wanted)));
    }

    /** The line that says what was read. */
    public static String describe(FileSet files, LoadedTrace reading) {
        return "read " + files + " as " + reading.trace() + reading.remark();
    }

    static <T> T withinMemory(FileSet files, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (OutOfMemoryError error) {
            throw new BadInput(
                    files.place() + ": does not fit in memory; give Java more, as in MULTICELL_JAVA_OPTS=-Xmx4g");
        }
    }

    private LoadedTrace load(Scaled wanted) {
        FileSet files = wanted.request.files();
        LoadedTrace reading =
                readings.computeIfAbsent(wanted.request, TraceLoader::extract).scaled(wanted.scale);
        try {
            checkGains(reading);
        } catch (BadInput error) {
            throw error.at(files.place());
        }
        notes.accept(describe(files, reading));
        TraceWarnings.about(reading.trace()).forEach(notes);
        return reading;
    }

    private static LoadedTrace extract(TraceRequest request) {
        try (StackedArray array = new StackedArray(request)) {
            return new TraceExtraction(array, request.axes(), request.selection()).read();
        }
    }

    /** Refuses gains that no run could use. */
    private static void checkGains(LoadedTrace reading) {
        Trace trace = reading.trace();
        Set<Integer> blocked = new HashSet<>();
        String firstBlocked = "";
        for (int drop = 0; drop < trace.drops(); drop++) {
            double[] bestDb = trace.placement(drop).bestGainsDb();
            for (int user = 0; user < bestDb.length; user++) {
                if (Math.abs(bestDb[user]) <= MAX_GAIN_DB) {
                    continue;
                }
                int stored = reading.placements().get(drop).users().get(user);
                String who = "user " + stored + (trace.drops() > 1 ? " of drop " + drop : "") + " (from 0)";
                if (bestDb[user] != Double.NEGATIVE_INFINITY) {
                    throw new BadInput("the best mean gain of " + who + " is beyond ±" + MAX_GAIN_DB
                            + " dB; check the file and channel.scale");
                }
                firstBlocked = blocked.isEmpty() ? who : firstBlocked;
                blocked.add(stored);
            }
        }
        if (!blocked.isEmpty()) {
            List<Integer> others = reading.placements().get(0).users().stream()
                    .filter(user -> !blocked.contains(user))
                    .toList();
            throw new BadInput(firstBlocked + " has a zero channel to every base station"
                    + (blocked.size() > 1 ? ", as " + Names.count(blocked.size() - 1, "other has", "others have") : "")
                    + advice(others));
        }
    }

    private static String advice(List<Integer> others) {
        String list = others.isEmpty() || others.size() > MAX_ADVISED_USERS
                ? "a list in channel.users"
                : "--set "
                        + Names.shellWord("channel.users=" + others.toString().replace(" ", ""));
        return "; keep the rest with " + list + ", or draw from them with --set channel.users=random";
    }
}
