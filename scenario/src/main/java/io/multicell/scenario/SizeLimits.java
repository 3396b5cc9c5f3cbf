package io.multicell.scenario;

import io.multicell.backhaul.link.LinkConditions;
import io.multicell.controller.Cluster;
import io.multicell.input.BadInput;
import io.multicell.phy.Subbands;
import io.multicell.scenario.Scenario.Network;
import io.multicell.scenario.Scenario.Ofdm;
import io.multicell.scenario.keys.DelayProfile;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.Limits;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.builtin.BuiltInSchemes;
import io.multicell.schemes.solver.BeamSolver;
import io.multicell.schemes.solver.Solver;
import io.multicell.schemes.solver.VectorSolver;
import java.util.Optional;
import java.util.stream.Collectors;

/** How large a scenario may be as a whole, so that no run outgrows its memory. */
final class SizeLimits {
    /** Cells × users × antennas of the network. The air keeps each one's mean and latest gain. */
    private static final int LINK_ANTENNAS = 1 << 21;
    /** The same under a tapped delay line, where it keeps a gain for each of over twenty taps. */
    private static final int TAPPED_LINK_ANTENNAS = 1 << 19;
    /** The same of a cluster that is solved as one problem. */
    private static final int COORDINATED_LINK_ANTENNAS = 1 << 17;
    /** Symbols × users × antennas, as 16-byte numbers in 32 MiB. */
    private static final int FRAME_ENTRIES = 1 << 21;

    /** Of all users in a frame, each of whom keeps its samples until the whole carrier is in. */
    private static final int RECEIVED_SAMPLES = 1 << 23;
    /** Of all base stations' vectors in one subband, which is the least that the air can hold at a time. */
    private static final int SUBBAND_ENTRIES = 1 << 23;
    /** Subbands × a cluster's users × antennas. A base station's estimates, or its beams, must fit a gRPC message. */
    private static final int BEAM_ENTRIES = 1 << 20;
    /** The same over all base stations. */
    private static final int ALL_BEAM_ENTRIES = 1 << 25;

    /** Of one base station's symbol-level vectors in a frame, which take 96 MiB of a gRPC message. */
    private static final int VECTOR_ENTRIES = 6 << 20;
    /** The same over all base stations, of which a run holds several copies. */
    private static final int ALL_VECTOR_ENTRIES = 1 << 24;
    /** Of the 16-byte numbers in the decisions that may be on their way at one time. */
    private static final int ENTRIES_IN_FLIGHT = 1 << 26;

    /** Up to here base stations form the vectors of their beams, as those of earlier releases must. */
    private static final int HELD_VECTOR_ENTRIES = 1 << 22;

    /** Of the CSI that all coordinators keep to predict from. */
    private static final int HISTORY_ENTRIES = 1 << 25;

    private SizeLimits() {}

    /** The least rate of a base link: any scheme's largest message then takes no longer than the longest delay. */
    static long leastRateBps(Network network, Ofdm ofdm, Scenario.Frame frame, int decisionBits) {
        return (long) Math.ceil(largestPayloadBits(network, ofdm, frame, decisionBits)
                * 1e9
                / Limits.FRAMES_IN_FLIGHT
                / frame.durationNs());
    }

    /** The default queue. A wide carrier's messages can outgrow the usual one, and would be dropped behind any other. */
    static long queueBytes(Network network, Ofdm ofdm, Scenario.Frame frame, int decisionBits) {
        long twoMessagesKb = ofdm.isWide() ? twoMessagesBytes(network, ofdm, frame, decisionBits) / 1000 + 1 : 0;
        return Math.max(LinkConditions.IDEAL.queueBytes(), 1000 * twoMessagesKb);
    }

    /** Of the largest that any scheme sends. */
    static long twoMessagesBytes(Network network, Ofdm ofdm, Scenario.Frame frame, int decisionBits) {
        return 2 * largestPayloadBits(network, ofdm, frame, decisionBits) / 8;
    }

    /** Whether a frame's transmit vectors are too many to hold at once, if beams and symbols can stand for them. */
    static boolean airFormsVectors(Scenario scenario) {
        return scenario.ofdm().isWide() && vectorEntries(scenario) > HELD_VECTOR_ENTRIES;
    }

