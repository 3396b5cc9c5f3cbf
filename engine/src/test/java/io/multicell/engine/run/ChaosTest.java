package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.meter.Passage;
import io.multicell.backhaul.meter.Tally;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random fault schedules. -Dchaos.schedules=1000 runs more, and -Dchaos.seed=N starts from that one. */
class ChaosTest {
    /** Faults end by 200 ms. Delays that they added, and a hello's repeat, have 200 ms more to play out. */
    private static final int HEALED_MS = 200;

    private static final int RECOVERED_FRAME = 40;
    private static final int FRAMES = 43;

    static LongStream seeds() {
        long first = Long.getLong("chaos.seed", 0);
        return LongStream.range(first, first + Long.getLong("chaos.schedules", 56));
    }

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("seeds")
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // Only a hang takes this long.
    void invariantsHold(long seed) throws IOException {
        List<Scheme> schemes =
                SchemeRegistry.BUILT_IN.with(new TalkativeAgents()).all();
        Scheme scheme = schemes.get(Math.floorMod(seed, schemes.size()));
        List<String> settings = new ArrayList<>(settings(seed));
        String trace = trace(seed);
        if (!trace.isEmpty()) {
            settings.add("links.trace=" + Files.writeString(folder.resolve("trace"), trace));
        }
        try {
            Scenario scenario = Played.scenario("slnr", settings.toArray(String[]::new));
            Played faulty = TestSchemes.play(scenario, scheme, TestSchemes.EMBEDDED);
            Played clean = TestSchemes.play(scenario.asRun(1, FRAMES, List.of()), scheme, TestSchemes.EMBEDDED);
            assertEveryMessageIsAccountedFor(faulty);
            assertThat(faulty.result().solverFailures()).as("solver failures").isZero();
            for (FrameRecord frame : faulty.frames()) {
                for (int bs = 0; bs < frame.stations().size(); bs++) {
                    assertSound(
                            faulty,
                            frame.frame(),
                            frame.stations().get(bs),
                            clean.frames().get(frame.frame()).stations().get(bs));
                }
            }
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError(
                    replay(seed, scheme, settings) + (trace.isEmpty() ? "" : "\nwith this link trace:\n" + trace),
                    failure);
        }
    }

    private static void assertEveryMessageIsAccountedFor(Played played) {
        for (LinkId link :
                played.scenario().topology().links(played.scenario().network().cells())) {
            for (Kind kind : Traffic.KINDS) {
                Tally tally = played.tally(link, kind);
                long ended = tally.count(Fate.FATE_DELIVERED) + tally.count(Fate.FATE_LATE) + tally.dropped();
                assertThat(ended + tally.inFlight())
                        .as("%s %s", link, kind)
                        .isEqualTo(tally.sent() + tally.duplicated());
            }
        }
        List<Passage> passages = played.frames().stream()
                .flatMap(frame -> frame.traffic().passages().stream())
                .toList();
        assertThat((long) passages.size())
                .as("rows of messages.csv")
                .isEqualTo(played.result().traffic().messages(tally -> tally.sent() + tally.duplicated()));
        assertThat(passages)
                .allMatch(passage -> passage.arrivedNs().orElse(Long.MAX_VALUE)
                        >= passage.message().sentNs());
        assertThat(played.messages(Fate.FATE_DROPPED_MALFORMED))
                .as("malformed messages")
                .isZero();
    }

