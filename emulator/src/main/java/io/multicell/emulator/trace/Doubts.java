package io.multicell.emulator.trace;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Signs that a valid trace is not what its author meant to export. Any of them may be intended, so none is refused. */
public final class Doubts {
    /** No radio link loses so little. */
    private static final int NORMALISED_GAIN_DB = -20;

    private Doubts() {}

    /** A line for each. */
    public static List<String> about(Trace trace) {
        return Stream.of(noPhases(trace), emptyFrames(trace), normalised(trace))
                .flatMap(Optional::stream)
                .map(doubt -> "Check the trace: " + doubt)
                .toList();
    }

    private static Optional<String> noPhases(Trace trace) {
        double[] values = trace.values();
        return IntStream.range(0, values.length / 2).allMatch(entry -> values[2 * entry + 1] == 0)
                ? Optional.of("every imaginary part is zero; magnitudes or decibels are not a channel")
                : Optional.empty();
    }

    /** As an array that was allocated and only partly filled has. */
    private static Optional<String> emptyFrames(Trace trace) {
        int[] empty = IntStream.range(0, trace.frames())
                .filter(frame -> IntStream.range(0, trace.users()).anyMatch(user -> hearsNothing(trace, frame, user)))
                .toArray();
        return empty.length == 0
                ? Optional.empty()
                : Optional.of("a user's channel is all zero in " + empty.length + " of its " + trace.frames()
                        + " frames, first in frame " + empty[0] + " (from 0)");
    }

    private static boolean hearsNothing(Trace trace, int frame, int user) {
        for (int bs = 0; bs < trace.cells(); bs++) {
            for (double part : trace.channel(frame, bs, user)) {
                if (part != 0) {
                    return false;
                }
            }
        }
        return true;
    }

    private static Optional<String> normalised(Trace trace) {
        double highestDb = Arrays.stream(trace.bestGainsDb()).max().orElseThrow();
        return highestDb < NORMALISED_GAIN_DB
                ? Optional.empty()
                : Optional.of("a mean gain of " + Math.round(highestDb)
                        + " dB looks normalised, and channel.scale adds a path loss");
    }
}
