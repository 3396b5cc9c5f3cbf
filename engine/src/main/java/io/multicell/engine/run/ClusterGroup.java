package io.multicell.engine.run;

import io.multicell.backhaul.clock.Clock;
import io.multicell.backhaul.clock.JoinedClocks;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.proto.wire.Transmission;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Clusters that must be played together, since their messages meet in a shared link. Most clusters are alone in theirs. */
final class ClusterGroup {
    private final List<ClusterRun> members;
    /** Null for a cluster that is alone. */
    private final @Nullable JoinedClocks joined;

    private long nowNs = Long.MIN_VALUE;

    private ClusterGroup(List<ClusterRun> members, FaultSchedule faults) {
        this.members = members;
        joined = members.size() == 1 ? null : new JoinedClocks(clocks(members), faults.faults());
    }

    static ClusterGroup alone(ClusterRun cluster) {
        return new ClusterGroup(List.of(cluster), cluster.faults());
    }

    /** @param clusters none of which has been played yet */
    static List<ClusterGroup> of(List<ClusterRun> clusters, FaultSchedule faults) {
        List<Topology> graphs =
                clusters.stream().map(run -> run.cluster().topology()).toList();
        return faults.base().joined(graphs).stream()
                .map(indices ->
                        new ClusterGroup(indices.stream().map(clusters::get).toList(), faults))
                .toList();
    }

    /** Runs up to the next frame's start, and has the base stations transmit. */
    Map<ClusterRun, ClusterRun.ClusterFrame> next() {
        ClusterRun first = members.get(0);
        Map<ClusterRun, Map<NodeId, Transmission>> transmissions = transmit(first.nextFrame());
        members.forEach(ClusterRun::countFrame);
        if (first.playedNs() > nowNs) {
            runTo(members, first.playedNs(), false);
        }
        Map<ClusterRun, ClusterRun.ClusterFrame> frames = new LinkedHashMap<>();
        transmissions.forEach((cluster, sent) -> frames.put(cluster, cluster.closeFrame(sent)));
        return frames;
    }

    /** Plays any warm-up before a frame, and then that frame. The unscored ones come in order, before the first {@link #next}. */
    Map<ClusterRun, Map<NodeId, Transmission>> transmit(int frame) {
        int earliest =
                members.stream().mapToInt(ClusterRun::nextWarmUpFrame).min().orElseThrow();
        for (int warmUp = earliest; warmUp < Math.min(0, frame); warmUp++) {
            int played = warmUp;
            play(
                    members.stream()
                            .filter(cluster -> cluster.nextWarmUpFrame() == played)
                            .toList(),
                    played);
        }
        return play(members, frame);
    }

    void setFaults(FaultSchedule ofNetwork) {
        members.forEach(cluster -> cluster.setFaults(ofNetwork));
        if (joined != null) {
            joined.setFaults(ofNetwork, nowNs);
        }
    }

    long waitingBytes(Hop hop) {
        return members.get(0).clock().waitingBytes(hop);
    }

    private Map<ClusterRun, Map<NodeId, Transmission>> play(List<ClusterRun> clusters, int frame) {
        long startNs = members.get(0).setup().frameStartNs(frame);
        // Another cluster's agents may already be exchanging about a later frame, through the same queues.
        runTo(members.stream().filter(cluster -> cluster.startNs() <= startNs).toList(), startNs, true);
        Map<ClusterRun, Map<NodeId, Transmission>> transmissions = new LinkedHashMap<>();
        clusters.forEach(cluster -> transmissions.put(cluster, cluster.transmit(frame)));
        return transmissions;
    }

    private void runTo(List<ClusterRun> clusters, long endNs, boolean frameStarts) {
        List<Clock> clocks = clocks(clusters);
        do {
            List<Integer> due = joined == null
                    ? List.of(0)
                    : joined.next(
                            clocks,
                            clusters.stream()
                                    .mapToLong(cluster -> cluster.limitNs(endNs))
                                    .toArray());
            for (int index : due) {
                nowNs = clusters.get(index).playInstant(endNs, frameStarts);
            }
        } while (nowNs < endNs);
    }

    private static List<Clock> clocks(List<ClusterRun> clusters) {
        return clusters.stream().map(ClusterRun::clock).toList();
    }
}
