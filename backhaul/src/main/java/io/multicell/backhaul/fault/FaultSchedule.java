package io.multicell.backhaul.fault;

import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.link.LinkChange;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.RowTrace;
import io.multicell.backhaul.link.Topology;
import io.multicell.proto.wire.Burst;
import io.multicell.proto.wire.LinkState;
import io.multicell.random.Draws;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** What a list of faults does to the links and nodes at any time. */
public record FaultSchedule(BaseLinks base, List<Fault> faults) {

    /** A link's rate, and the first time at which it may change. */
    public record RateSpan(long rateBps, long untilNs) {}

    /** With only the faults that one cluster meets. */
    public FaultSchedule within(Topology cluster) {
        return new FaultSchedule(
                base, faults.stream().filter(fault -> fault.touches(cluster)).toList());
    }

    /** The link as its trace and the faults in force leave it. */
    public LinkState.Builder stateOf(Hop link, long nowNs) {
        LinkConditions own = base.of(link);
        LinkConditions conditions = own.at(base.startNs(own.trace()) + nowNs);
        List<Burst> bursts = new ArrayList<>();
        if (conditions.burstNs() > 0) {
            addBurst(bursts, conditions.loss(), conditions.burstNs(), Draws.of(0));
            conditions = LinkChange.loss(0.0).replacing(conditions);
        }
        boolean partitioned = false;
        for (Fault fault : faults) {
            if (nowNs < fault.atNs() || nowNs >= fault.endNs()) {
                continue;
            }
            if (fault.effect() instanceof Fault.Degrade degrade
                    && degrade.links().selects(link)) {
                conditions = degrade.change().degrading(conditions);
                LinkChange change = degrade.change();
                if (change.bursts()) {
                    // By the fault's start, since a live run changes its end and its place in the list.
                    addBurst(
                            bursts,
                            Objects.requireNonNull(change.loss()),
                            Objects.requireNonNull(change.burstNs()),
                            Draws.of(1).at(fault.atNs()));
                }
            } else if (fault.effect() instanceof Fault.Partition cut) {
                partitioned |= link instanceof LinkId between && cut.cuts(between);
            } else if (!(fault.effect() instanceof Fault.Degrade || fault.effect() instanceof Fault.Crash)) {
                throw new IllegalStateException("no rule for " + fault.effect());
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
                .addAllBursts(bursts)
                .setPartitioned(partitioned);
    }

    /** The rate that serves the link's queue. A trace's opportunities to leave come after it, and do not count here. */
    public RateSpan rateOf(Hop link, long nowNs) {
        LinkConditions own = base.of(link);
        long rateBps = LinkConditions.UNLIMITED;
        long untilNs = Long.MAX_VALUE;
        if (own.trace() instanceof RowTrace rows) {
            long traceNs = base.startNs(rows) + nowNs;
            rateBps = own.at(traceNs).rateBps();
            long holdsNs = rows.rateHoldsNs(traceNs);
            untilNs = holdsNs == Long.MAX_VALUE ? holdsNs : nowNs + holdsNs;
        }
        for (Fault fault : faults) {
            if (nowNs < fault.endNs()
                    && fault.effect() instanceof Fault.Degrade degrade
                    && degrade.links().selects(link)) {
                Long limitBps = degrade.change().rateBps();
                if (limitBps != null) {
                    boolean begun = nowNs >= fault.atNs();
                    rateBps = begun ? LinkConditions.slower(rateBps, limitBps) : rateBps;
                    untilNs = Math.min(untilNs, begun ? fault.endNs() : fault.atNs());
                }
            }
        }
        return new RateSpan(rateBps, untilNs);
    }

    /** Two that are alike get spells of their own, and so compound. */
    private static void addBurst(List<Burst> bursts, double share, long meanNs, Draws origin) {
        Burst.Builder burst = Burst.newBuilder().setShare(share).setMeanNs(meanNs);
        Draws key = origin.at(Double.doubleToLongBits(share)).at(meanNs);
        for (int twin = 0; bursts.contains(burst.setKey(key.at(twin).bits()).build()); ) {
            twin++;
        }
        bursts.add(burst.build());
    }

    /**
     * Whether a crash holds the node down.
     *
     * @param roundsBegun in this instant, counted as {@link Fault.Crash#step} is
     */
    public boolean isDown(NodeId node, long nowNs, int roundsBegun) {
        for (Fault fault : faults) {
            if (fault.effect() instanceof Fault.Crash crash && crash.node().names(node) && nowNs < fault.endNs()) {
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
        long nextNs = Long.MAX_VALUE;
        for (Fault fault : faults) {
            if (fault.effect() instanceof Fault.Crash) {
                nextNs = Math.min(nextNs, nextEdgeNs(fault, afterNs));
            }
        }
        return nextNs;
    }

    /** The time up to which {@link #stateOf} is sure to stay as it is now. */
    public long steadyUntilNs(Hop link, long nowNs) {
        long untilNs = base.of(link).trace().equals(RowTrace.NONE) ? Long.MAX_VALUE : nowNs;
        for (Fault fault : faults) {
            untilNs = Math.min(untilNs, nextEdgeNs(fault, nowNs));
        }
        return untilNs;
    }

    private static long nextEdgeNs(Fault fault, long afterNs) {
        if (fault.atNs() > afterNs) {
            return fault.atNs();
        }
        return fault.endNs() > afterNs ? fault.endNs() : Long.MAX_VALUE;
    }
}
