package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.meter.Passage;
import io.multicell.backhaul.meter.Tally;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.backhaul.transport.WatchedTransport;
import io.multicell.engine.run.FrameRecord.Station;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import io.multicell.random.Draws;
import io.multicell.scenario.MeasuredTimes;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.Keys;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random fault schedules. -Dchaos.schedules=1000 runs more, and -Dchaos.seed=N starts from that one. */
class ChaosTest {

    /** With one thread, the nodes run on the caller's, which is far cheaper than waking another for each step. */
    private static final Transport CLUSTER =
            new WatchedTransport(new EmbeddedTransport(TestSchemes::node, 1), WarmStandbyCheck::new);

    private static final List<Scheme> SCHEMES = SchemeRegistry.BUILT_IN
            .with(new TalkativeAgents())
            .with(new InvertingAgents())
            .all();

    /** Each round of turns has its own order, since a seed's remainders also pick the power, the clock and the clusters. */
    private static Scheme scheme(long seed) {
        List<Scheme> order = new ArrayList<>(SCHEMES);
        Collections.shuffle(order, new Random(Draws.of(seed / order.size()).bits()));
        return order.get(Math.floorMod(seed, order.size()));
    }

    static LongStream seeds() {
        long first = Long.getLong("chaos.seed", 0);
        // The schemes take turns, so the shorter run still gives each one a schedule.
        long schedules = (long) SCHEMES.size() * (Boolean.getBoolean("test.allSeeds") ? 4 : 1);
        return LongStream.range(first, first + Long.getLong("chaos.schedules", schedules));
    }

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("seeds")
    @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD) // Only a hang takes this long.
    void invariantsHold(long seed) throws IOException {
        Scheme scheme = scheme(seed);
        List<String> settings = ChaosSchedule.settings(seed, folder);
        String trace = ChaosSchedule.trace(seed);
        try {
            Scenario scenario = Played.scenario("slnr", settings.toArray(String[]::new));
            Played faulty;
            if (ChaosSchedule.isOnWallClock(seed)) {
                scenario = scenario.with(
                        new MeasuredTimes(Map.of(scheme.name(), ChaosSchedule.allowance(scenario)), null, Map.of()));
                WallPlay wall = WallPlay.of(scenario, scheme, ChaosSchedule.sockets(seed, scenario, CLUSTER));
                wall.assertReplays();
                faulty = wall.played();
            } else {
                faulty = TestSchemes.play(scenario, scheme, CLUSTER);
            }
            Played clean = TestSchemes.play(scenario.asRun(1, scenario.frames(), List.of()), scheme, CLUSTER);
            assertEveryMessageIsAccountedFor(faulty);
            for (FrameRecord frame : faulty.frames()) {
                for (int bs = 0; bs < frame.stations().size(); bs++) {
                    assertSound(
                            faulty,
                            frame.frame(),
                            frame.stations().get(bs),
                            clean.frames().get(frame.frame()).stations().get(bs));
                }
            }
            if (scheme.name().equals("wmmse-pricing")) {
                // Another local optimum may be somewhat worse, but a user who stayed without a beam would have no rate.
                assertThat(recoveredFairRate(faulty))
                        .as("fair rate after the faults")
                        .isGreaterThan(0.8 * recoveredFairRate(clean));
            }
            assertThat(faulty.result().solverFailures()).as("solver failures").isZero();
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError(
                    replay(seed, scheme, settings) + (trace.isEmpty() ? "" : "\nwith this link trace:\n" + trace),
                    failure);
        }
    }

    static void assertEveryMessageIsAccountedFor(Played played) {
        List<Hop> hops = new ArrayList<>(played.scenario().graph().links());
        hops.addAll(played.scenario().links().borderSides());
        for (Hop link : hops) {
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
        boolean onWallClock = !scenario.measuredTimes().allowances().isEmpty();
        // At full power the limit holds for the beams or for the vectors' mean, and a record does not say which were
        // sent.
        boolean full = scenario.radio().fullPower();
        assertThat(full ? Math.min(station.limitedPowerW(), station.powerW()) : station.limitedPowerW())
                .as("power in frame %d", frame)
                .isLessThanOrEqualTo(scenario.radio().maxPowerW() * (full ? 1 + 1e-12 : 1));
        String scheme = played.result().scheme().name();
        boolean caps = scenario.get(Keys.CELL_SCHEMES) == Keys.CellSchemes.CAPS
                && (scheme.startsWith("partial") || scheme.equals("stat-ci"));
        station.decisionFrame()
                .ifPresent(made -> assertThat(made)
                        .as("decision used in frame %d", frame)
                        .isBetween(caps ? frame - 9 : frame, frame));
        // A whole decision for this very frame gives what the run without faults gave, whatever the node says of it.
        // A prediction from several reports also depends on which of the earlier ones arrived.
        // A link trace may make a report late without any fault, and that leaves no whole decision to compare with.
        boolean lateByTrace = !ChaosSchedule.trace(scenario.get(Keys.SEED)).isEmpty()
                && unharmed.decisionCells() < unharmed.clusterCells();
        boolean whole = scenario.get(Keys.CSI_HISTORY) == 1 && !lateByTrace && isWhole(station, frame);
        // Caps stay until a feasible plan replaces them, so where no new one is made, the two runs may hold different
        // ones.
        boolean keepsEarlierCaps = caps
                && !isCurrent(unharmed, frame)
                && Stream.of(station, unharmed).anyMatch(one -> one.decisionCells() > 0 && !isWhole(one, frame));
        boolean recovered = frame >= ChaosSchedule.RECOVERED_FRAME && !keepsEarlierCaps;
        // The newest standing caps count, so a warm standby's may outlast the controller's return. They are the same
        // caps.
        boolean keepsStandbysCaps = caps
                && station.byStandby()
                && station.decisionFrame().isEmpty()
                && scenario.get(Keys.STANDBY) == Keys.Standby.WARM;
        if (recovered && scheme.equals("cbf-pricing")) {
            // Smoothed prices forget a fault only by degrees.
            assertThat(station.mode()).as("frame %d", frame).isEqualTo(unharmed.mode());
            assertThat(station.powerW()).as("frame %d", frame).isBetween(unharmed.powerW() / 2, 2 * unharmed.powerW());
        } else if (recovered && scheme.equals("wmmse-pricing")) {
            // Each frame starts from the last beams, so after a fault the cells may settle at another local optimum.
            assertThat(station.mode()).as("frame %d", frame).isEqualTo(unharmed.mode());
            assertThat(station.powerW() > 0).as("sends in frame %d", frame).isEqualTo(unharmed.powerW() > 0);
        } else if (recovered && onWallClock && played.result().scheme() instanceof TalkativeAgents) {
            // Their power follows from the order of their messages, which real times never stop changing.
            assertThat(station.mode()).as("frame %d", frame).isEqualTo(unharmed.mode());
        } else if (recovered && !keepsStandbysCaps) {
            assertThat(station).as("frame %d", frame).isEqualTo(unharmed);
        } else if (recovered || whole) {
            assertThat(station)
                    .as("frame %d", frame)
                    .usingRecursiveComparison()
                    .ignoringFields("byStandby")
                    .isEqualTo(unharmed);
        }
    }

    /** Whether it follows a decision for this very frame, or standing caps. */
    private static boolean isCurrent(Station station, int frame) {
        return station.decisionCells() > 0 && station.decisionFrame().orElse(frame) == frame;
    }

    /** Whether that decision also covers its whole cluster. */
    private static boolean isWhole(Station station, int frame) {
        return isCurrent(station, frame) && station.decisionCells() == station.clusterCells();
    }

    private static double recoveredFairRate(Played played) {
        return Math.exp(played.frames().stream()
                .skip(ChaosSchedule.RECOVERED_FRAME)
                .flatMap(frame -> frame.users().stream())
                .mapToDouble(user -> Math.log(user.rate()))
                .average()
                .orElseThrow());
    }

    private static String replay(long seed, Scheme scheme, List<String> settings) {
        return "Schedule " + seed + " failed. To replay it:\n"
                + "  mvn -pl engine -am test -Dtest=ChaosTest -Dchaos.schedules=1 -Dchaos.seed=" + seed + "\n"
                + (ChaosSchedule.isOnWallClock(seed) ? "and without its simulated wall clock:\n" : "")
                + "  ./multicell run --schemes " + scheme.name() + " --set drops=1"
                + settings.stream().map(setting -> " --set '" + setting + "'").collect(Collectors.joining());
    }
}
