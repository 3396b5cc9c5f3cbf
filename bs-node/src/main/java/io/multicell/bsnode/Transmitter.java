package io.multicell.bsnode;

import io.multicell.backhaul.node.Effects;
import io.multicell.controller.Ruling;
import io.multicell.controller.scheme.LocalView;
import io.multicell.controller.scheme.Outcomes;
import io.multicell.controller.scheme.Setup;
import io.multicell.controller.scheme.Sharing;
import io.multicell.controller.scheme.Signal;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.wire.Transmission;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Chooses what to radiate in a frame: by the newest valid answer, else the fallback, else nothing. */
final class Transmitter {
    private final Setup setup;
    private final FramePrecoder precoder;
    /** By the time from which each applies. Those for later frames wait here. */
    private final NavigableMap<Long, Ruling> rulings = new TreeMap<>();

    Transmitter(Setup setup, FramePrecoder precoder) {
        this.setup = setup;
        this.precoder = precoder;
    }

    void hold(Ruling ruling) {
        rulings.put(ruling.fromNs(), ruling);
    }

    boolean isValid(Ruling ruling, long nowNs) {
        return nowNs < ruling.fromNs() + setup.route().lifetimeNs(setup);
    }

    Transmission transmit(long nowNs, LocalView local, Effects effects) {
        Ruling ruling = rulingAt(nowNs);
        Transmission decided = ruling == null ? null : follow(ruling, local, effects);
        if (decided != null) {
            return decided;
        }
        boolean fallback = setup.shares(Sharing.STATISTICS);
        if (fallback && setup.settings().getSilentFallback()) {
            return Signal.SILENCE.toWire().setFallback(true).build();
        }
        Outcome<Signal> alone = local.uncoordinated(precoder);
        effects.solved(Outcomes.record(alone, true));
        Signal signal = alone.value();
        return (signal == null ? Signal.SILENCE : signal)
                .toWire()
                .setFallback(fallback)
                .setBackOffDb(alone.backOffDb())
                .build();
    }

    private @Nullable Ruling rulingAt(long nowNs) {
        Map.Entry<Long, Ruling> newest = rulings.floorEntry(nowNs);
        if (newest == null) {
            return null;
        }
        rulings.headMap(newest.getKey()).clear();
        return isValid(newest.getValue(), nowNs) ? newest.getValue() : null;
    }

    /** Null if the answer is a plan under which the local problem has no solution. */
    private @Nullable Transmission follow(Ruling ruling, LocalView local, Effects effects) {
        Outcome<Signal> outcome = ruling.answer().signal(local, precoder);
        boolean plan = ruling.answer().isPlan();
        if (plan) {
            effects.solved(Outcomes.record(outcome, true));
        }
        Signal signal = outcome.value();
        if (signal == null) {
            return null;
        }
        Transmission.Builder wire = signal.toWire()
                .setDecisionCells(ruling.cells().mask())
                .setBackOffDb(plan ? outcome.backOffDb() : ruling.backOffDb())
                .setPlanBackOffDb(plan ? ruling.backOffDb() : 0);
        if (setup.shares(Sharing.CSI)) {
            wire.setDecisionFrame(ruling.frame(setup));
        }
        return wire.build();
    }
}
