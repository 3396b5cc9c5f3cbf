package io.multicell.engine.run;

import io.multicell.backhaul.clock.Allowance;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.transport.SimulatedSockets;
import io.multicell.backhaul.transport.Transport;
import io.multicell.random.Draws;
import io.multicell.scenario.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.LongBinaryOperator;
import java.util.stream.IntStream;

/** The random links and faults of one seed. */
public final class ChaosSchedule {
    /** Faults end by 200 ms. Delays that they added, and a hello's repeat, have 200 ms more to play out. */
    static final int HEALED_MS = 200;

    static final int RECOVERED_FRAME = 40;
    private static final int FRAMES = 43;
    private static final int MS = 1_000_000;
    private static final int USUAL_SOCKET_NS = 3 * MS;
    private static final int USUAL_SOLVE_NS = 2 * MS;

    private ChaosSchedule() {}

    /** As for --set. A link trace is written to the folder. */
    public static List<String> settings(long seed, Path folder) throws IOException {
        List<String> settings = new ArrayList<>(settings(seed));
        addSharedLinks(seed, settings);
        if (!trace(seed).isEmpty()) {
            settings.add("links.trace=" + Files.writeString(folder.resolve("trace"), trace(seed)));
        }
        return settings;
    }

    /** One schedule in five. */
    static boolean isOnWallClock(long seed) {
        return seed % 5 == 4;
    }

    /** What {@link #sockets} keep within once healed, with the millisecond by which the clock may deliver late. */
    static Allowance allowance(Scenario scenario) {
        SortedMap<LinkId, Long> socketNs = new TreeMap<>();
        scenario.graph().links().forEach(link -> socketNs.put(link, (long) USUAL_SOCKET_NS));
        return new Allowance(socketNs, USUAL_SOCKET_NS, USUAL_SOLVE_NS);
    }

    /** While the faults last, sockets, solves and the emulator are held up at random, and a process may be gone for a time. */
    static SimulatedSockets sockets(long seed, Scenario scenario, Transport cluster) {
        Random random = new Random(seed * 15_485_863 + 3);
        LongBinaryOperator time = (usualNs, atNs) -> 1
                + random.nextInt(
                        atNs >= 0 && atNs < HEALED_MS * MS && random.nextInt(20) == 0 ? 30 * MS : (int) usualNs);
        SimulatedSockets sockets = new SimulatedSockets(cluster);
        sockets.socketNs = (link, atNs) -> time.applyAsLong(USUAL_SOCKET_NS, atNs);
        sockets.solveNs = atNs -> time.applyAsLong(USUAL_SOLVE_NS, atNs);
        sockets.harnessNs = atNs -> time.applyAsLong(MS / 2, atNs);
        if (random.nextBoolean()) {
            NodeId victim = pick(random, scenario.graph().nodes());
            long goneNs = random.nextInt((HEALED_MS - 30) * MS) - 20L * MS;
            sockets.isGone = (node, atNs) -> node.equals(victim) && atNs >= goneNs && atNs < goneNs + 30 * MS;
        }
        return sockets;
    }

    private static List<String> settings(long seed) {
        Random random = new Random(seed * 7919 + 13);
        Topology.Kind topology = pick(random, List.of(Topology.Kind.values()));
        int cells = 2 + random.nextInt(2);
        // Every other schedule is at full power, with the fallbacks of real radios, and some of those have two
        // clusters.
        boolean full = seed % 2 == 1;
        List<List<Integer>> clusters = full && cells == 3 && seed % 7 < 5
                ? List.of(List.of(0, 2), List.of(1))
                : List.of(IntStream.range(0, cells).boxed().toList());
        String standby = topology == Topology.Kind.MESH ? "none" : pick(random, List.of("none", "warm", "warm", "hot"));
        Topology graph = Topology.union(topology.ofClusters(clusters).stream()
                .map(cluster -> standby.equals("none") ? cluster : cluster.withStandby())
                .toList());
        List<String> faults = new ArrayList<>();
        if (!standby.equals("none")) {
            // Few random faults last long enough for a failover, so one is made for it.
            String harm = pick(
                    random, List.of("crash: controller", "partition: [bs-0, standby]", "link: controller, loss: 70%"));
            faults.add("{at: " + random.nextInt(60) + "ms, for: " + (40 + random.nextInt(100)) + "ms, " + harm + "}");
        }
        for (int count = 1 + random.nextInt(6); count > 0; count--) {
            int atMs = random.nextInt(HEALED_MS - 1);
            int forMs = 1 + random.nextInt(HEALED_MS - atMs - 1);
            faults.add("{at: " + atMs + "ms, for: " + forMs + "ms, " + effect(random, graph) + "}");
        }
        return List.of(
                "radio.power=" + (full ? "full" : "least"),
                "seed=" + seed,
                "frames=" + FRAMES,
                "frame.symbols=6",
                "topology=" + topology.name().toLowerCase(Locale.ROOT),
                "cell_schemes=" + pick(random, List.of("caps", "caps", "joint")),
                "fallback="
                        + pick(
                                random,
                                full
                                        ? List.of("uncoordinated", "slnr", "wmmse-local")
                                        : List.of("uncoordinated", "uncoordinated", "silent")),
                "network.cells=" + cells,
                "network.clusters=" + clusters,
                "network.antennas=3",
                "network.users=" + pick(random, List.of("1", "2", cells == 2 ? "[2,0]" : "[0,1,2]")),
                "radio.sinr=5dB",
                "radio.max_power=" + pick(random, List.of("100W", "1mW", "0.01mW")),
                "decision.bits=" + pick(random, List.of(4, 12)),
                "statistics.period=" + pick(random, List.of("1s", "85ms")),
                "controller.compute_time=" + pick(random, List.of("0ms", "3ms")),
                "controller.standby=" + standby,
                "controller.heartbeat=" + pick(random, List.of("auto", "auto", "4ms", "25ms")),
                "links.delay=" + pick(random, List.of("0ms", "1ms", "5ms", "12ms")),
                "links.jitter=" + pick(random, List.of("0ms", "2ms")),
                "links.rate=" + pick(random, List.of("unlimited", "2Mbit/s")),
                "faults=[" + String.join(", ", faults) + "]",
                "csi.history=" + (seed % 3 == 2 ? 3 : 1),
                "csi.history_step=" + pick(random, List.of("10ms", "20ms")));
    }

