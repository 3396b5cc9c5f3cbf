package io.multicell.emulator.live;

import static io.multicell.engine.results.Numbers.milliseconds;
import static io.multicell.engine.results.Numbers.rounded;

import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.Border;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.engine.results.Numbers;
import io.multicell.engine.run.FrameRecord;
import io.multicell.input.Names;
import io.multicell.proto.wire.Burst;
import io.multicell.proto.wire.Kind;
import io.multicell.proto.wire.LinkState;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The cluster's recent past, as GET /api/state gives it. Thread-safe; a reader holds up the cluster only to copy. */
final class LiveState {
    static final int FRAMES_KEPT = 600;
    /** Bit rates are means over so many frames. */
    private static final int RATE_FRAMES = 10;

    /** @param schemes each one's part of the document */
    private record Past(int frame, List<Map<String, @Nullable Object>> schemes) {}

    private final Scenario scenario;
    private final Deque<Past> past = new ArrayDeque<>();
    private final Deque<List<Map<Hop, Long>>> linkBytes = new ArrayDeque<>();
    private @Nullable LiveFrame latest;

    LiveState(Scenario scenario) {
        this.scenario = scenario;
    }

    synchronized void add(LiveFrame liveFrame) {
        latest = liveFrame;
        List<Map<String, @Nullable Object>> frames =
                liveFrame.schemeFrames().stream().map(LiveState::frame).toList();
        keep(past, new Past(liveFrame.frame(), frames), FRAMES_KEPT);
        keep(
                linkBytes,
                liveFrame.schemeFrames().stream()
                        .map(LiveFrame.SchemeFrame::linkBytes)
                        .toList(),
                RATE_FRAMES);
    }

    /** Null before the first frame. */
    @Nullable
    Map<String, Object> state(long afterFrame) {
        LiveFrame liveFrame;
        List<Past> frames;
        List<List<Map<Hop, Long>>> bytes;
        synchronized (this) {
            liveFrame = latest;
            frames = past.stream().filter(frame -> frame.frame() > afterFrame).toList();
            bytes = List.copyOf(linkBytes);
        }
        return liveFrame == null ? null : state(liveFrame, frames, bytes);
    }

    private Map<String, Object> state(LiveFrame liveFrame, List<Past> frames, List<List<Map<Hop, Long>>> bytes) {
        Map<String, Object> state = new LinkedHashMap<>();
        state.put("format", 1);
        state.put("frame", liveFrame.frame());
        state.put("time_ms", milliseconds(liveFrame.startNs()));
        state.put("frame_ms", milliseconds(scenario.frame().durationNs()));
        state.put("topology", Names.word(scenario.topology()));
        state.put("schemes", scenario.schemes().stream().map(Scheme::name).toList());
        state.put(
                "lead_ms",
                byScheme(schemeFrame ->
                        milliseconds(liveFrame.schemeFrames().get(schemeFrame).leadNs())));
        state.put(
                "nodes",
                scenario.graph().nodes().stream()
                        .map(node -> node(node, liveFrame))
                        .toList());
        state.put(
                "clusters",
                scenario.graphs().stream()
                        .map(cluster ->
                                cluster.nodes().stream().map(NodeId::toString).toList())
                        .toList());
        state.put(
                "links",
                scenario.graph().links().stream()
                        .map(link -> link(link, liveFrame, bytes))
                        .toList());
        state.put("sites", sites());
        state.put(
                "shared_links",
                scenario.links().borders().stream()
                        .map(border -> sharedLink(border, liveFrame, bytes))
                        .toList());
        state.put(
                "frames",
                byScheme(schemeFrame -> frames.stream()
                        .map(frame -> frame.schemes().get(schemeFrame))
                        .toList()));
        return state;
    }

