package io.multicell.scenario;

import io.multicell.backhaul.link.LinkConditions;
import io.multicell.controller.Cluster;
import io.multicell.input.BadInput;
import io.multicell.scenario.Scenario.Network;
import io.multicell.scenario.Scenario.Ofdm;
import io.multicell.scenario.keys.DelayProfile;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.Limits;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.builtin.BuiltInSchemes;
import io.multicell.schemes.solver.Solver;
import java.util.Optional;
import java.util.stream.Collectors;

/** How large a scenario may be as a whole, so that no run outgrows its memory. */
final class SizeLimits {
    /** Cells × users × antennas. Each takes a kilobyte of fading state. */
    private static final int LINK_ANTENNAS = 1 << 17;
    /** Symbols × users × antennas, as 16-byte numbers in 32 MiB. */
    private static final int FRAME_ENTRIES = 1 << 21;

    /** The same under a tapped delay line, where each takes six kilobytes. */
    private static final int TAPPED_LINK_ANTENNAS = 1 << 14;
    /** The 16-byte numbers that are sent and received in a frame, of which a run holds several copies. */
    private static final int GRID_ENTRIES = 1 << 22;
    /** Subbands × users × antennas. A base station's beams and its vectors must fit one gRPC message together. */
    private static final int BEAM_ENTRIES = 1 << 19;
    /** Of the transmit vectors that may be on their way at one time. */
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
        long twoMessagesKb = ofdm.isWide() ? 2 * largestPayloadBits(network, ofdm, frame, decisionBits) / 8000 + 1 : 0;
        return Math.max(LinkConditions.IDEAL.queueBytes(), 1000 * twoMessagesKb);
    }

    /** Whether a frame's transmit vectors are too many to hold at once, if beams and symbols can stand for them. */
    static boolean airFormsVectors(Scenario scenario) {
        Network network = scenario.network();
        return scenario.ofdm().isWide()
                && (long) scenario.periods() * network.cells() * network.antennas() > HELD_VECTOR_ENTRIES;
    }

    private static long largestPayloadBits(Network network, Ofdm ofdm, Scenario.Frame frame, int decisionBits) {
        long periods = (long) ofdm.subcarriers() * frame.symbols();
        long vectors = periods * (2L * network.antennas() * decisionBits + 8);
        long exactReport = network.users() * (128L * ofdm.subbands().count() * (network.antennas() + 1) + 8 * periods);
        return Math.max(vectors, exactReport);
    }

    static void checkGrid(Network network, Ofdm ofdm, Scenario.Frame frame, Scenario.Channel channel) {
        long userAntennas = (long) network.users() * network.antennas();
        if (channel instanceof Scenario.ModelChannel model && model.profile() != DelayProfile.FLAT) {
            checkProduct(
                    "channel.profile: cells × users × antennas", network.cells() * userAntennas, TAPPED_LINK_ANTENNAS);
        }
        if (ofdm.isWide()) {
            long periods = (long) ofdm.subcarriers() * frame.symbols();
            checkProduct(
                    "ofdm.subcarriers × frame.symbols × (cells × antennas + users)",
                    periods * ((long) network.cells() * network.antennas() + network.users()),
                    GRID_ENTRIES);
            checkProduct("ofdm.subcarriers × frame.symbols × antennas", periods * network.antennas(), FRAME_ENTRIES);
            checkProduct(
                    "ofdm.subband × frame.symbols × users × antennas",
                    userAntennas * ofdm.subbands().width() * frame.symbols(),
                    FRAME_ENTRIES);
            checkProduct(
                    "ofdm: subbands × users × antennas",
                    userAntennas * ofdm.subbands().count(),
                    BEAM_ENTRIES);
        }
    }

    static void checkFramesInFlight(Scenario scenario) {
        if (scenario.ofdm().isWide()) {
            long frames = Math.min(
                    scenario.frames(),
                    NodeSettingsFactory.longestLeadNs(scenario)
                                    / scenario.frame().durationNs()
                            + 1);
            checkProduct(
                    "lead: " + frames + " frames in flight × ofdm.subcarriers × frame.symbols × cells × antennas",
                    frames
                            * scenario.periods()
                            * scenario.network().cells()
                            * scenario.network().antennas(),
                    ENTRIES_IN_FLIGHT);
        }
    }

    static void checkSize(Scenario scenario) {
        Network network = scenario.network();
        long userAntennas = (long) network.users() * network.antennas();
        checkProduct("network: cells × users × antennas", network.cells() * userAntennas, LINK_ANTENNAS);
        checkProduct("frame.symbols × users × antennas", scenario.frame().symbols() * userAntennas, FRAME_ENTRIES);
        checkHistory(scenario);
        for (Scheme scheme : scenario.schemes()) {
            Optional<String> refusal = tooLarge(scheme, scenario);
            if (refusal.isPresent()) {
                String fitting = scenario.registry().all().stream()
                        .filter(other ->
                                BuiltInSchemes.isInAll(other, scenario.radio().fullPower()))
                        .filter(other -> tooLarge(other, scenario).isEmpty())
                        .map(Scheme::name)
                        .collect(Collectors.joining(","));
                throw new BadInput("schemes: " + refusal.get()
                        + (fitting.isEmpty() ? "; no scheme fits this network" : "; these fit: --schemes " + fitting));
            }
        }
    }

    private static void checkHistory(Scenario scenario) {
        Network network = scenario.network();
        long frames = (scenario.get(Keys.CSI_HISTORY) - 1L) * Ageing.historyStepFrames(scenario);
        long links = 0;
        for (Cluster cluster : scenario.clusters()) {
            long cells = cluster.cells().size();
            links += (cluster.topology().hasController() ? 1 : cells)
                    * cells
                    * cluster.users().size();
        }
        checkProduct(
                "csi.history: " + frames + " frames kept × coordinators × subbands × cells × users × antennas",
                frames * links * scenario.ofdm().subbands().count() * network.antennas(),
                HISTORY_ENTRIES);
    }

    private static void checkProduct(String name, long product, int max) {
        if (product > max) {
            throw new BadInput(name + " is " + product + ", past the limit of " + max);
        }
    }

    private static Optional<String> tooLarge(Scheme scheme, Scenario scenario) {
        return scenario.clusters().stream()
                .map(scenario.network()::within)
                .distinct()
                .flatMap(cluster -> tooLarge(scheme, scenario, cluster).stream())
                .findFirst();
    }

    /** @param network one cluster's part */
    private static Optional<String> tooLarge(Scheme scheme, Scenario scenario, Network network) {
        int[] usersByCell = NetworkSection.usersByCell(network).stream()
                .mapToInt(Integer::intValue)
                .toArray();
        Solver solver = Solver.of(scheme);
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
