package io.multicell.bsnode;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Effects;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.LocalMeasurement;
import io.multicell.controller.exchange.PowerLimit;
import io.multicell.controller.exchange.SubbandWorkers;
import io.multicell.controller.exchange.TransmitSignal;
import io.multicell.precoding.Status;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.PeerMessage;
import io.multicell.proto.wire.Solve;
import io.multicell.proto.wire.Transmission;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentInput;
import io.multicell.schemes.SchemeError;
import io.multicell.schemes.solver.AgentAdapter;
import io.multicell.schemes.solver.SchemeCall;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs one base station's agent, from its start to its crash or the end of the drop. */
final class AgentHost {
    /** @param signal formed only for a frame that is sent */
    private record Answer(Supplier<TransmitSignal> signal, boolean scaledDown) {}

    private final ClusterProtocol setup;
    private final AgentAdapter adapter;
    private final AgentPort port;
    private final Transmitter transmitter;
    private @Nullable Agent agent;

    AgentHost(
            ClusterProtocol setup,
            AgentAdapter adapter,
            int cell,
            Transmitter transmitter,
            LongFunction<NodeId> relay) {
        this.setup = setup;
        this.adapter = adapter;
        this.transmitter = transmitter;
        port = new AgentPort(setup, cell, relay);
    }

    /** One subband's answer from a new agent of a fallback, which keeps no state and sends nothing. */
    static Outcome<TransmitSignal> solveOnce(AgentAdapter adapter, LocalMeasurement local) {
        NodeSettings settings = local.setup().settings();
        AgentPort port = new AgentPort(
                local.setup(), local.cell(), nowNs -> local.setup().topology().coordinator(local.cell()));
        port.enter(local.setup().frameStartNs(local.frame()), local.frame(), subband(local), new Effects());
        double[][] w = adapter.scheme().create(port).onFrame(MeasuredFrame.of(local));
        if (w == null) {
            return new Outcome<>(Status.INFEASIBLE, null, 0, false);
        }
        Map<Integer, double[]> beams =
                adapter.ownBeams(w, local.cell(), settings.getServingList(), settings.getAntennas());
        return new Outcome<>(Status.OPTIMAL, local.signal(beams), port.wholeBackOffDb(), false);
    }

    /** Makes the agent, unless there is one. */
    void start(long nowNs, Effects effects) {
        if (agent == null) {
            call(
                    "create",
                    nowNs,
                    AgentPort.NO_FRAME,
                    OptionalInt.empty(),
                    effects,
                    () -> agent = adapter.scheme().create(port));
            if (agent == null) {
                throw new SchemeError(adapter.name() + " returned no agent from create");
            }
        }
    }

    /** The exchanges about a frame begin. */
    void measure(long nowNs, List<LocalMeasurement> subbands, Effects effects) {
        for (LocalMeasurement local : subbands) {
            AgentInput input = MeasuredFrame.ahead(local, setup);
            call("onMeasure", nowNs, local.frame(), subband(local), effects, () -> agent().onMeasure(input));
        }
    }

    /** False if it was sent ahead of its frame, and that has started. The agent gets it all the same. */
    boolean receive(long nowNs, NodeId from, PeerMessage message, Effects effects) {
        int sender = message.getSource();
        if (message.getDestination() != port.cell()
                || !port.isPeer(sender)
                || (from.isStation() && setup.topology().cell(from) != sender)) {
            throw new MalformedMessage("the peer message is not from another base station to this one");
        }
        // Without exchanges, no call is about a later frame than the current one.
        int frame = message.hasFrame()
                ? message.getFrame()
                : (int) Math.floorDiv(message.getSentNs(), setup.settings().getFrameNs());
        call(
                "onMessage",
                nowNs,
                frame,
                OptionalInt.empty(),
                effects,
                () -> agent().onMessage(sender, message.getPayload().toByteArray(), message.getSentNs() / 1e9, frame));
        return !message.hasFrame() || message.getAfterFrame() || nowNs <= setup.frameStartNs(frame);
    }

    long wakeNs() {
        return port.nextTimerNs();
    }

    /** A timer that these set for the same instant waits for the deliveries that they cause. */
    void wake(long nowNs, Effects effects) {
        for (AgentPort.AgentTimer timer : port.dueTimers(nowNs)) {
            call("onTimer", nowNs, timer.frame(), OptionalInt.empty(), effects, () -> agent().onTimer(timer.tag()));
        }
    }

    /** By subband. */
    List<Transmission> transmit(long nowNs, List<LocalMeasurement> subbands, Effects effects) {
        List<Transmission> transmissions = new ArrayList<>();
        subbands.forEach(local -> transmissions.add(transmit(nowNs, local, effects)));
        return transmissions;
    }

    private Transmission transmit(long nowNs, LocalMeasurement local, Effects effects) {
        AgentInput input = MeasuredFrame.of(local);
        port.startFrame(local.frame());
        double[][] returned =
                ask("onFrame", nowNs, local.frame(), subband(local), effects, () -> agent().onFrame(input));
        Answer answer = returned == null ? null : checked(returned, local);
        if (!setup.isSent(local.frame())) {
            // Nobody listens to the warm-up.
            return Transmission.getDefaultInstance();
        }
        effects.solved(Solve.newBuilder()
                .setLocal(true)
                .setScaledDown(answer != null && answer.scaledDown() ? 1 : 0)
                .build());
        return answer == null
                ? transmitter.alone(local, true, SubbandWorkers.workspace(), effects)
                : answer.signal()
                        .get()
                        .toWire()
                        .setBackOffDb(port.wholeBackOffDb())
                        .build();
    }

    private Answer checked(double[][] returned, LocalMeasurement local) {
        NodeSettings settings = setup.settings();
        if (settings.getAgentSymbols()) {
            double[][] x = adapter.vectors(returned, local.setup().periods(), settings.getAntennas());
            return new Answer(() -> local.signal(x), PowerLimit.isPassedByOwnVectors(setup, x));
        }
        Map<Integer, double[]> beams =
                adapter.ownBeams(returned, port.cell(), settings.getServingList(), settings.getAntennas());
        return new Answer(() -> local.signal(beams), PowerLimit.isPassedByBeams(setup, beams));
    }

    void close() {
        if (agent != null) {
            SchemeCall.of(adapter.name(), "close", () -> {
                agent().close();
                return true;
            });
        }
    }

    private static OptionalInt subband(LocalMeasurement local) {
        return OptionalInt.of(local.setup().subband());
    }

    private Agent agent() {
        return Objects.requireNonNull(agent);
    }

    private void call(String method, long nowNs, int frame, OptionalInt subband, Effects effects, Runnable body) {
        ask(method, nowNs, frame, subband, effects, () -> {
            body.run();
            return true;
        });
    }

    private <T extends @Nullable Object> T ask(
            String method, long nowNs, int frame, OptionalInt subband, Effects effects, Supplier<T> body) {
        port.enter(nowNs, frame, subband, effects);
        setup.log().enter(nowNs, frame == AgentPort.NO_FRAME ? OptionalInt.empty() : OptionalInt.of(frame));
        try {
            T answer = SchemeCall.of(adapter.name(), method, body);
            if (port.refusal().isPresent()) {
                throw SchemeCall.error(adapter.name(), method, port.refusal().get());
            }
            return answer;
        } finally {
            port.leave();
        }
    }
}
