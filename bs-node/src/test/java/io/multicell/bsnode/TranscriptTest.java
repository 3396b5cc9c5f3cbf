package io.multicell.bsnode;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.link.LinkChange;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.LinkSelector;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.builtin.BuiltInSchemes;
import org.junit.jupiter.api.Test;

/** The protocol, line by line, between nodes 2 ms apart. A star has one cell, and a mesh two. Times are in ms. */
class TranscriptTest {
    private static final NodeId BS_0 = NodeId.station(0);
    private static final Fault.Effect LOSE_ALL = new Fault.Degrade(new LinkSelector.All(), LinkChange.loss(1.0));

    @Test
    void aCleanFrame() {
        assertThat(star(BuiltInSchemes.FULL_CI_PROB, 1)).isEqualTo("""
                -14 bs-0 sends statistics
                -12 controller sends control
                -4 bs-0 sends csi+symbols for frame 0
                -2 controller solves; sends decision for frame 0
                0 bs-0 transmits by the decision for frame 0
                """);
    }

    @Test
    void aLateAnswer() {
        Fault slow = fault(
                8,
                1,
                new Fault.Degrade(
                        new LinkSelector.Between(new LinkId(NodeId.controller(), BS_0), false),
                        LinkChange.delay(FixedNetwork.MS)));
        assertThat(star(BuiltInSchemes.FULL_CI_PROB, 3, slow)).endsWith("""
                0 bs-0 transmits by the decision for frame 0
                6 bs-0 sends csi+symbols for frame 1
                8 controller solves; sends decision for frame 1
                10 bs-0 solves; falls back
                11 bs-0 drops a late message
                16 bs-0 sends csi+symbols for frame 2
                18 controller solves; sends decision for frame 2
                20 bs-0 transmits by the decision for frame 2
                """);
    }

    @Test
    void aRestartedControllerRepeatsItsHelloUntilItHasStatistics() {
        Fault[] faults = {fault(1, 2, new Fault.Crash(NodeId.controller(), null)), fault(3, 1, LOSE_ALL)};
        assertThat(star(BuiltInSchemes.FULL_CI_PROB, 3, faults)).endsWith("""
                0 bs-0 transmits by the decision for frame 0
                3 controller restarts; sends control, lost
                6 bs-0 sends csi+symbols for frame 1
                10 bs-0 solves; falls back
                13 controller sends control
                15 bs-0 sends statistics
                16 bs-0 sends csi+symbols for frame 2
                17 controller sends control
                18 controller solves; sends decision for frame 2
                20 bs-0 transmits by the decision for frame 2
                """);
    }

    @Test
    void aRestartedStationGetsNewCapsEvenIfTheFirstAreLost() {
        Fault[] faults = {fault(1, 2, new Fault.Crash(BS_0, null)), fault(5, 1, LOSE_ALL)};
        assertThat(star(BuiltInSchemes.STAT_CI, 3, faults)).isEqualTo("""
                -10 bs-0 sends statistics
                -8 controller sends control
                -8 controller solves; sends statistics
                -6 bs-0 sends control
                0 bs-0 solves; transmits under standing caps
                3 bs-0 restarts
                3 bs-0 sends statistics
                5 controller sends control, lost
                5 controller solves; sends statistics, lost
                10 bs-0 solves; falls back
                13 bs-0 sends statistics
                15 controller sends control
                15 controller sends statistics
                17 bs-0 sends control
                20 bs-0 solves; transmits under standing caps
                """);
    }

    @Test
    void aCleanFrameInAMesh() {
        assertThat(mesh(1)).isEqualTo("""
                -12 bs-0 sends statistics
                -12 bs-1 sends statistics
                -10 bs-0 sends control
                -10 bs-1 sends control
                -2 bs-0 sends csi+symbols for frame 0
                -2 bs-1 sends csi+symbols for frame 0
                0 bs-0 solves
                0 bs-1 solves
                0 bs-0 transmits by the decision for frame 0
                0 bs-1 transmits by the decision for frame 0
                """);
    }

    @Test
    void aRestartedStationInAMeshAsksItsPeerForStatistics() {
        assertThat(mesh(2, fault(1, 2, new Fault.Crash(BS_0, null)))).endsWith("""
                3 bs-0 restarts; sends control
                3 bs-0 sends statistics
                5 bs-1 sends statistics; sends control
                7 bs-0 sends control
                8 bs-0 sends csi+symbols for frame 1
                8 bs-1 sends csi+symbols for frame 1
                10 bs-0 solves
                10 bs-1 solves
                10 bs-0 transmits by the decision for frame 1
                10 bs-1 transmits by the decision for frame 1
                """);
    }

    private static String star(Scheme scheme, int frames, Fault... faults) {
        return RecordedRun.of(new FixedNetwork(scheme, 1, Topology.Kind.STAR), frames, faults)
                .transcript
                .toString();
    }

    private static String mesh(int frames, Fault... faults) {
        return RecordedRun.of(new FixedNetwork(BuiltInSchemes.FULL_CI_PROB, 2, Topology.Kind.MESH), frames, faults)
                .transcript
                .toString();
    }

    private static Fault fault(int atMs, int forMs, Fault.Effect effect) {
        return new Fault(atMs * FixedNetwork.MS, forMs * FixedNetwork.MS, effect, null, null);
    }
}