    private static long largestPayloadBits(Network network, Ofdm ofdm, Scenario.Frame frame, int decisionBits) {
        long periods = (long) ofdm.subcarriers() * frame.symbols();
        long vectors = periods * (2L * network.antennas() * decisionBits + 8);
        long exactReport = network.users() * (128L * ofdm.subbands().count() * (network.antennas() + 1) + 8 * periods);
        return Math.max(vectors, exactReport);
    }

    /** What the air holds, whoever cooperates and by whichever scheme. */
    static void checkGrid(Network network, Ofdm ofdm, Scenario.Frame frame, Scenario.Channel channel) {
        long userAntennas = (long) network.users() * network.antennas();
        if (channel instanceof Scenario.ModelChannel model && model.profile() != DelayProfile.FLAT) {
            checkProduct(
                    "channel.profile: cells × users × antennas", network.cells() * userAntennas, TAPPED_LINK_ANTENNAS);
        }
        checkProduct("network: cells × users × antennas", network.cells() * userAntennas, LINK_ANTENNAS);
        if (ofdm.isWide()) {
            checkProduct(
                    "ofdm.subcarriers × frame.symbols × users",
                    (long) ofdm.subcarriers() * frame.symbols() * network.users(),
                    RECEIVED_SAMPLES);
            checkProduct(
                    "ofdm.subband × frame.symbols × cells × antennas",
                    (long) ofdm.subbands().width() * frame.symbols() * network.cells() * network.antennas(),
                    SUBBAND_ENTRIES);
        }
        checkProduct("frame.symbols × users × antennas", frame.symbols() * userAntennas, FRAME_ENTRIES);
    }

    static void checkFramesInFlight(Scenario scenario) {
        if (!scenario.ofdm().isWide()) {
            return;
        }
        long frames = Math.min(
                scenario.frames(),
                NodeSettingsFactory.longestLeadNs(scenario) / scenario.frame().durationNs() + 1);
        String name = "lead: " + frames + " frames in flight × ";
        // A symbol takes a quarter of the room of a complex number.
        long beamEntries = beamEntries(scenario) + clusterLinks(scenario) * scenario.periods() / 4;
        if (beamEntries < vectorEntries(scenario) && scenario.schemes().stream().noneMatch(SizeLimits::sendsVectors)) {
            checkProduct(name + "the size of a frame's beams and symbols", frames * beamEntries, ENTRIES_IN_FLIGHT);
        } else {
            checkProduct(
                    name + "ofdm.subcarriers × frame.symbols × cells × antennas",
                    frames * vectorEntries(scenario),
                    ENTRIES_IN_FLIGHT);
        }
    }

    static void checkSize(Scenario scenario) {
        if (scenario.ofdm().isWide()) {
            checkSubbands(scenario);
        }
        checkHistory(scenario);
        for (Scheme scheme : scenario.schemes()) {
            Optional<String> refusal = tooLarge(scheme, scenario);
            if (refusal.isPresent()) {
                String fitting = scenario.registry().all().stream()
                        .filter(other -> BuiltInSchemes.isInAll(
                                other,
                                scenario.radio().fullPower(),
                                scenario.radio().hasQam()
                                        || scenario.get(Keys.MCS).isSet()))
                        .filter(other -> !scenario.radio().hasQam()
                                || scenario.radio().adaptsMcs()
                                || Solver.of(other).takesQam())
                        .filter(other -> tooLarge(other, scenario).isEmpty())
                        .map(Scheme::name)
                        .collect(Collectors.joining(","));
                throw new BadInput("schemes: " + refusal.get()
                        + (fitting.isEmpty() ? "; no scheme fits this network" : "; these fit: --schemes " + fitting));
            }
        }
        Optional<String> vectors = tooManyVectors(scenario);
        if (vectors.isPresent() && scenario.get(Keys.FALLBACK) == Keys.Fallback.UNCOORDINATED) {
            throw new BadInput("fallback: uncoordinated is too large: " + vectors.get() + "; fallback=slnr fits");
        }
    }

