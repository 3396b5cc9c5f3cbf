package io.multicell.emulator.live;

import io.multicell.backhaul.link.BorderSide;
import io.multicell.backhaul.link.Hop;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.meter.Tally;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.air.Reception;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.run.FrameRecord;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import io.prometheus.metrics.core.metrics.Counter;
import io.prometheus.metrics.core.metrics.Gauge;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;

/** What Prometheus scrapes. Thread-safe. */
final class Metrics {
    private static final String SCHEME = "scheme";

    private final PrometheusRegistry registry = new PrometheusRegistry();
    private final Gauge time = gauge("virtual_time_seconds", "Start of the latest frame");
    private final Gauge faults = gauge("faults_active", "Faults in force");
    private final Gauge power = gauge("power_watts", "Of all base stations in the latest frame", SCHEME);
    private final Gauge rate = gauge("rate_mean", "Of users in the latest frame, in bit/s/Hz", SCHEME);
    private final Gauge fromMargin =
            gauge("rate_from_margin", "Share of users under a symbol-level fallback in the latest frame", SCHEME);
    private final Gauge throughput = gauge("throughput_mean", "Of users in the latest frame, in bit/s/Hz", SCHEME);
    private final Gauge nodeUp = gauge("node_up", "1 if the node is running", SCHEME, "node");
    private final Counter frames = counter("frames", "Frames played", SCHEME);
    private final Counter symbols = counter("symbols", "Symbols for all users", SCHEME);
    private final Counter errors = counter("symbol_errors", "Symbols detected wrongly", SCHEME);
    private final Counter blocks = counter("blocks", "Transport blocks for all users", SCHEME);
    private final Counter blockErrors = counter("block_errors", "Blocks not decoded to what was sent", SCHEME);
    private final Counter delivered = counter("delivered_bits", "Bits of the blocks that were decoded", SCHEME);
    private final Counter targetMet = counter("symbols_target_met", "Symbols that met the SINR target", SCHEME);
    private final Counter events = counter("station_frames", "Base-station frames with an event", SCHEME, "event");
    private final Counter payload = counter("payload_bits", "Payload sent", SCHEME, "kind");
    private final Counter bytes = counter("message_bytes", "Serialised messages sent", SCHEME, "link");
    private final Counter messages = counter("messages", "Messages that have met their fate", SCHEME, "fate");

    private final Counter cellSymbols = counter("cell_symbols", "Symbols for a cell's users", SCHEME, "cell");
    private final Counter cellErrors = counter("cell_symbol_errors", "Those detected wrongly", SCHEME, "cell");
    private final Counter cellBlocks = counter("cell_blocks", "Transport blocks for a cell's users", SCHEME, "cell");
    private final Counter cellBlockErrors = counter("cell_block_errors", "Those not decoded", SCHEME, "cell");
    private final HopMetrics links = new HopMetrics("link");
    /** Apart from the links', so that a sum over links counts each message once. */
    private final HopMetrics sharedLinks = new HopMetrics("shared_link");

    private final Counter sharedBytes =
            counter("shared_link_bytes", "Serialised messages that reached it", SCHEME, "link");

    /** The queues, transit times and drops of one kind of link. */
    private final class HopMetrics {
        private final Gauge queue;
        private final Counter transit;
        private final Counter arrivals;
        private final Counter drops;

        HopMetrics(String kind) {
            queue = gauge(kind + "_queue_bytes", "Waiting at the latest frame's start", SCHEME, "link");
            transit = counter(kind + "_transit_seconds", "Sum of the arrivals' transit times", SCHEME, "link");
            arrivals = counter(kind + "_arrivals", "Messages that came through", SCHEME, "link");
            drops = counter(kind + "_drops", "Messages dropped, for any cause", SCHEME, "link");
        }

        void add(String scheme, Hop hop, long waitingBytes, Tally tally) {
            String name = hop.toString();
            queue.labelValues(scheme, name).set((double) waitingBytes);
            transit.labelValues(scheme, name).inc(tally.transitSumNs() / 1e9);
            arrivals.labelValues(scheme, name).inc(tally.transits());
            drops.labelValues(scheme, name).inc(tally.dropped());
        }
    }

