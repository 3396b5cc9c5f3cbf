package io.multicell.bsnode;

import io.multicell.backhaul.node.Effects;
import io.multicell.controller.CellDecision;
import io.multicell.controller.exchange.LocalMeasurement;
import io.multicell.controller.exchange.NodeSetup;
import io.multicell.controller.exchange.Outcomes;
import io.multicell.controller.exchange.Sharing;
import io.multicell.controller.exchange.TransmitSignal;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.wire.Transmission;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Chooses what to radiate in a frame: by the newest valid answer, else the fallback, else nothing. */
final class Transmitter {
    private final NodeSetup setup;
    private final FramePrecoder precoder;
    /** By the time from which each applies. Those for later frames wait here. */
    private final NavigableMap<Long, CellDecision> decisions = new TreeMap<>();

    Transmitter(NodeSetup setup, FramePrecoder precoder) {
        this.setup = setup;
        this.precoder = precoder;
    }

    void hold(CellDecision decision) {
        decisions.put(decision.fromNs(), decision);
    }

    boolean isValid(CellDecision decision, long nowNs) {
        return nowNs < decision.fromNs() + setup.exchange().lifetimeNs(setup);
    }

    Transmission transmit(long nowNs, LocalMeasurement local, Effects effects) {
        CellDecision decision = decisionAt(nowNs);
        Transmission decided = decision == null ? null : follow(decision, local, effects);
        if (decided != null) {
            return decided;
        }
        return alone(local, setup.shares(Sharing.STATISTICS), effects);
    }

    /** @param fallback false if solving alone is the scheme itself */
    Transmission alone(LocalMeasurement local, boolean fallback, Effects effects) {
        if (fallback && setup.settings().getSilentFallback()) {
            return TransmitSignal.SILENCE.toWire().setFallback(true).build();
        }
        Outcome<TransmitSignal> alone = local.solveAlone(precoder);
        effects.solved(Outcomes.record(alone, true));
        TransmitSignal signal = alone.value();
        return (signal == null ? TransmitSignal.SILENCE : signal)
                .toWire()
                .setFallback(fallback)
                .setBackOffDb(alone.backOffDb())
                .build();
    }

    private @Nullable CellDecision decisionAt(long nowNs) {
        Map.Entry<Long, CellDecision> newest = decisions.floorEntry(nowNs);
        if (newest == null) {
            return null;
        }
        decisions.headMap(newest.getKey()).clear();
        return isValid(newest.getValue(), nowNs) ? newest.getValue() : null;
    }

    /** Null if the answer is a plan under which the local problem has no solution. */
    private @Nullable Transmission follow(CellDecision decision, LocalMeasurement local, Effects effects) {
        Outcome<TransmitSignal> outcome = decision.payload().signal(local, precoder);
        boolean plan = decision.payload().isPlan();
        if (plan) {
            effects.solved(Outcomes.record(outcome, true));
        }
        TransmitSignal signal = outcome.value();
        if (signal == null) {
            return null;
        }
        Transmission.Builder wire = signal.toWire()
                .setDecisionCells(decision.cells().mask())
                .setBackOffDb(plan ? outcome.backOffDb() : decision.backOffDb())
                .setPlanBackOffDb(plan ? decision.backOffDb() : 0);
        if (setup.shares(Sharing.CSI)) {
            wire.setDecisionFrame(decision.frame(setup));
        }
        return wire.build();
    }
}