    private static void assertSound(Played played, int frame, Station station, Station unharmed) {
        Scenario scenario = played.scenario();
        assertThat(station.limitedPowerW())
                .as("power in frame %d", frame)
                .isLessThanOrEqualTo(scenario.radio().maxPowerW());
        boolean keepsCaps =
                !scenario.jointCellSchemes() && played.result().scheme().name().startsWith("partial");
        station.decisionFrame()
                .ifPresent(made -> assertThat(made)
                        .as("decision used in frame %d", frame)
                        .isBetween(keepsCaps ? frame - 9 : frame, frame));
        // A whole decision for this very frame gives what the run without faults gave, whatever the node says of it.
        boolean whole = station.decisionCells() == scenario.network().cells()
                && station.decisionFrame().orElse(frame) == frame;
        // Caps made during the faults may outlive them, but only where no new plan is feasible.
        boolean recovered = frame >= RECOVERED_FRAME
                && (!keepsCaps || unharmed.decisionFrame().orElse(-1) == frame);
        if (recovered && played.result().scheme().name().equals("cbf-pricing")) {
            // Smoothed prices forget a fault only by degrees.
            assertThat(station.mode()).as("frame %d", frame).isEqualTo(unharmed.mode());
            assertThat(station.powerW()).as("frame %d", frame).isBetween(unharmed.powerW() / 2, 2 * unharmed.powerW());
        } else if (whole || recovered) {
            assertThat(station).as("frame %d", frame).isEqualTo(unharmed);
        }
    }

    private static List<String> settings(long seed) {
        Random random = new Random(seed * 7919 + 13);
        Topology topology = pick(random, List.of(Topology.values()));
        int cells = 2 + random.nextInt(2);
        List<String> faults = new ArrayList<>();
        for (int count = 1 + random.nextInt(6); count > 0; count--) {
            int atMs = random.nextInt(HEALED_MS - 1);
            int forMs = 1 + random.nextInt(HEALED_MS - atMs - 1);
            faults.add("{at: " + atMs + "ms, for: " + forMs + "ms, " + effect(random, topology, cells) + "}");
        }
        return List.of(
                "seed=" + seed,
                "frames=" + FRAMES,
                "frame.symbols=6",
                "topology=" + topology.name().toLowerCase(Locale.ROOT),
                "cell_schemes=" + pick(random, List.of("caps", "caps", "joint")),
                "fallback=" + pick(random, List.of("uncoordinated", "uncoordinated", "silent")),
                "network.cells=" + cells,
                "network.antennas=3",
                "network.users=" + pick(random, List.of("1", "2", cells == 2 ? "[2,0]" : "[0,1,2]")),
                "radio.sinr=5dB",
                "radio.max_power=" + pick(random, List.of("100W", "1mW", "0.01mW")),
                "decision.bits=" + pick(random, List.of(4, 12)),
                "statistics.period=" + pick(random, List.of("1s", "85ms")),
                "controller.compute_time=" + pick(random, List.of("0ms", "3ms")),
                "links.delay=" + pick(random, List.of("0ms", "1ms", "5ms", "12ms")),
                "links.jitter=" + pick(random, List.of("0ms", "2ms")),
                "links.rate=" + pick(random, List.of("unlimited", "2Mbit/s")),
                "faults=[" + String.join(", ", faults) + "]");
    }

    /** For three schedules in eight. Each has the capacity to clear a stalled link's backlog soon after healing. */
    private static String trace(long seed) {
        Random random = new Random(seed * 104_729 + 7);
        int ms = 1 + random.nextInt(4);
        return switch (random.nextInt(8)) {
            case 0 -> "0\n" + ms + "\n" + ms + "\n" + (ms + 2) + "\n";
            case 1 -> "time_ms,delay_ms,rate_mbps\n0,1,5\n7," + ms + ",0\n9,3,2\n16,0,20\n";
            case 2 -> "[0.010] icmp_seq=1 time=" + 2 * ms + " ms\n[0.047] icmp_seq=2 time=3 ms\n";
            default -> "";
        };
    }

    private static String effect(Random random, Topology topology, int cells) {
        NodeId node = pick(random, topology.nodes(cells));
        String link = "link: " + pick(random, List.of(node, pick(random, topology.links(cells)), "all")) + ", ";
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

    private static String replay(long seed, Scheme scheme, List<String> settings) {
        return "Schedule " + seed + " failed. To replay it:\n"
                + "  mvn -Dquick -pl emulator -am test -Dtest=ChaosTest -Dchaos.schedules=1 -Dchaos.seed=" + seed + "\n"
                + "  ./multicell run --schemes " + scheme.name() + " --set drops=1"
                + settings.stream().map(setting -> " --set '" + setting + "'").collect(Collectors.joining());
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
