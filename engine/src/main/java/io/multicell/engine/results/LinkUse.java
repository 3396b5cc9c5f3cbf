package io.multicell.engine.results;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.controller.ProtocolTiming;
import io.multicell.engine.run.FrameRecord;
import io.multicell.proto.wire.Kind;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.Keys;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToLongFunction;

/** What one scheme's frames sent on the links, and the rates and loads that follow. */
public final class LinkUse {
    private final Scenario scenario;
    private final Traffic traffic = new Traffic();
    /** By link: the message bytes that faults and missed messages kept from being sent. */
    private final Map<LinkId, Long> unsentBytes = new HashMap<>();

    private long frames;

    LinkUse(Scenario scenario) {
        this.scenario = scenario;
    }

    /** Takes in a frame of the first drop, before any other drop. */
    void add(FrameRecord frame) {
        frames++;
        traffic.add(frame.traffic());
        frame.undisturbedBytes().forEach((link, bytes) -> {
            long unsent = bytes - traffic.frameBytes(link);
            // What went by a standby in the controller's place counts once, on the controller's link.
            unsentBytes.put(link, link.touchesStandby() ? unsent : Math.max(0, unsent));
        });
    }

    /** Takes in another drop. */
    void add(LinkUse other) {
        frames += other.frames;
        traffic.add(other.traffic);
        other.unsentBytes.forEach((link, bytes) -> unsentBytes.merge(link, bytes, Long::sum));
    }

    Traffic traffic() {
        return traffic;
    }

    /** Payload that base stations send, as a mean over frames. */
    public double upBitsPerFrame() {
        return (double) (traffic.of(Kind.KIND_CSI).payloadBits()
                        + traffic.of(Kind.KIND_SYMBOLS).payloadBits()
                        + traffic.over(link -> link.from().isStation(), Kind.KIND_PEER)
                                .payloadBits())
                / frames;
    }

    public double downBitsPerFrame() {
        return (double) (traffic.of(Kind.KIND_DECISION).payloadBits()
                        + traffic.over(link -> !link.from().isStation(), Kind.KIND_PEER)
                                .payloadBits())
                / frames;
    }

    /** Of reports, decisions and peer messages. */
    public double messageBytesPerFrame() {
        return (double) (traffic.messageBytes() - oneOffMessageBytes()) / frames;
    }

    /** The same messages as a rate, over all links that leave a site. */
    public double backhaulBitsPerSecond() {
        return 8e9 * backhaulBytesPerFrame() / scenario.frame().durationNs();
    }

    /** The same, over the links within sites. */
    public double onSiteBitsPerSecond() {
        return 8e9 * onSite(traffic::frameBytes) / frames / scenario.frame().durationNs();
    }

    /** Of reports, decisions and peer messages within sites, over the whole run. */
    long onSitePayloadBits() {
        return onSite(traffic::framePayloadBits);
    }

    public double onSiteBitsPerFrame() {
        return (double) onSitePayloadBits() / frames;
    }

    /** The same kinds' payload on links that leave a site, as a mean over frames. */
    double backhaulBitsPerFrame() {
        long bits = scenario.graph().links().stream()
                .mapToLong(traffic::framePayloadBits)
                .sum();
        return (double) (bits - onSitePayloadBits()) / frames;
    }

    /** The backhaul's message rate, with what faults and missed messages kept from being sent. It is what its links must carry. */
    double backhaulLoadBps() {
        long unsent = unsentBytes.values().stream().mapToLong(Long::longValue).sum()
                - onSite(link -> unsentBytes.getOrDefault(link, 0L));
        double heartbeatsBps = scenario.graph().links().stream()
                .filter(link -> !scenario.links().isOnSite(link))
                .mapToDouble(this::heartbeatsBps)
                .sum();
        return 8e9
                        * (backhaulBytesPerFrame() + (double) unsent / frames)
                        / scenario.frame().durationNs()
                + heartbeatsBps;
    }

    private double backhaulBytesPerFrame() {
        return (double) (traffic.messageBytes() - oneOffMessageBytes() - onSite(traffic::frameBytes)) / frames;
    }

    private long onSite(ToLongFunction<LinkId> amount) {
        return scenario.links().onSite().keySet().stream().mapToLong(amount).sum();
    }

    /** One link's part of that load. */
    double loadBps(LinkId link) {
        long bytes = traffic.frameBytes(link) + unsentBytes.getOrDefault(link, 0L);
        return 8e9 * bytes / frames / scenario.frame().durationNs() + heartbeatsBps(link);
    }

    /** Of all control messages, only these load a link for good. A scheme that uses no backhaul sends none. */
    private double heartbeatsBps(LinkId link) {
        return scenario.get(Keys.STANDBY) == Keys.Standby.NONE
                        || link.from().isStation()
                        || traffic.of(link, Kind.KIND_CONTROL).sent() == 0
                ? 0
                : ProtocolTiming.heartbeatBps(scenario.heartbeatNs());
    }

    /** The payload alone of the messages that were sent on the backhaul. */
    public double payloadBitsPerSecond() {
        return 1e9 * backhaulBitsPerFrame() / scenario.frame().durationNs();
    }

    /** Of statistics and control, over the whole run. */
    public long oneOffMessageBytes() {
        return traffic.of(Kind.KIND_STATISTICS).messageBytes()
                + traffic.of(Kind.KIND_CONTROL).messageBytes();
    }
}
