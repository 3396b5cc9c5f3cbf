package io.multicell.backhaul.grpc.server;

import io.multicell.backhaul.link.Topology;
import io.multicell.proto.message.UnknownSettings;
import io.multicell.proto.wire.Claim;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.NodeStatus;
import io.multicell.proto.wire.Notice;
import io.multicell.proto.wire.Order;
import io.multicell.proto.wire.Parcel;
import io.multicell.proto.wire.Step;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** All that a node holds for one emulator, from its claim to the end of its stream. */
final class Lease implements AutoCloseable {
    /** As many as a run may have threads. */
    static final int MAX_SESSIONS = 1024;

    private final NodeContext context;
    private final String run;
    private final Claim claim;
    private final Consumer<Notice> emulator;
    private final Runnable evict;
    private final PeerConnections peerConnections;
    private final Map<Integer, HostedSession> sessions = new HashMap<>();
    private long heardNs = System.nanoTime();

    /** @param evict ends the emulator's stream, which closes this */
    Lease(NodeContext context, String run, Claim claim, Consumer<Notice> emulator, Runnable evict) {
        this.context = context;
        this.run = run;
        this.claim = claim;
        this.emulator = emulator;
        this.evict = evict;
        peerConnections = new PeerConnections(context, run, claim.getPeersMap());
        // Earlier refusals are not this run's.
        context.refusals().take();
        report(false);
    }

    String run() {
        return run;
    }

    boolean yieldsTo(String otherRun, Claim other) {
        return run.equals(otherRun)
                ? other.getAttempt() > claim.getAttempt()
                : System.nanoTime() - heardNs > claim.getLeaseNs();
    }

    void evict() {
        evict.run();
    }

    void handle(Order order) {
        heardNs = System.nanoTime();
        int session = order.getSession();
        switch (order.getBodyCase()) {
            case PING -> report(false);
            case OPEN -> open(session, order.getOpen());
            case STEP -> step(session, order.getStep());
            case CLOSE -> {
                Optional.ofNullable(sessions.remove(session)).ifPresent(HostedSession::close);
                report(false);
            }
            case FORGET_PEER -> peerConnections.cut(order.getForgetPeer());
            case SETTLE ->
                peerConnections.finishAllBut(
                        sessions.values().stream().map(HostedSession::scheme).collect(Collectors.toSet()),
                        () -> report(true));
            case READ_CLOCK ->
                emulator.accept(Notice.newBuilder()
                        .setSession(session)
                        .setClockReading(order.getReadClock())
                        .setClockNs(context.clock().getAsLong())
                        .build());
            case CLAIM, BODY_NOT_SET -> context.refusals().add("a malformed order");
        }
    }

    void receive(Parcel parcel) {
        HostedSession session = sessions.get(parcel.getSession());
        if (!parcel.hasEnvelope()) {
            context.refusals().add("a malformed backhaul message");
        } else if (session == null) {
            context.refusals().add("a stale backhaul message");
        } else {
            session.hold(parcel.getEnvelope());
        }
    }

    @Override
    public void close() {
        sessions.values().forEach(HostedSession::close);
        peerConnections.close();
    }

    private void open(int id, NodeSettings settings) {
        if (sessions.containsKey(id)) {
            refuse(id, "a session that is already open");
        } else if (sessions.size() >= MAX_SESSIONS) {
            refuse(id, "a session past the limit of " + MAX_SESSIONS);
        } else if (!Topology.isWellFormed(settings)
                || !Topology.of(settings).nodes().stream().allMatch(node -> claim.containsPeers(node.number()))) {
            refuse(id, "a session with nodes that have no address");
        } else {
            peerConnections.countBytes(settings.getScheme(), !settings.getTimedWarmUp());
            sessions.put(id, new HostedSession(context, id, settings, peerConnections, emulator));
            emulator.accept(Notice.newBuilder()
                    .setSession(id)
                    .setOpened(UnknownSettings.answer(settings))
                    .build());
        }
    }

    private void step(int id, Step step) {
        HostedSession session = sessions.get(id);
        if (session == null || !session.perform(step)) {
            refuse(id, "a step out of turn");
        }
    }

    private void refuse(int session, String what) {
        context.refusals().add(what);
        emulator.accept(Notice.newBuilder()
                .setSession(session)
                .setFailure("it refused " + what)
                .build());
    }

    private void report(boolean settled) {
        emulator.accept(Notice.newBuilder()
                .setStatus(NodeStatus.newBuilder()
                        .addAllSockets(peerConnections.takeCounts())
                        .setRefused(context.refusals().take())
                        .setSettled(settled))
                .build());
    }
}