    private static void checkSubbands(Scenario scenario) {
        Subbands subbands = scenario.ofdm().subbands();
        String users = scenario.clusters().size() == 1 ? "users" : "a cluster's users";
        for (Cluster cluster : scenario.clusters()) {
            long userAntennas =
                    (long) cluster.users().size() * scenario.network().antennas();
            checkProduct(
                    "ofdm.subband × frame.symbols × " + users + " × antennas",
                    userAntennas * subbands.width() * scenario.frame().symbols(),
                    FRAME_ENTRIES);
            checkProduct("ofdm: subbands × " + users + " × antennas", userAntennas * subbands.count(), BEAM_ENTRIES);
        }
        checkProduct("ofdm: subbands × cells × " + users + " × antennas", beamEntries(scenario), ALL_BEAM_ENTRIES);
    }

    /** A beam from each base station to each user of its cluster, in each subband. */
    private static long beamEntries(Scenario scenario) {
        return clusterLinks(scenario)
                * scenario.ofdm().subbands().count()
                * scenario.network().antennas();
    }

    private static long clusterLinks(Scenario scenario) {
        return scenario.clusters().stream()
                .mapToLong(cluster ->
                        (long) cluster.cells().size() * cluster.users().size())
                .sum();
    }

    /** Of all base stations in a frame. */
    private static long vectorEntries(Scenario scenario) {
        return (long) scenario.periods()
                * scenario.network().cells()
                * scenario.network().antennas();
    }

    private static boolean sendsVectors(Scheme scheme) {
        return !Solver.of(scheme).isLinear();
    }

    /** Symbol-level vectors follow from nothing shorter, so they are held for the whole carrier. */
    private static Optional<String> tooManyVectors(Scenario scenario) {
        if (!scenario.ofdm().isWide()) {
            return Optional.empty();
        }
        String periods = "ofdm.subcarriers × frame.symbols × ";
        return past(
                        periods + "antennas",
                        (long) scenario.periods() * scenario.network().antennas(),
                        VECTOR_ENTRIES)
                .or(() -> past(periods + "cells × antennas", vectorEntries(scenario), ALL_VECTOR_ENTRIES));
    }

    private static void checkHistory(Scenario scenario) {
        Network network = scenario.network();
        long frames = (scenario.get(Keys.CSI_HISTORY) - 1L) * Ageing.historyStepFrames(scenario);
        long links = 0;
        for (Cluster cluster : scenario.clusters()) {
            long cells = cluster.cells().size();
            links += (cluster.topology().hasController()
                            ? cluster.topology().nodes().size() - cells
                            : cells)
                    * cells
                    * cluster.users().size();
        }
        checkProduct(
                "csi.history: " + frames + " frames kept × coordinators × subbands × cells × users × antennas",
                frames * links * scenario.ofdm().subbands().count() * network.antennas(),
                HISTORY_ENTRIES);
    }

    private static void checkProduct(String name, long product, int max) {
        Optional<String> refusal = past(name, product, max);
        if (refusal.isPresent()) {
            throw new BadInput(refusal.get());
        }
    }

    private static Optional<String> past(String name, long product, int max) {
        return product > max ? Optional.of(name + " is " + product + ", past the limit of " + max) : Optional.empty();
    }

    private static Optional<String> tooLarge(Scheme scheme, Scenario scenario) {
        return scenario.clusters().stream()
                .map(scenario.network()::within)
                .distinct()
                .flatMap(cluster -> tooLarge(scheme, scenario, cluster).stream())
                .findFirst()
                .or(() -> tooManyVectors(scenario)
                        .filter(cause -> sendsVectors(scheme))
                        .map(cause -> scheme.name() + " is too large: " + cause));
    }

    /** @param network one cluster's part */
    private static Optional<String> tooLarge(Scheme scheme, Scenario scenario, Network network) {
        int[] usersByCell = NetworkSection.usersByCell(network).stream()
                .mapToInt(Integer::intValue)
                .toArray();
        Solver solver = Solver.of(scheme);
        Optional<String> links = past(
                "a cluster's cells × users × antennas",
                (long) network.cells() * network.users() * network.antennas(),
                COORDINATED_LINK_ANTENNAS);
        if (links.isPresent() && (solver instanceof BeamSolver || solver instanceof VectorSolver)) {
            return links.map(cause -> scheme.name() + " is too large: " + cause);
        }
        if (scenario.radio().fullPower() && !solver.limitedAtFullPower()) {
            return Optional.empty();
        }
        return solver.tooLarge(
                scenario.get(Keys.CELL_SCHEMES) == Keys.CellSchemes.JOINT,
                network.antennas(),
                usersByCell,
                scenario.radio().psk());
    }
}
