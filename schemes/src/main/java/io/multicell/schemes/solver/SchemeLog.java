package io.multicell.schemes.solver;

import io.multicell.proto.wire.LogRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** What one node's scheme has logged since the node last answered the emulator. Thread-safe. */
public final class SchemeLog {
    private static final int MOST_ROWS = 10_000;
    /** Half of a character would not cross gRPC as it is. */
    private static final Pattern NAME = Pattern.compile("[^\\p{Cc}\\p{Cs}]{1,200}");

    /** Takes rows about any frame, as from an input that an agent has kept. */
    public interface Sink {
        void log(String name, double value, int frame, int subband);
    }

    private final long frameNs;
    private final List<LogRow> rows = new ArrayList<>();
    /** By frame, for this one and those to come. */
    private final NavigableMap<Integer, Integer> counts = new TreeMap<>();

    private long nowNs;
    private OptionalInt frameOfCall = OptionalInt.empty();

    public SchemeLog(long frameNs) {
        this.frameNs = frameNs;
    }

    /** The scheme is about to be called. */
    public synchronized void enter(long timeNs, OptionalInt frame) {
        nowNs = timeNs;
        frameOfCall = frame;
    }

    /** About the call's frame. */
    public synchronized void add(String name, double value, OptionalInt subband) {
        add(name, value, frameOfCall, subband);
    }

    public synchronized void add(String name, double value, OptionalInt frame, OptionalInt subband) {
        if (name == null || !NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("log needs a name of 1 to 200 characters on one line");
        }
        int current = (int) Math.floorDiv(nowNs, frameNs);
        counts.headMap(current).clear();
        if (counts.merge(Math.max(current, frame.orElse(current)), 1, Integer::sum) > MOST_ROWS) {
            throw new IllegalArgumentException(
                    String.format(Locale.ROOT, "over %,d logged values at one node in one frame", MOST_ROWS));
        }
        LogRow.Builder row = LogRow.newBuilder().setTimeNs(nowNs).setName(name).setValue(value);
        frame.ifPresent(row::setFrame);
        subband.ifPresent(row::setSubband);
        rows.add(row.build());
    }

    /** Removes the rows, which name no node yet. */
    public synchronized List<LogRow> take() {
        List<LogRow> taken = List.copyOf(rows);
        rows.clear();
        return taken;
    }
}