    private Map<String, Object> node(NodeId node, LiveFrame liveFrame) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("node", node.toString());
        fields.put(
                "schemes",
                byScheme(schemeFrame -> Names.word(liveFrame
                        .schemeFrames()
                        .get(schemeFrame)
                        .nodes()
                        .getOrDefault(node, LiveFrame.NodeState.LOST))));
        return fields;
    }

    private Map<String, Object> link(LinkId link, LiveFrame liveFrame, List<List<Map<Hop, Long>>> bytes) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("link", link.toString());
        fields.put("from", link.from().toString());
        fields.put("to", link.to().toString());
        fields.put("on_site", scenario.links().isOnSite(link));
        fields.put("schemes", conditionsByScheme(link, liveFrame, bytes));
        return fields;
    }

    private Map<String, List<String>> sites() {
        Map<String, List<String>> sites = new LinkedHashMap<>();
        scenario.nodeSites()
                .forEach((node, site) -> sites.computeIfAbsent(site.toString(), same -> new ArrayList<>())
                        .add(node.toString()));
        return sites;
    }

    private Map<String, Object> sharedLink(Border border, LiveFrame liveFrame, List<List<Map<Hop, Long>>> bytes) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", border.name());
        fields.put(
                "nodes", border.nodes().stream().sorted().map(NodeId::toString).toList());
        fields.put("outward", conditionsByScheme(border.outward(), liveFrame, bytes));
        fields.put("inward", conditionsByScheme(border.inward(), liveFrame, bytes));
        return fields;
    }

    private Map<String, Object> conditionsByScheme(Hop link, LiveFrame liveFrame, List<List<Map<Hop, Long>>> bytes) {
        double windowS = bytes.size() * (scenario.frame().durationNs() / 1e9);
        return byScheme(schemeFrame -> {
            long sent = bytes.stream()
                    .mapToLong(frame -> frame.get(schemeFrame).getOrDefault(link, 0L))
                    .sum();
            FaultSchedule schedule = liveFrame.schemeFrames().get(schemeFrame).schedule();
            LinkState.Builder now = schedule.stateOf(link, liveFrame.startNs());
            LinkState.Builder healthy =
                    new FaultSchedule(schedule.base(), List.of()).stateOf(link, liveFrame.startNs());
            Map<String, @Nullable Object> conditions = conditions(now, 8 * sent / windowS);
            conditions.put("faulted", !now.build().equals(healthy.build()));
            conditions.put(
                    "waiting_bytes",
                    liveFrame.schemeFrames().get(schemeFrame).waitingBytes().get(link));
            return conditions;
        });
    }

    private static Map<String, @Nullable Object> conditions(LinkState.Builder link, double sentBps) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("sent_bps", rounded(sentBps));
        fields.put("delay_ms", milliseconds(link.getDelayNs()));
        fields.put("jitter_ms", milliseconds(link.getJitterNs()));
        double loss = link.getLoss();
        for (Burst burst : link.getBurstsList()) {
            loss += (1 - loss) * burst.getShare();
        }
        fields.put("loss", rounded(loss));
        fields.put(
                "burst_ms",
                milliseconds(link.getBurstsList().stream()
                        .mapToLong(Burst::getMeanNs)
                        .max()
                        .orElse(0)));
        fields.put("rate_bps", link.getRateBps() == LinkConditions.UNLIMITED ? null : Math.max(0, link.getRateBps()));
        fields.put("queue_bytes", link.getQueueBytes());
        fields.put("duplicate", rounded(link.getDuplicate()));
        fields.put("corrupt", rounded(link.getCorrupt()));
        fields.put("partitioned", link.getPartitioned());
        return fields;
    }

    private static Map<String, @Nullable Object> frame(LiveFrame.SchemeFrame schemeFrame) {
        FrameRecord frame = schemeFrame.record();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("frame", frame.frame());
        fields.put("time_ms", milliseconds(frame.startNs()));
        fields.put("power_dbm", frame.powerW() == 0 ? null : rounded(Numbers.dbm(frame.powerW())));
        fields.put("ser", rounded((double) frame.symbolErrors() / frame.symbols()));
        fields.put("rate_mean", schemeFrame.hasRate() ? rounded(frame.meanRate()) : null);
        fields.put("rate_from_margin", schemeFrame.hasRate() ? rounded(frame.rateFromMargin()) : null);
        fields.put(
                "bler",
                schemeFrame.hasCode()
                        ? rounded((double) frame.blockErrors() / frame.blocks().size())
                        : null);
        fields.put("throughput_mean", schemeFrame.hasCode() ? rounded(schemeFrame.meanThroughput()) : null);
        fields.put("target_met", rounded((double) frame.targetMet() / frame.symbols()));
        fields.put("payload_bits", schemeFrame.payloadBits());
        fields.put("peer_bits", frame.traffic().of(Kind.KIND_PEER).payloadBits());
        fields.put("on_site_bits", schemeFrame.onSiteBits());
        fields.put("message_bytes", frame.traffic().messageBytes());
        fields.put(
                "faults",
                schemeFrame.schedule().faults().stream()
                        .filter(fault -> fault.atNs() <= frame.startNs() && frame.startNs() < fault.endNs())
                        .count());
        fields.put(
                "modes",
                frame.stations().stream().map(station -> station.mode().label()).toList());
        List<FrameRecord.Station> stations = frame.stations();
        fields.put(
                "by_standby",
                stations.stream().map(FrameRecord.Station::byStandby).toList());
        fields.put(
                "decision_cells",
                frame.stations().stream()
                        .map(FrameRecord.Station::decisionCells)
                        .toList());
        return fields;
    }

    private Map<String, Object> byScheme(IntFunction<Object> ofLane) {
        Map<String, Object> schemes = new LinkedHashMap<>();
        IntStream.range(0, scenario.schemes().size())
                .forEach(schemeFrame ->
                        schemes.put(scenario.schemes().get(schemeFrame).name(), ofLane.apply(schemeFrame)));
        return schemes;
    }

    private static <T> void keep(Deque<T> window, T newest, int size) {
        if (window.size() == size) {
            window.removeFirst();
        }
        window.addLast(newest);
    }
}
