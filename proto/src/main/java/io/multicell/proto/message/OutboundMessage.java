package io.multicell.proto.message;

import com.google.protobuf.ByteString;
import io.multicell.proto.codec.BitWriter;
import io.multicell.proto.wire.Acknowledgement;
import io.multicell.proto.wire.BackhaulMessage;
import io.multicell.proto.wire.Decision;
import io.multicell.proto.wire.Heartbeat;
import io.multicell.proto.wire.Hello;
import io.multicell.proto.wire.Kind;
import io.multicell.proto.wire.PeerMessage;
import io.multicell.proto.wire.Report;
import io.multicell.proto.wire.Share;
import io.multicell.proto.wire.StandingCaps;
import io.multicell.proto.wire.Statistics;
import java.util.List;
import java.util.OptionalInt;

/** A message ready for a link, with what each kind of traffic takes of it. */
public record OutboundMessage(BackhaulMessage message, byte[] bytes, List<Share> shares) {

    /** Where all users always have one modulation. */
    public static OutboundMessage report(int frame, BitWriter csi, BitWriter symbols) {
        return report(frame, csi, symbols, ByteString.EMPTY);
    }

    /**
     * The one message of two kinds: the symbols and their modulations count as symbols, and all the rest as CSI. A report for a frame
     * before the first is one-off, and counts as statistics.
     */
    public static OutboundMessage report(int frame, BitWriter csi, BitWriter symbols, ByteString modulations) {
        Report.Builder report = Report.newBuilder().setFrame(frame).setCsi(csi.toBytes());
        Kind kind = frame < 0 ? Kind.KIND_STATISTICS : Kind.KIND_CSI;
        OutboundMessage alone = of(BackhaulMessage.newBuilder().setReport(report), kind, csi.bits());
        if (symbols.bits() == 0) {
            return alone;
        }
        BackhaulMessage both = BackhaulMessage.newBuilder()
                .setReport(report.setSymbols(symbols.toBytes()).setModulations(modulations))
                .build();
        byte[] bytes = Checksum.seal(both);
        if (frame < 0) {
            return new OutboundMessage(both, bytes, List.of(share(kind, csi.bits() + symbols.bits(), bytes.length)));
        }
        Share added = share(Kind.KIND_SYMBOLS, symbols.bits(), bytes.length - alone.bytes.length);
        return new OutboundMessage(both, bytes, List.of(alone.shares.get(0), added));
    }

    /** For a carrier of one subband. */
    public static OutboundMessage decision(int frame, long cells, int backOffDb, BitWriter payload) {
        return decision(frame, cells, backOffDb, ByteString.EMPTY, ByteString.EMPTY, payload);
    }

    public static OutboundMessage decision(
            int frame,
            long cells,
            int backOffDb,
            ByteString subbandBackOffDb,
            ByteString modulations,
            BitWriter payload) {
        Decision.Builder decision = Decision.newBuilder()
                .setFrame(frame)
                .setCells(cells)
                .setBackOffDb(backOffDb)
                .setSubbandBackOffDb(subbandBackOffDb)
                .setModulations(modulations)
                .setPayload(payload.toBytes());
        // An unscored frame's decision is one-off, as its report is.
        Kind kind = frame < 0 ? Kind.KIND_STATISTICS : Kind.KIND_DECISION;
        return of(BackhaulMessage.newBuilder().setDecision(decision), kind, payload.bits());
    }

    public static OutboundMessage statistics(long issuedNs, BitWriter payload) {
        Statistics.Builder statistics =
                Statistics.newBuilder().setIssuedNs(issuedNs).setPayload(payload.toBytes());
        return of(BackhaulMessage.newBuilder().setStatistics(statistics), Kind.KIND_STATISTICS, payload.bits());
    }

    /** The same statistics, saying whether their sender follows another coordinator than the one that gets them. */
    public OutboundMessage followingOther(boolean other) {
        return of(
                BackhaulMessage.newBuilder()
                        .setStatistics(message.getStatistics().toBuilder().setFollowsOther(other)),
                Kind.KIND_STATISTICS,
                (int) shares.get(0).getPayloadBits() + 1);
    }

    public static OutboundMessage standingCaps(long issuedNs, long cells, int backOffDb, BitWriter payload) {
        StandingCaps.Builder caps = StandingCaps.newBuilder()
                .setIssuedNs(issuedNs)
                .setCells(cells)
                .setBackOffDb(backOffDb)
                .setPayload(payload.toBytes());
        return of(BackhaulMessage.newBuilder().setStandingCaps(caps), Kind.KIND_STATISTICS, payload.bits());
    }

    public static OutboundMessage acknowledgement(long issuedNs) {
        BitWriter payload = new BitWriter();
        payload.write(issuedNs, Long.SIZE);
        Acknowledgement.Builder acknowledgement = Acknowledgement.newBuilder().setPayload(payload.toBytes());
        return of(BackhaulMessage.newBuilder().setAcknowledgement(acknowledgement), Kind.KIND_CONTROL, payload.bits());
    }

    public static OutboundMessage hello() {
        return of(BackhaulMessage.newBuilder().setHello(Hello.getDefaultInstance()), Kind.KIND_CONTROL, 0);
    }

    /** Its payload is the time and one bit. */
    public static OutboundMessage heartbeat(long issuedNs, boolean ready) {
        Heartbeat.Builder heartbeat =
                Heartbeat.newBuilder().setIssuedNs(issuedNs).setReady(ready);
        return of(BackhaulMessage.newBuilder().setHeartbeat(heartbeat), Kind.KIND_CONTROL, Long.SIZE + 1);
    }

    /**
     * One hop of an agent's message. It is one-off, and counts as statistics, if it is for a frame before the first, or
     * names no frame and goes onto a link before the first.
     */
    public static OutboundMessage peer(long nowNs, PeerMessage message) {
        Kind kind = (message.hasFrame() ? message.getFrame() : nowNs) < 0 ? Kind.KIND_STATISTICS : Kind.KIND_PEER;
        return of(
                BackhaulMessage.newBuilder().setPeer(message),
                kind,
                Byte.SIZE * message.getPayload().size());
    }

    /** The frame of a report, a decision or agents' exchanges. */
    public OptionalInt frame() {
        return switch (message.getBodyCase()) {
            case REPORT -> OptionalInt.of(message.getReport().getFrame());
            case DECISION -> OptionalInt.of(message.getDecision().getFrame());
            case PEER ->
                message.getPeer().hasFrame() ? OptionalInt.of(message.getPeer().getFrame()) : OptionalInt.empty();
            default -> OptionalInt.empty();
        };
    }

    private static OutboundMessage of(BackhaulMessage.Builder body, Kind kind, int payloadBits) {
        BackhaulMessage message = body.build();
        byte[] bytes = Checksum.seal(message);
        return new OutboundMessage(message, bytes, List.of(share(kind, payloadBits, bytes.length)));
    }

    private static Share share(Kind kind, int payloadBits, int messageBytes) {
        return Share.newBuilder()
                .setKind(kind)
                .setPayloadBits(payloadBits)
                .setMessageBytes(messageBytes)
                .build();
    }
}
