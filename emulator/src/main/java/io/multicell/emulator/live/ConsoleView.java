package io.multicell.emulator.live;

import io.multicell.engine.results.Numbers;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.run.FrameRecord;
import io.multicell.engine.sampling.Proportion;
import io.multicell.report.table.NumberText;
import io.multicell.report.table.TextTable;
import io.multicell.scenario.FaultSection;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioWriter;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** Prints each scheme's means about once a second, and each fault as it begins and ends. */
final class ConsoleView {
    private static final long PERIOD_NS = 1_000_000_000;

    private final PrintWriter out;
    private final Scenario scenario;
    private final Map<String, Sums> sums = new LinkedHashMap<>();
    private final Set<Long> activeFaults = new HashSet<>();
    private long printedNs = System.nanoTime();
    private int firstFrame;

    ConsoleView(PrintWriter out, Scenario scenario) {
        this.scenario = scenario;
        this.out = out;
    }

    void add(LiveFrame liveFrame) {
        for (LiveFaults.NumberedFault entry : liveFrame.faults()) {
            LiveFaults.State state = entry.stateAt(liveFrame.startNs());
            if (state != LiveFaults.State.PENDING && activeFaults.add(entry.id())) {
                out.println("\nFault " + entry.id() + " begins: "
                        + ScenarioWriter.flow(FaultSection.describe(entry.fault())));
            }
            if (state == LiveFaults.State.OVER && activeFaults.remove(entry.id())) {
                out.println("\nFault " + entry.id() + " ends at "
                        + Numbers.milliseconds(entry.fault().endNs()) + "ms");
            }
        }
        liveFrame
                .schemeFrames()
                .forEach(schemeFrame ->
                        sums.computeIfAbsent(schemeFrame.scheme(), Sums::new).add(schemeFrame));
        if (System.nanoTime() - printedNs >= PERIOD_NS) {
            print(liveFrame);
        }
        out.flush();
    }

    private void print(LiveFrame liveFrame) {
        TextTable<Sums> columns = new TextTable<Sums>().column("scheme", "", sum -> sum.scheme);
        // At full power, schemes compete by rate.
        if (scenario.radio().fullPower()) {
            columns.column("mean rate", "bit/s/Hz", Sums::rate);
        } else {
            columns.column("mean power", "dBm", sum -> NumberText.power(sum.powerDbm()));
        }
        if (liveFrame.schemeFrames().get(0).hasCode()) {
            columns.column("BLER", "", sum -> NumberText.errorRate((double) sum.blockErrors / sum.blocks))
                    .column(
                            "throughput",
                            "bit/s/Hz",
                            sum -> String.format(Locale.ROOT, "%.2f", sum.throughput / sum.frames));
        } else {
            columns.column("SER", "", sum -> NumberText.errorRate(new Proportion(sum.errors, sum.symbols).value()));
        }
        columns.column("target", "met", sum -> NumberText.percent((double) sum.targetMet / sum.symbols))
                .column("all payload", "bits/frame", sum -> Math.round((double) sum.bits / sum.frames));
        if (!scenario.links().onSite().isEmpty()) {
            columns.column("of it,", "on site", sum -> Math.round((double) sum.onSiteBits / sum.frames));
        }
        String table = columns.column("fell", "back", sum -> NumberText.percent(sum.fallback / sum.frames))
                .column("cut", "off", sum -> NumberText.percent(sum.cutOff / sum.frames))
                .column("partial", "", sum -> NumberText.percent(sum.partial / sum.frames))
                .column("nodes", "down", sum -> sum.nodesDown)
                .render(List.copyOf(sums.values()));
        out.print("\nFrames " + firstFrame + " to " + liveFrame.frame() + ", now at "
                + Numbers.milliseconds(liveFrame.startNs()) + "ms; faults in force: " + liveFrame.activeFaults() + "\n"
                + table);
        sums.clear();
        firstFrame = liveFrame.frame() + 1;
        printedNs = System.nanoTime();
    }

    /** One scheme's frames since the last table. */
    private static final class Sums {
        final String scheme;
        long frames;
        long radiating;
        double powerW;
        long symbols;
        long errors;
        long blocks;
        long blockErrors;
        double throughput;
        long targetMet;
        long bits;
        long onSiteBits;
        boolean hasRate;
        double rateSum;
        boolean rateFromMargin;
        double fallback;
        double cutOff;
        double partial;
        long nodesDown;

        Sums(String scheme) {
            this.scheme = scheme;
        }

        void add(LiveFrame.SchemeFrame schemeFrame) {
            FrameRecord frame = schemeFrame.record();
            frames++;
            radiating += frame.powerW() > 0 ? 1 : 0;
            powerW += frame.powerW();
            symbols += frame.symbols();
            errors += frame.symbolErrors();
            blocks += frame.blocks().size();
            blockErrors += frame.blockErrors();
            throughput += schemeFrame.meanThroughput();
            targetMet += frame.targetMet();
            bits += schemeFrame.payloadBits();
            onSiteBits += schemeFrame.onSiteBits();
            hasRate = schemeFrame.hasRate();
            rateSum += frame.meanRate();
            rateFromMargin |= frame.rateFromMargin() > 0;
            fallback += (double) StationEvent.FALLBACK.countIn(frame) / frame.stationSubbands();
            cutOff += (double) StationEvent.CUT_OFF.countIn(frame) / frame.stationSubbands();
            partial += (double) StationEvent.PARTIAL.countIn(frame) / frame.stationSubbands();
            nodesDown = schemeFrame.nodes().values().stream()
                    .filter(state -> state != LiveFrame.NodeState.RUNNING)
                    .count();
        }

        /** With a star if a symbol-level fallback holds it down. */
        String rate() {
            return hasRate ? String.format(Locale.ROOT, "%.2f%s", rateSum / frames, rateFromMargin ? "*" : "") : "-";
        }

        OptionalDouble powerDbm() {
            return radiating == 0 ? OptionalDouble.empty() : OptionalDouble.of(Numbers.dbm(powerW / radiating));
        }
    }
}
