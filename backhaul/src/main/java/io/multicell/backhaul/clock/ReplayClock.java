package io.multicell.backhaul.clock;

import io.multicell.backhaul.clock.MeasuredTime.SocketTime;
import io.multicell.backhaul.clock.MeasuredTime.SolveTime;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.backhaul.transport.Transport;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.StepResult;
import io.multicell.proto.wire.Wake;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The virtual clock, with the times that a {@link WallClock} recorded. Every message and solve must be the one that was
 * recorded next, and none may be left over.
 */
public final class ReplayClock extends SteppedClock {
    private final Deque<SocketTime> messages = new ArrayDeque<>();
    private final Map<NodeId, Deque<SolveTime>> solves = new HashMap<>();
    private final Function<String, RuntimeException> misfit;

    /**
     * @param recorded the episode's times, of which it takes those of its own cluster
     * @param misfit makes the error for a run that leaves the recording, from what happened
     */
    public ReplayClock(
            Transport transport,
            NodeSettings settings,
            int drop,
            FaultSchedule faults,
            Consumer<StepResult> observer,
            List<MeasuredTime> recorded,
            Function<String, RuntimeException> misfit) {
        super(transport.open(settings, nodes(settings)), settings, drop, faults, observer, true);
        this.misfit = misfit;
        Set<NodeId> own = Set.copyOf(nodes(settings));
        for (MeasuredTime time : recorded) {
            if (time instanceof SocketTime message
                    && own.contains(message.link().from())) {
                messages.add(message);
            } else if (time instanceof SolveTime solve && own.contains(solve.node())) {
                solvesOf(solve.node()).add(solve);
            }
        }
    }

    @Override
    public Traffic closeFrame(boolean last) {
        if (last && !(messages.isEmpty() && solves.values().stream().allMatch(Deque::isEmpty))) {
            throw misfit.apply("the drop ends before all of its recorded messages and solves have happened");
        }
        return super.closeFrame(last);
    }

    @Override
    Wake wake(NodeId node, long timeNs) {
        Wake.Builder wake = Wake.newBuilder();
        solvesOf(node).stream()
                .takeWhile(solve -> solve.atNs() == timeNs)
                .forEach(solve -> wake.addSolveNs(solve.tookNs()));
        return wake.build();
    }

    @Override
    void stepped(NodeId node, long timeNs, StepResult result) {
        for (long tookNs : result.getSolveNsList()) {
            if (!new SolveTime(node, timeNs, tookNs).equals(solvesOf(node).poll())) {
                throw misfit.apply(node + " solves at " + timeNs / 1e6 + " ms, which was not recorded");
            }
        }
        for (SentCopy copy : SentCopy.of(node, timeNs, result)) {
            SocketTime recorded = messages.poll();
            if (recorded == null || !recorded.equals(copy.took(recorded.tookNs()))) {
                throw misfit.apply(copy.id().link() + " carries " + copy.bytes() + " bytes at " + timeNs / 1e6
                        + " ms, which was not recorded");
            }
            recorded.tookNs().ifPresent(tookNs -> inFlight().addSocketTime(copy.id(), tookNs, timeNs));
        }
    }

    private Deque<SolveTime> solvesOf(NodeId node) {
        return solves.computeIfAbsent(node, same -> new ArrayDeque<>());
    }
}
