package io.multicell.scenario.keys;

import io.multicell.backhaul.link.NodeId;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import java.util.List;

/** How large any one value of a scenario may be, so that no time overflows. */
public final class Limits {
    public static final int FILE_MEBIBYTES = 16;
    public static final int DROPS = 1_000_000;
    static final int FRAMES = 1_000_000_000;
    static final int ANTENNAS = 256;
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

    private Limits() {}

    /** @param what has that shape, for the refusal */
    public static void checkShape(String what, int cells, int users, int antennas) {
        if (cells > NodeId.MAX_CELLS || users > USERS || antennas > ANTENNAS) {
            throw new BadInput(what + " has " + Names.count(cells, "cell", "cells") + ", "
                    + Names.count(users, "user", "users") + " and " + Names.count(antennas, "antenna", "antennas")
                    + ", past the limit of " + NodeId.MAX_CELLS + ", " + USERS + " and " + ANTENNAS);
        }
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
