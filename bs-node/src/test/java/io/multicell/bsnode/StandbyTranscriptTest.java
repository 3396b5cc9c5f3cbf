package io.multicell.bsnode;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.bsnode.FixedNetwork.Standby;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.builtin.BuiltInSchemes;
import org.junit.jupiter.api.Test;

/**
 * A controller's crash and return, line by line, with one cell and nodes 2 ms apart. Times are in ms. What a controller or
 * standby sends at each multiple of 10 ms, and as it starts, is its heartbeat.
 */
class StandbyTranscriptTest {
    @Test
    void aWarmStandbyGetsTheReportsAfterThreeMissedHeartbeatsUntilTheControllerHasStatistics() {
        assertThat(crash(BuiltInSchemes.FULL_CI_PROB, Standby.WARM, 7, 42)).endsWith("""
                0 controller sends control
                0 standby sends control
                0 bs-0 transmits by the decision for frame 0
                6 bs-0 sends csi+symbols for frame 1, lost
                10 standby sends control
                10 bs-0 solves; falls back
                16 bs-0 sends csi+symbols for frame 2, lost
                20 standby sends control
                20 bs-0 solves; falls back
                26 bs-0 sends csi+symbols for frame 3, lost
                30 standby sends control
                30 bs-0 solves; falls back
                36 bs-0 sends csi+symbols for frame 4 to the standby
                38 standby solves; sends decision for frame 4
                40 standby sends control
                40 bs-0 transmits by the decision for frame 4 from the standby
                43 controller restarts; sends control
                43 controller sends control
                45 bs-0 sends statistics
                46 bs-0 sends csi+symbols for frame 5 to the standby
                47 controller sends control
                48 standby solves; sends decision for frame 5
                50 controller sends control
                50 standby sends control
                50 bs-0 transmits by the decision for frame 5 from the standby
                56 bs-0 sends csi+symbols for frame 6
                58 controller solves; sends decision for frame 6
                60 controller sends control
                60 standby sends control
                60 bs-0 transmits by the decision for frame 6
                """);
    }

    @Test
    void aHotStandbysDecisionIsFollowedOnlyIfItAloneIsInTime() {
        assertThat(crash(BuiltInSchemes.FULL_CI_PROB, Standby.HOT, 3, 12)).isEqualTo("""
                -14 bs-0 sends statistics; sends statistics to the standby
                -14 controller sends control
                -14 standby sends control
                -12 controller sends control
                -12 standby sends control
                -10 controller sends control
                -10 standby sends control
                -4 bs-0 sends csi+symbols for frame 0; sends csi+symbols for frame 0 to the standby
                -2 controller solves; sends decision for frame 0
                -2 standby solves; sends decision for frame 0
                0 controller sends control
                0 standby sends control
                0 bs-0 transmits by the decision for frame 0
                6 bs-0 sends csi+symbols for frame 1, lost; sends csi+symbols for frame 1 to the standby
                8 standby solves; sends decision for frame 1
                10 standby sends control
                10 bs-0 transmits by the decision for frame 1 from the standby
                13 controller restarts; sends control
                13 controller sends control
                15 bs-0 sends statistics
                16 bs-0 sends csi+symbols for frame 2; sends csi+symbols for frame 2 to the standby
                17 controller sends control
                18 controller solves; sends decision for frame 2
                18 standby solves; sends decision for frame 2
                20 controller sends control
                20 standby sends control
                20 bs-0 transmits by the decision for frame 2
                """);
    }

    @Test
    void statisticsTellWhoIsToSendTheCaps() {
        assertThat(crash(BuiltInSchemes.STAT_CI, Standby.WARM, 7, 42)).endsWith("""
                0 controller sends control
                0 standby sends control
                0 bs-0 solves; transmits under standing caps
                10 standby sends control
                10 bs-0 solves; transmits under standing caps
                20 standby sends control
                20 bs-0 solves; transmits under standing caps
                30 standby sends control
                30 bs-0 solves; transmits under standing caps
                32 bs-0 sends statistics, lost; sends statistics to the standby
                34 standby sends control
                34 standby solves; sends statistics
                36 bs-0 sends control to the standby
                40 standby sends control
                40 bs-0 solves; transmits under standing caps from the standby
                42 bs-0 sends statistics, lost
                43 controller restarts; sends control
                43 controller sends control
                45 bs-0 sends statistics
                47 controller sends control
                50 controller sends control
                50 standby sends control
                50 bs-0 solves; transmits under standing caps from the standby
                52 bs-0 sends statistics; sends statistics to the standby
                54 controller sends control
                54 standby sends control
                54 controller solves; sends statistics
                56 bs-0 sends control
                60 controller sends control
                60 standby sends control
                60 bs-0 solves; transmits under standing caps
                """);
    }

    /** The controller crashes at 1 ms. */
    private static String crash(Scheme scheme, Standby standby, int frames, int forMs) {
        Fault crash = new Fault(
                FixedNetwork.MS, forMs * FixedNetwork.MS, new Fault.Crash(NodeId.controller(), null), null, null);
        return RecordedRun.of(new FixedNetwork(scheme, 1, Topology.Kind.STAR, standby), frames, crash)
                .transcript
                .toString();
    }
}
