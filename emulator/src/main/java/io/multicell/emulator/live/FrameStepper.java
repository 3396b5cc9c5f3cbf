package io.multicell.emulator.live;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.emulator.live.LiveFrame.NodeState;
import io.multicell.engine.Run;
import io.multicell.engine.results.EpisodeRecorder;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.run.Episode;
import io.multicell.engine.run.FrameRecord;
import io.multicell.engine.run.OrderedPool;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Plays the first drop of every scheme, all a frame at a time. For one thread. */
final class FrameStepper implements AutoCloseable {
    private final Run run;
    private final Scenario scenario;
    private final LiveFaults faults;
    private final List<Episode> episodes = new ArrayList<>();
    private final List<EpisodeRecorder> logs = new ArrayList<>();
    private final List<Hop> hops = new ArrayList<>();
    private int played;

    FrameStepper(Run run, LiveFaults faults) {
        this.run = run;
        this.faults = faults;
        scenario = run.scenario();
        hops.addAll(scenario.graph().links());
        hops.addAll(scenario.links().borderSides());
        try {
            for (Scheme scheme : scenario.schemes()) {
                Episode episode = run.start(scheme, 0);
                episodes.add(episode);
                logs.add(run.recorder(episode.info()));
            }
        } catch (RuntimeException failure) {
            try {
                close();
            } catch (RuntimeException another) {
                failure.addSuppressed(another);
            }
            throw failure;
        }
    }

    boolean hasNext() {
        return episodes.get(0).hasNext();
    }

    LiveFrame next() {
        long startNs = played * scenario.frame().durationNs();
        List<LiveFaults.NumberedFault> open = faults.advanceTo(startNs);
        List<Fault> schedule =
                open.stream().map(LiveFaults.NumberedFault::fault).toList();
        List<LiveFrame.SchemeFrame> schemeFrames = new ArrayList<>();
        // A thread for each scheme, so that they all wait for a frozen node at once.
        OrderedPool.run(episodes.size(), episodes.size(), index -> play((int) index, schedule), schemeFrames::add);
        return new LiveFrame(played++, startNs, open, schemeFrames);
    }

    /** Leaves only the frames that some scheme has already reported, and at least one. */
    void endSoon() {
        int frames = episodes.stream().mapToInt(Episode::earliestEnd).max().orElseThrow();
        episodes.forEach(episode -> episode.endAfter(frames));
    }

    /** Writes the result files, after the last frame. */
    RunResult finish() throws IOException {
        List<EpisodeRecorder> finished = List.copyOf(logs);
        close();
        finished.forEach(run::add);
        return run.finish(scenario.asRun(1, played, faults.history()));
    }

    @Override
    public void close() {
        while (!episodes.isEmpty()) {
            episodes.remove(0).close();
        }
        while (!logs.isEmpty()) {
            logs.remove(0).close();
        }
    }

    private LiveFrame.SchemeFrame play(int index, List<Fault> schedule) {
        Episode episode = episodes.get(index);
        episode.setFaults(schedule);
        FrameRecord frame = episode.next();
        logs.get(index).add(frame);
        return new LiveFrame.SchemeFrame(
                episode.info().scheme().name(),
                episode.info().leadNs(),
                episode.info().hasRate(),
                episode.info().scenario().periods(),
                frame,
                episode.schedule(schedule),
                nodes(episode, frame),
                linkBytes(frame.traffic()),
                hops.stream().collect(Collectors.toMap(hop -> hop, episode::waitingBytes)),
                episode.info().scenario().network().serving());
    }

    private SortedMap<NodeId, NodeState> nodes(Episode episode, FrameRecord frame) {
        SortedMap<NodeId, NodeState> nodes = new TreeMap<>();
        for (NodeId node : scenario.graph().nodes()) {
            nodes.put(node, episode.isRunning(node) ? NodeState.RUNNING : NodeState.CRASHED);
        }
        for (Fault outage : frame.outages()) {
            if (outage.forNs() == null && outage.effect() instanceof Fault.Crash crash) {
                nodes.put(crash.node(), NodeState.LOST);
            }
        }
        return nodes;
    }

    private Map<Hop, Long> linkBytes(Traffic traffic) {
        Map<Hop, Long> bytes = new HashMap<>();
        for (Hop link : hops) {
            Traffic.KINDS.forEach(
                    kind -> bytes.merge(link, traffic.of(link, kind).messageBytes(), Long::sum));
        }
        return bytes;
    }
}