    /** For every other schedule, or so: nested borders, which two clusters share if there are two, and faults on them. */
    private static void addSharedLinks(long seed, List<String> settings) {
        Random random = new Random(Draws.of(seed).at("shared links").bits());
        if (random.nextBoolean()) {
            return;
        }
        String inside = settings.contains("topology=star") && random.nextBoolean() ? "controller" : "site-0, site-1";
        settings.add("links.site_rate=" + pick(random, List.of("unlimited", "8Mbit/s")));
        settings.add("links.shared=[{name: ring, nodes: [" + inside + "], rate: 12Mbit/s, delay: " + random.nextInt(3)
                + "ms}]");
        StringBuilder faults = new StringBuilder();
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            int atMs = random.nextInt(HEALED_MS - 1);
            faults.append("{at: %dms, for: %dms, link: %s, %s}, "
                    .formatted(
                            atMs,
                            1 + random.nextInt(HEALED_MS - atMs - 1),
                            pick(random, List.of("ring", "ring>outside", "outside>ring", "site-0", "outside>site-1")),
                            pick(
                                    random,
                                    List.of(
                                            "delay: 20ms",
                                            "jitter: 20ms",
                                            "loss: 50%",
                                            "loss: 40%, burst: 20ms",
                                            "rate: 60kbit/s, queue: 300B",
                                            "rate: 1bit/s"))));
        }
        settings.replaceAll(setting -> setting.replace("faults=[", "faults=[" + faults));
    }

    /** For three schedules in eight. Each has the capacity to clear a stalled link's backlog soon after healing. */
    static String trace(long seed) {
        Random random = new Random(seed * 104_729 + 7);
        int ms = 1 + random.nextInt(4);
        return switch (random.nextInt(8)) {
            case 0 -> "0\n" + ms + "\n" + ms + "\n" + (ms + 2) + "\n";
            case 1 -> "time_ms,delay_ms,rate_mbps\n0,1,5\n7," + ms + ",0\n9,3,2\n16,0,20\n";
            case 2 -> "[0.010] icmp_seq=1 time=" + 2 * ms + " ms\n[0.047] icmp_seq=2 time=3 ms\n";
            default -> "";
        };
    }

    private static String effect(Random random, Topology graph) {
        NodeId node = pick(
                random,
                graph.nodes().stream()
                        .filter(linked -> !graph.neighbours(linked).isEmpty())
                        .toList());
        String link = "link: " + pick(random, List.of(node, pick(random, graph.links()), "all")) + ", ";
        int percent = 10 * (1 + random.nextInt(10));
        return switch (random.nextInt(10)) {
            case 0 -> "crash: " + node;
            case 1 -> "partition: [" + node + "]";
            case 2 -> link + "delay: " + (1 + random.nextInt(30)) + "ms";
            case 3 -> link + "jitter: " + (1 + random.nextInt(30)) + "ms";
            case 4 -> link + "loss: " + percent + "%";
            case 5 -> link + "rate: " + (20 + random.nextInt(100)) + "kbit/s, queue: 300B";
            case 6 -> link + "duplicate: " + percent + "%";
            case 7 -> link + "loss: " + percent + "%, burst: " + (1 + random.nextInt(40)) + "ms";
            case 8 -> link + "rate: 1bit/s";
            default -> link + "corrupt: " + percent + "%";
        };
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