    void add(LiveFrame liveFrame) {
        time.set(liveFrame.startNs() / 1e9);
        faults.set((double) liveFrame.activeFaults());
        liveFrame.schemeFrames().forEach(this::add);
    }

    HttpReply scrape() throws IOException {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        PrometheusTextFormatWriter.create().write(text, registry.scrape());
        return HttpReply.of(PrometheusTextFormatWriter.CONTENT_TYPE, text.toByteArray());
    }

    private void add(LiveFrame.SchemeFrame schemeFrame) {
        String scheme = schemeFrame.scheme();
        FrameRecord frame = schemeFrame.record();
        power.labelValues(scheme).set(frame.powerW());
        if (schemeFrame.hasRate()) {
            rate.labelValues(scheme).set(frame.meanRate());
            fromMargin.labelValues(scheme).set(frame.rateFromMargin());
        }
        if (schemeFrame.hasCode()) {
            throughput.labelValues(scheme).set(schemeFrame.meanThroughput());
            blocks.labelValues(scheme).inc(frame.blocks().size());
            blockErrors.labelValues(scheme).inc(frame.blockErrors());
            delivered.labelValues(scheme).inc(frame.deliveredBits());
        }
        schemeFrame
                .nodes()
                .forEach((node, state) ->
                        nodeUp.labelValues(scheme, node.toString()).set(state == LiveFrame.NodeState.RUNNING ? 1 : 0));
        frames.labelValues(scheme).inc();
        symbols.labelValues(scheme).inc(frame.symbols());
        errors.labelValues(scheme).inc(frame.symbolErrors());
        targetMet.labelValues(scheme).inc(frame.targetMet());
        for (StationEvent event : StationEvent.values()) {
            events.labelValues(scheme, event.label()).inc(event.stationsIn(frame));
        }
        Traffic traffic = frame.traffic();
        for (Kind kind : Traffic.KINDS) {
            payload.labelValues(scheme, Traffic.label(kind))
                    .inc(traffic.of(kind).payloadBits());
        }
        schemeFrame
                .linkBytes()
                .forEach((link, sent) -> (link instanceof BorderSide ? sharedBytes : bytes)
                        .labelValues(scheme, link.toString())
                        .inc(sent));
        schemeFrame
                .waitingBytes()
                .forEach((hop, waiting) -> (hop instanceof BorderSide ? sharedLinks : links)
                        .add(scheme, hop, waiting, traffic.messagesOf(hop)));
        addCells(schemeFrame);
        messages.labelValues(scheme, "delivered").inc(traffic.messages(tally -> tally.count(Fate.FATE_DELIVERED)));
        messages.labelValues(scheme, "late").inc(traffic.messages(tally -> tally.count(Fate.FATE_LATE)));
        messages.labelValues(scheme, "dropped").inc(traffic.messages(Tally::dropped));
    }

    private void addCells(LiveFrame.SchemeFrame schemeFrame) {
        String scheme = schemeFrame.scheme();
        FrameRecord frame = schemeFrame.record();
        for (int user = 0; user < frame.users().size(); user++) {
            String cell = NodeId.station(schemeFrame.serving().get(user)).toString();
            Reception reception = frame.users().get(user);
            cellSymbols.labelValues(scheme, cell).inc(reception.symbols().indices().length);
            cellErrors.labelValues(scheme, cell).inc(reception.errors());
            if (schemeFrame.hasCode()) {
                cellBlocks.labelValues(scheme, cell).inc();
                cellBlockErrors
                        .labelValues(scheme, cell)
                        .inc(frame.blocks().get(user).decoded() ? 0 : 1);
            }
        }
    }

    private Gauge gauge(String name, String help, String... labels) {
        return Gauge.builder()
                .name("multicell_" + name)
                .help(help)
                .labelNames(labels)
                .withoutExemplars()
                .register(registry);
    }

    private Counter counter(String name, String help, String... labels) {
        return Counter.builder()
                .name("multicell_" + name + "_total")
                .help(help)
                .labelNames(labels)
                .withoutExemplars()
                .register(registry);
    }
}
