package io.multicell.backhaul.clock;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.backhaul.transport.TimedSession;
import io.multicell.backhaul.transport.TimedSession.Crossing;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.StepResult;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * Waits for each event's real time. A message arrives after what the scenario's link adds and what its socket really took,
 * and an answer is ready after what its solve really took.
 *
 * <p>Both are measured at the nodes, as durations. So an emulator that is late makes the run longer, and no message later.
 * They are also the only way in which real time reaches an event, which is why a {@link ReplayClock} repeats the run.
 */
public final class WallClock extends SteppedClock {
    /**
     * Time passes an event once no message can have arrived more than this before it. Without some slack, each event
     * would wait for a round trip of the harness, and the run could never catch up.
     */
    private static final long SLACK_NS = 1_000_000;

    /** Takes an episode's times, and then its figures. */
    public interface TimeLog {
        void add(MeasuredTime time);

        void end(WallFigures figures);
    }

    private final TimedSession session;
    private final TimeLog log;
    private final Pacer pacer;
    /** The real time at which each set out. */
    private final Map<InFlight.CopyId, Long> onSockets = new HashMap<>();
    /** In order of sending, from the oldest that is still on its socket. */
    private final Deque<SentCopy> unlogged = new ArrayDeque<>();

    private final Map<InFlight.CopyId, OptionalLong> unloggedNs = new HashMap<>();
    private final Map<LinkId, Long> quickestNs = new HashMap<>();
    private List<Fault> outagesAtLastFrame = List.of();
    private long passedNs;
    private long heldBackNs;

    /**
     * @param session for the settings' nodes, and closed with the clock
     * @param firstNs the time of the episode's first event in any cluster, so that clocks that start together keep in step
     */
    public WallClock(
            TimedSession session,
            NodeSettings settings,
            int drop,
            long firstNs,
            FaultSchedule faults,
            Consumer<StepResult> observer,
            TimeLog log) {
        super(session, settings, drop, faults, observer, true);
        this.session = session;
        this.log = log;
        pacer = new Pacer(settings.getFrameNs(), firstNs);
    }

    @Override
    public Traffic closeFrame(boolean last) {
        pacer.reached(passedNs, session.nowNs());
        pacer.closeFrame(!outages().equals(outagesAtLastFrame));
        outagesAtLastFrame = outages();
        Traffic traffic = super.closeFrame(last);
        if (last) {
            // They count as in flight, but must not hold up the next episode's messages.
            session.drain();
            onSockets.keySet().forEach(id -> unloggedNs.put(id, OptionalLong.empty()));
            writeLog();
            log.end(new WallFigures(pacer.frames(), pacer.behindNs(), heldBackNs, session.offsets()));
        }
        return traffic;
    }

    @Override
    boolean reach(long eventNs) {
        List<Crossing> crossings = session.await(pacer.dueNs(eventNs, session.nowNs()), silenceBefore(eventNs));
        if (crossings.isEmpty()) {
            passedNs = eventNs;
            pacer.reached(eventNs, session.nowNs());
        }
        crossings.forEach(this::crossed);
        writeLog();
        return crossings.isEmpty();
    }

    @Override
    boolean isHeld(InFlight.CopyId copy) {
        return !onSockets.containsKey(copy);
    }

    @Override
    void stepped(NodeId node, long timeNs, StepResult result) {
        result.getSolveNsList().forEach(tookNs -> log.add(new MeasuredTime.SolveTime(node, timeNs, tookNs)));
        for (SentCopy copy : SentCopy.of(node, timeNs, result)) {
            onSockets.put(copy.id(), session.sentNs(node));
            unlogged.add(copy);
        }
    }

    /**
     * By receiver, the real time up to which it must have got nothing, for no message to arrive before an event. One that
     * would have to be far quicker than any before it on its link is not waited for.
     */
    private Map<NodeId, Long> silenceBefore(long eventNs) {
        Map<NodeId, Long> silentUntilNs = new HashMap<>();
        onSockets.forEach((id, sentNs) -> inFlight().earliestArrivalNs(id).ifPresent(earliestNs -> {
            long withinNs = eventNs - earliestNs - SLACK_NS;
            if (withinNs > quickestNs.getOrDefault(id.link(), 0L) * 3 / 4) {
                silentUntilNs.merge(id.link().to(), sentNs + withinNs, Math::max);
            }
        }));
        return silentUntilNs;
    }

    private void crossed(Crossing crossing) {
        InFlight.CopyId id = new InFlight.CopyId(crossing.link(), crossing.sequence());
        onSockets.remove(id);
        OptionalLong addedNs = OptionalLong.empty();
        if (crossing.tookNs().isPresent()) {
            long tookNs = crossing.tookNs().getAsLong();
            quickestNs.merge(crossing.link(), tookNs, Math::min);
            addedNs = inFlight().addSocketTime(id, tookNs, passedNs);
            heldBackNs = Math.max(heldBackNs, addedNs.orElse(tookNs) - tookNs);
        }
        unloggedNs.put(id, addedNs);
    }

    private void writeLog() {
        while (!unlogged.isEmpty() && unloggedNs.containsKey(unlogged.element().id())) {
            SentCopy copy = unlogged.remove();
            log.add(copy.took(Objects.requireNonNull(unloggedNs.remove(copy.id()))));
        }
    }
}
