package io.multicell.backhaul.fault;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkChange;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.LinkSelector;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.proto.wire.LinkState;
import java.util.List;
import org.junit.jupiter.api.Test;

class FaultScheduleTest {
    private static final NodeId BS0 = NodeId.station(0);
    private static final LinkId UP = new LinkId(BS0, NodeId.controller());
    private static final BaseLinks BASE = new BaseLinks(new LinkConditions(5, 1, 0.5, 1000, 100, 0, 0), List.of());

    @Test
    void aFaultOnlyEverMakesItsLinkWorseAndOnlyWhileItLasts() {
        LinkChange change = new LinkChange(20L, 2L, 0.5, 9000L, 50L, null, null, null, null);
        FaultSchedule schedule = schedule(10, 5L, new Fault.Degrade(new LinkSelector.Between(UP, false), change));
        LinkState during = schedule.stateOf(UP, 10).build();
        assertThat(List.of(during.getDelayNs(), during.getJitterNs(), during.getRateBps(), during.getQueueBytes()))
                .containsExactly(25L, 3L, 1000L, 50L);
        assertThat(during.getLoss()).isCloseTo(0.75, within(1e-15));
        assertThat(List.of(schedule.stateOf(UP, 9), schedule.stateOf(UP, 15), schedule.stateOf(UP.reversed(), 10)))
                .allMatch(state -> state.getDelayNs() == 5);
    }

    @Test
    void aPartitionCutsOnlyTheLinksThatCrossIt() {
        FaultSchedule schedule = schedule(0, null, new Fault.Partition(List.of(BS0, NodeId.station(1))));
        assertThat(Topology.Kind.MESH.of(3).links().stream()
                        .filter(link -> schedule.stateOf(link, 99).getPartitioned()))
                .extracting(LinkId::toString)
                .containsExactly("bs-0>bs-2", "bs-1>bs-2", "bs-2>bs-0", "bs-2>bs-1");
    }

    @Test
    void aRecordedOutageStrikesPartWayThroughItsInstant() {
        FaultSchedule schedule = schedule(10, 5L, new Fault.Crash(BS0, 2));
        assertThat(schedule.isDown(BS0, 9, 50)).isFalse();
        assertThat(schedule.isDown(BS0, 10, 2)).isFalse();
        assertThat(schedule.isDown(BS0, 10, 3)).isTrue();
        assertThat(schedule.isDown(BS0, 11, 0)).isTrue();
        assertThat(schedule.isDown(BS0, 15, 0)).isFalse();
        assertThat(List.of(schedule.nextChangeNs(0), schedule.nextChangeNs(10), schedule.nextChangeNs(15)))
                .containsExactly(10L, 15L, Long.MAX_VALUE);
    }

    @Test
    void onlyARecordedOutageReachesIntoTheWarmUp() {
        assertThat(schedule(0, null, new Fault.Crash(BS0, 0)).isDown(BS0, -7, 1))
                .isTrue();
        assertThat(schedule(0, null, new Fault.Crash(BS0, null)).isDown(BS0, -7, 1))
                .isFalse();
    }

    private static FaultSchedule schedule(long atNs, Long forNs, Fault.Effect effect) {
        return new FaultSchedule(BASE, List.of(new Fault(atNs, forNs, effect, null, null)));
    }
}
