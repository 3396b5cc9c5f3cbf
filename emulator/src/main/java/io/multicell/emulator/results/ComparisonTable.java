package io.multicell.emulator.results;

import io.multicell.backhaul.meter.Tally;
import io.multicell.emulator.input.Names;
import io.multicell.emulator.scenario.Scenario;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/** The comparison that a run prints, within 100 columns. */
public final class ComparisonTable {
    private ComparisonTable() {}

    public static String of(RunResult run) {
        StringBuilder text = new StringBuilder(heading(run.scenario()))
                .append("\n\nEach frame: payload bits, message bytes, and median power of all base stations\n")
                .append(eachFrame().render(run.schemes()))
                .append("\nWhole run: one-off traffic (not counted above), and the fate of all messages\n")
                .append(wholeRun(run).render(run.schemes()));
        List<String> cautions = Cautions.of(run);
        if (!cautions.isEmpty()) {
            text.append('\n').append(String.join("\n", cautions)).append('\n');
        }
        return text.toString();
    }

    /** A dash for silence. */
    public static String power(OptionalDouble dbm) {
        return dbm.isPresent() ? format("%.1f", dbm.getAsDouble()).replace("-0.0", "0.0") : "-";
    }

    public static String ser(Proportion ser) {
        return ser.count() == 0 ? "0" : format("%.1e", ser.value());
    }

    /** Never rounds a share to all or nothing unless it is. */
    public static String percent(double share) {
        if (share == 0 || share == 1) {
            return share == 0 ? "0%" : "100%";
        }
        return share < 0.0005 ? "<0.1%" : format("%.1f%%", Math.min(99.9, 100 * share));
    }

    public static String heading(Scenario scenario) {
        return format(
                "cells %d, antennas %d, users %d, %s; drops %d, frames %d, seed %d",
                scenario.network().cells(),
                scenario.network().antennas(),
                scenario.network().users(),
                Names.word(scenario.topology()),
                scenario.drops(),
                scenario.frames(),
                scenario.seed());
    }

    private static TextTable<SchemeResult> eachFrame() {
        return new TextTable<SchemeResult>()
                .column("scheme", "", result -> result.scheme().label())
                .column("up", "bits", result -> Math.round(result.upBitsPerFrame()))
                .column("down", "bits", result -> Math.round(result.downBitsPerFrame()))
                .column("paper", "bits", SchemeResult::paperBitsPerFrame)
                .column("message", "bytes", result -> Math.round(result.messageBytesPerFrame()))
                .column("power", "dBm", result -> power(result.medianPowerDbm()))
                .column("SER", "", result -> ser(result.ser()))
                .column("target", "met", result -> percent(result.targetMet()))
                .column("backed", "off", result -> percent(result.share(StationEvent.BACKED_OFF)))
                .column(
                        "by",
                        "dB",
                        result -> result.meanBackOffDb() == 0 ? "-" : format("%.1f", result.meanBackOffDb()))
                .column("fell", "back", result -> percent(result.share(StationEvent.FALLBACK)));
    }

    private static TextTable<SchemeResult> wholeRun(RunResult run) {
        TextTable<SchemeResult> table = new TextTable<SchemeResult>()
                .column("scheme", "", result -> result.scheme().label())
                .column(
                        "statistics",
                        "bits",
                        result -> result.traffic().of(Kind.KIND_STATISTICS).payloadBits())
                .column(
                        "control",
                        "bits",
                        result -> result.traffic().of(Kind.KIND_CONTROL).payloadBits())
                .column("one-off", "bytes", SchemeResult::oneOffMessageBytes)
                .column("sent", "", result -> result.traffic().messages(Tally::sent))
                .column("late", "", result -> result.traffic().messages(tally -> tally.count(Fate.FATE_LATE)))
                .column("dropped", "", result -> result.traffic().messages(Tally::dropped))
                .column("in", "flight", result -> result.traffic().messages(Tally::inFlight))
                .column("lead", "ms", result -> format("%.1f", result.leadNs() / 1e6));
        if (!run.sockets().bytes().isEmpty()) {
            table.column("all", "bytes", result -> result.traffic().messageBytes())
                    .column(
                            "socket",
                            "bytes",
                            result -> run.sockets().total(result.scheme().label()));
        }
        return table;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not otherwise needed.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
