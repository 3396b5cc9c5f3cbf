package io.multicell.traces.channel;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Signs that a valid trace is not what its author meant to export. Any of them may be intended, so none is refused. */
public final class TraceWarnings {
    /** No radio link loses so little. */
    private static final int NORMALISED_GAIN_DB = -20;

    private static final String PREFIX = "Check the trace: ";

    public static final String SIONNA_TIME_STEPS = PREFIX
            + "Sionna's time steps are taken as a frame apart, but are usually one OFDM symbol apart; set channel.interval";

    private TraceWarnings() {}

    /** A line for each. */
    public static List<String> about(Trace trace) {
        return Stream.of(noPhases(trace), emptyFrames(trace), normalised(trace), newPlacements(trace))
                .flatMap(Optional::stream)
                .map(sign -> PREFIX + sign)
                .toList();
    }

    /** For a run in which CSI ages. */
    public static Optional<String> aboutAgeing(Trace trace) {
        return NeighbouringEntries.areUnrelated(trace)
                ? Optional.of(
                        PREFIX + "its entries look unrelated to their neighbours, so old CSI says next to nothing;"
                                + " to study delay, export finer steps in time, and if they are separate placements, name their axis drop")
                : Optional.empty();
    }

    private static Optional<String> newPlacements(Trace trace) {
        return NeighbouringEntries.differInGain(trace)
                ? Optional.of(
                        "gains jump between entries by more than fading explains; if they are new placements of the users,"
                                + " name their axis drop, as in channel.axes: [drop, bs, user, antenna]")
                : Optional.empty();
    }

    private static Optional<String> noPhases(Trace trace) {
        double[] values = trace.values();
        return IntStream.range(0, values.length / 2).allMatch(entry -> values[2 * entry + 1] == 0)
                ? Optional.of("every imaginary part is zero; magnitudes or decibels are not a channel")
                : Optional.empty();
    }

    /** As an array that was allocated and only partly filled has. */
    private static Optional<String> emptyFrames(Trace trace) {
        int frames = trace.drops() * trace.frames();
        int[] empty = IntStream.range(0, frames)
                .filter(frame -> IntStream.range(0, trace.users()).anyMatch(user -> hearsNothing(trace, frame, user)))
                .toArray();
        return empty.length == 0
                ? Optional.empty()
                : Optional.of("a user's channel is all zero in " + empty.length + " of its " + frames
                        + " frames, first in frame " + empty[0] % trace.frames()
                        + (trace.drops() > 1 ? " of drop " + empty[0] / trace.frames() : "") + " (from 0)");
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
