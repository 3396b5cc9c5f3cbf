package io.multicell.bsnode;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Effects;
import io.multicell.controller.CellDecision;
import io.multicell.controller.CellDecision.SubbandAnswer;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.LocalMeasurement;
import io.multicell.controller.exchange.Outcomes;
import io.multicell.controller.exchange.Sharing;
import io.multicell.controller.exchange.SubbandWorkers;
import io.multicell.controller.exchange.TransmitSignal;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.wire.Transmission;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Chooses what to radiate in each subband of a frame: by the newest valid answer, else the fallback, else nothing. */
final class Transmitter {
    private final ClusterProtocol setup;
    private final SubbandWorkers workers;
    /** The preferred one first. Those for later frames wait here. */
    private final NavigableSet<HeldDecision> decisions;

    private record HeldDecision(CellDecision decision, boolean byStandby) {}

    private record SubbandTransmission(Transmission wire, Effects effects) {}

    Transmitter(ClusterProtocol setup, SubbandWorkers workers) {
        this.setup = setup;
        this.workers = workers;
        Comparator<HeldDecision> newest =
                Comparator.comparingLong(held -> -held.decision().fromNs());
        Comparator<HeldDecision> controllers = Comparator.comparing(HeldDecision::byStandby);
        // Standing caps are for no one frame, so a hot standby's serve only while the controller has none in force.
        decisions = new TreeSet<>(
                setup.settings().getHotStandby() && !setup.shares(Sharing.CSI)
                        ? controllers.thenComparing(newest)
                        : newest.thenComparing(controllers));
    }

    void hold(CellDecision decision, NodeId from) {
        HeldDecision held = new HeldDecision(decision, from.isStandby());
        // It takes the place of an earlier one from the same node for the same time.
        decisions.remove(held);
        decisions.add(held);
    }

    boolean isValid(CellDecision decision, long nowNs) {
        return nowNs < decision.fromNs() + setup.exchange().lifetimeNs(setup);
    }

    /** By subband. */
    List<Transmission> transmit(long nowNs, List<LocalMeasurement> local, Effects effects) {
        decisions.removeIf(held -> !isValid(held.decision(), nowNs));
        List<HeldDecision> inForce = new ArrayList<>();
        for (HeldDecision held : decisions) {
            boolean displaced = held.byStandby() && decisions.contains(new HeldDecision(held.decision(), false));
            if (held.decision().fromNs() <= nowNs && !displaced) {
                inForce.add(held);
            }
        }
        List<Transmission> transmissions = new ArrayList<>();
        for (SubbandTransmission subband : workers.solve(
                setup, local.size(), (number, workspace) -> transmit(inForce, local.get(number), workspace))) {
            transmissions.add(subband.wire());
            subband.effects().solves().forEach(effects::solved);
        }
        return transmissions;
    }

    private SubbandTransmission transmit(List<HeldDecision> inForce, LocalMeasurement local, FramePrecoder workspace) {
        Effects effects = new Effects();
        Transmission decided = null;
        for (HeldDecision held : inForce) {
            SubbandAnswer answer = held.decision().answer(local.setup().subband());
            if (answer != null) {
                decided = follow(held, answer, local, workspace, effects);
                break;
            }
        }
        return new SubbandTransmission(
                decided != null ? decided : alone(local, setup.shares(Sharing.STATISTICS), workspace, effects),
                effects);
    }

    /** @param fallback false if solving alone is the scheme itself */
    Transmission alone(LocalMeasurement local, boolean fallback, FramePrecoder workspace, Effects effects) {
        if (fallback && setup.settings().getSilentFallback()) {
            return TransmitSignal.SILENCE.toWire().setFallback(true).build();
        }
        LocalMeasurement measured = fallback ? local.forFallback() : local;
        Outcome<TransmitSignal> alone = measured.setup()
                .agents()
                .map(adapter -> AgentHost.solveOnce(adapter, measured))
                .orElseGet(() -> measured.solveAlone(workspace));
        effects.solved(Outcomes.record(alone, true));
        TransmitSignal signal = alone.value();
        return (signal == null ? TransmitSignal.SILENCE : signal)
                .toWire()
                .setFallback(fallback)
                .setBackOffDb(alone.backOffDb())
                .build();
    }

    /** Null if the answer is a plan under which the local problem has no solution. */
    private @Nullable Transmission follow(
            HeldDecision held, SubbandAnswer answer, LocalMeasurement local, FramePrecoder workspace, Effects effects) {
        Outcome<TransmitSignal> outcome = answer.payload().signal(local, workspace);
        boolean plan = answer.payload().isPlan();
        if (plan) {
            effects.solved(Outcomes.record(outcome, true));
        }
        TransmitSignal signal = outcome.value();
        if (signal == null) {
            return null;
        }
        CellDecision decision = held.decision();
        Transmission.Builder wire = signal.toWire()
                .setByStandby(held.byStandby())
                .setDecisionCells(decision.cells().mask())
                .setBackOffDb(plan ? outcome.backOffDb() : answer.backOffDb())
                .setPlanBackOffDb(plan ? answer.backOffDb() : 0);
        if (setup.shares(Sharing.CSI)) {
            wire.setDecisionFrame(decision.frame(setup));
        }
        return wire.build();
    }
}
