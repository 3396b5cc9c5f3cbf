package io.multicell.scenario.keys;

import io.multicell.backhaul.link.NodeId;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import io.multicell.traces.channel.Axes;
import io.multicell.traces.channel.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** How large any one value of a scenario may be, so that no time overflows. */
public final class Limits {
    public static final int FILE_MEBIBYTES = 16;
    public static final int DROPS = 1_000_000;
    static final int FRAMES = 1_000_000_000;
    static final int ANTENNAS = Trace.MAX_ANTENNAS;
    public static final int USERS = 1024;
    static final int SYMBOLS = 10_000;
    public static final int SUBCARRIERS = 3300;
    public static final int FAULTS = 100_000;
    public static final int HEARTBEATS_IN_FRAME = 100;
    public static final int OVERRIDES = 10_000;
    public static final int SHARED_LINKS = 1000;
    public static final long RATE_BPS = 1_000_000_000_000_000L;
    public static final long QUEUE_BYTES = 1_000_000_000;
    public static final double DISTANCE_M = 1e6;
    /** Keeps the length of the longest trace within what nanoseconds can count. */
    static final long INTERVAL_NS = 100_000_000_000L;
    /** About three years, and 1/92 of what nanoseconds can count. */
    public static final long TIME_NS = 100_000_000_000_000_000L;

    public static final int FRAMES_IN_FLIGHT = 10_000;

    /** A usual array, which all the default schemes can take for a few users. */
    private static final int ADVISED_ANTENNAS = 16;

    private Limits() {}

    /** @param what has that shape, for the refusal */
    public static void checkShape(String what, int cells, int users, int antennas) {
        if (cells > NodeId.MAX_CELLS || users > USERS || antennas > ANTENNAS) {
            throw new BadInput(what + " has " + Names.count(cells, "cell", "cells") + ", "
                    + Names.count(users, "user", "users") + " and " + Names.count(antennas, "antenna", "antennas")
                    + ", past the limit of " + NodeId.MAX_CELLS + ", " + USERS + " and " + ANTENNAS);
        }
    }

    /** The refusal says how to keep less of what there is too much of. */
    public static void checkShape(Trace trace, Axes axes) {
        try {
            checkShape(
                    "the trace, with its axes in the order of channel.axes,",
                    trace.cells(),
                    trace.users(),
                    trace.antennas());
        } catch (BadInput error) {
            List<String> advice = new ArrayList<>();
            if (trace.cells() > NodeId.MAX_CELLS) {
                advice.add("list the sites to keep in channel.sites");
            }
            if (trace.users() > USERS) {
                advice.add("list the users to keep in channel.users, or set it to random");
            }
            if (trace.antennas() > ANTENNAS) {
                advice.add(fewerAntennas(trace.antennas(), axes));
            }
            throw new BadInput(error.getMessage() + "; " + String.join("; ", advice), error);
        }
    }

    /** An axis can be split only into equal parts. */
    private static String fewerAntennas(int antennas, Axes axes) {
        int kept = IntStream.rangeClosed(1, ADVISED_ANTENNAS)
                .filter(count -> antennas % count == 0)
                .max()
                .orElseThrow();
        return axes.withFirstAntennas()
                        .filter(split -> kept > 1)
                        .map(split -> "to keep the first " + kept + " antennas, set channel.axes: " + split
                                + " and network.antennas: " + kept + ", or ")
                        .orElse("")
                + "save the array with fewer antennas, as h[..., :" + ADVISED_ANTENNAS
                + "] does if theirs is the last axis";
    }

    /** A time that a frame spends on its way. */
    static long waitNs(YamlValue value, long frameNs) {
        long ns = value.whole(Quantity.TIME, 0, TIME_NS);
        if (ns > FRAMES_IN_FLIGHT * frameNs) {
            throw value.refusal("is past the limit of " + FRAMES_IN_FLIGHT + " frames, which is "
                    + Quantity.TIME.format(FRAMES_IN_FLIGHT * frameNs));
        }
        return ns;
    }

    public static void checkLength(YamlValue list, List<?> entries, int max) {
        if (entries.size() > max) {
            throw list.refusal("has " + entries.size() + " entries, past the limit of " + max);
        }
    }
}
