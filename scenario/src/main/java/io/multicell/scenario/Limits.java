package io.multicell.scenario;

import io.multicell.backhaul.link.NodeId;
import io.multicell.scenario.Scenario.Network;
import io.multicell.scenario.input.BadInput;
import io.multicell.scenario.input.Names;
import io.multicell.scenario.input.Quantity;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.solver.Solver;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** How large a scenario may be, so that no time overflows and no run outgrows its memory. */
public final class Limits {
    static final int FILE_MEBIBYTES = 16;
    static final int DROPS = 1_000_000;
    static final int FRAMES = 1_000_000_000;
    static final int ANTENNAS = 256;
    static final int USERS = 1024;
    static final int SYMBOLS = 10_000;
    static final int FAULTS = 100_000;
    static final int OVERRIDES = 10_000;
    /** About three years, and 1/92 of what nanoseconds can count. */
    static final long TIME_NS = 100_000_000_000_000_000L;

    static final int FRAMES_IN_FLIGHT = 10_000;
    /** Cells × users × antennas. Each takes a kilobyte of fading state. */
    private static final int LINK_ANTENNAS = 1 << 17;
    /** Symbols × users × antennas, as 16-byte numbers in 32 MiB. */
    private static final int FRAME_ENTRIES = 1 << 21;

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

    /** The least rate of a base link: any scheme's largest message then takes no longer than the longest delay. */
    static long leastRateBps(Network network, Scenario.Frame frame, int decisionBits) {
        long vectors = frame.symbols() * (2L * network.antennas() * decisionBits + 8);
        long exactReport = network.users() * (128L * (network.antennas() + 1) + 8L * frame.symbols());
        return (long) Math.ceil(Math.max(vectors, exactReport) * 1e9 / FRAMES_IN_FLIGHT / frame.durationNs());
    }

    static void checkSize(Scenario scenario) {
        Network network = scenario.network();
        long userAntennas = (long) network.users() * network.antennas();
        checkProduct("network: cells × users × antennas", network.cells() * userAntennas, LINK_ANTENNAS);
        checkProduct("frame.symbols × users × antennas", scenario.frame().symbols() * userAntennas, FRAME_ENTRIES);
        for (Scheme scheme : scenario.schemes()) {
            Optional<String> refusal = tooLarge(scheme, scenario);
            if (refusal.isPresent()) {
                String fitting = scenario.registry().all().stream()
                        .filter(other -> tooLarge(other, scenario).isEmpty())
                        .map(Scheme::name)
                        .collect(Collectors.joining(","));
                throw new BadInput("schemes: " + refusal.get()
                        + (fitting.isEmpty() ? "; no scheme fits this network" : "; these fit: --schemes " + fitting));
            }
        }
    }

    static void checkLength(YamlValue list, List<?> entries, int max) {
        if (entries.size() > max) {
            throw list.refusal("has " + entries.size() + " entries, past the limit of " + max);
        }
    }

    private static void checkProduct(String name, long product, int max) {
        if (product > max) {
            throw new BadInput(name + " is " + product + ", past the limit of " + max);
        }
    }

    private static Optional<String> tooLarge(Scheme scheme, Scenario scenario) {
        Network network = scenario.network();
        int[] usersByCell = NetworkSection.usersByCell(network).stream()
                .mapToInt(Integer::intValue)
                .toArray();
        return Solver.of(scheme)
                .tooLarge(
                        scenario.jointCellSchemes(),
                        network.antennas(),
                        usersByCell,
                        scenario.radio().psk());
    }
}
