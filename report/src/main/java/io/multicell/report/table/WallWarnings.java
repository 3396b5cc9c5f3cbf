package io.multicell.report.table;

import io.multicell.backhaul.clock.WallFigures;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.results.SchemeResult;
import io.multicell.input.Quantity;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What a reader must know of a run whose times were measured, a line each. */
final class WallWarnings {
    /** By which frames may take longer than their duration without a word. */
    private static final double TOLERATED_SHARE = 0.02;
    /** A mean hides the frames that took longest. */
    private static final double HEADROOM = 2;

    /** The clock allows itself a millisecond, and the offsets may add a little. */
    private static final long TOLERATED_HOLD_NS = 2_000_000;

    private WallWarnings() {}

    static List<String> of(RunResult run) {
        if (run.wall().isEmpty()) {
            return run.scenario().measuredTimes().file() == null
                    ? List.of()
                    : List.of("Messages and solves took the times that a wall-clock run recorded");
        }
        long frameNs = run.scenario().frame().durationNs();
        long uncertaintyNs = run.wall().values().stream()
                .mapToLong(WallFigures::uncertaintyNs)
                .max()
                .orElseThrow();
        List<String> lines = new ArrayList<>();
        lines.add(String.format(
                Locale.ROOT,
                "On the wall clock. The nodes' clock offsets leave transit times uncertain by up to %.2f ms",
                uncertaintyNs / 1e6));
        long slowestNs = 0;
        for (SchemeResult result : run.schemes()) {
            WallFigures wall = run.wall().get(result.scheme().name());
            if (wall != null && wall.heldBackNs() > TOLERATED_HOLD_NS) {
                lines.add(String.format(
                        Locale.ROOT,
                        "%s: the emulator delivered a message %.1f ms after it had really arrived",
                        result.scheme().name(),
                        wall.heldBackNs() / 1e6));
            }
            if (wall != null && wall.meanFrameNs(frameNs) > (1 + TOLERATED_SHARE) * frameNs) {
                slowestNs = Math.max(slowestNs, wall.meanFrameNs(frameNs));
                lines.add(String.format(
                        Locale.ROOT,
                        "%s: the emulator fell %.0f ms behind, with a frame every %.2f ms instead of every %s",
                        result.scheme().name(),
                        wall.behindNs() / 1e6,
                        wall.meanFrameNs(frameNs) / 1e6,
                        Quantity.TIME.format(frameNs)));
            }
        }
        if (slowestNs > 0) {
            lines.add("So the network carried less than the schemes' load. To keep pace, --set frame.duration="
                    + Quantity.TIME.format(roundedUp(HEADROOM * slowestNs)) + " would do");
        }
        return lines;
    }

    /** To a single digit and zeros. */
    private static long roundedUp(double ns) {
        return new BigDecimal(ns, new MathContext(1, RoundingMode.UP)).longValue();
    }
}
