package io.multicell.backhaul.fault;

import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.wire.LinkState;
import java.util.List;
import java.util.stream.LongStream;

/** What a list of faults does to the links and nodes at any time. */
public record FaultSchedule(BaseLinks base, List<Fault> faults) {

    /** The link as the faults in force leave it. */
    public LinkState.Builder stateOf(LinkId link, long nowNs) {
        LinkConditions conditions = base.of(link);
        boolean partitioned = false;
        for (Fault fault : faults) {
            if (nowNs < fault.atNs() || nowNs >= fault.endNs()) {
                continue;
            }
            if (fault.effect() instanceof Fault.Degrade degrade
                    && degrade.links().matches(link)) {
                conditions = degrade.change().degrading(conditions);
            } else if (fault.effect() instanceof Fault.Partition cut) {
                partitioned |= cut.nodes().contains(link.from()) != cut.nodes().contains(link.to());
            }
        }
        return LinkState.newBuilder()
                .setDelayNs(conditions.delayNs())
                .setJitterNs(conditions.jitterNs())
                .setLoss(conditions.loss())
                .setRateBps(conditions.rateBps())
                .setQueueBytes(conditions.queueBytes())
                .setDuplicate(conditions.duplicate())
                .setCorrupt(conditions.corrupt())
                .setPartitioned(partitioned);
    }

    /**
     * Whether a crash holds the node down.
     *
     * @param roundsBegun in this instant, counted as {@link Fault.Crash#step} is
     */
    public boolean isDown(NodeId node, long nowNs, int roundsBegun) {
        for (Fault fault : faults) {
            if (fault.effect() instanceof Fault.Crash crash && crash.node().equals(node) && nowNs < fault.endNs()) {
                Integer step = crash.step();
                boolean midInstant = Math.max(0, nowNs) == fault.atNs();
                if ((step != null && midInstant) ? roundsBegun > step : nowNs >= fault.atNs()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The first time after this one at which a node crashes or restarts, or Long.MAX_VALUE. */
    public long nextChangeNs(long afterNs) {
        return faults.stream()
                .filter(fault -> fault.effect() instanceof Fault.Crash)
                .flatMapToLong(fault -> LongStream.of(fault.atNs(), fault.endNs()))
                .filter(edgeNs -> edgeNs > afterNs)
                .min()
                .orElse(Long.MAX_VALUE);
    }
}
