package io.multicell.emulator.live;

import io.multicell.engine.results.Numbers;
import io.multicell.engine.results.Proportion;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.run.FrameRecord;
import io.multicell.report.table.Display;
import io.multicell.report.table.TextTable;
import io.multicell.scenario.Faults;
import io.multicell.scenario.ScenarioWriter;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** Prints each scheme's means about once a second, and each fault as it begins and ends. */
final class Ticker {
    private static final long PERIOD_NS = 1_000_000_000;

    private final PrintWriter out;
    private final Map<String, Sums> sums = new LinkedHashMap<>();
    private final Set<Long> activeFaults = new HashSet<>();
    private long printedNs = System.nanoTime();
    private int firstFrame;

    Ticker(PrintWriter out) {
        this.out = out;
    }

    void add(Tick tick) {
        for (FaultBook.Entry entry : tick.faults()) {
            FaultBook.State state = entry.stateAt(tick.startNs());
            if (state != FaultBook.State.PENDING && activeFaults.add(entry.id())) {
                out.println(
                        "\nFault " + entry.id() + " begins: " + ScenarioWriter.flow(Faults.describe(entry.fault())));
            }
            if (state == FaultBook.State.OVER && activeFaults.remove(entry.id())) {
                out.println("\nFault " + entry.id() + " ends at "
                        + Numbers.milliseconds(entry.fault().endNs()) + "ms");
            }
        }
        tick.lanes()
                .forEach(lane -> sums.computeIfAbsent(lane.scheme(), Sums::new).add(lane));
        if (System.nanoTime() - printedNs >= PERIOD_NS) {
            print(tick);
        }
        out.flush();
    }

    private void print(Tick tick) {
        String table = new TextTable<Sums>()
                .column("scheme", "", sum -> sum.scheme)
                .column("mean power", "dBm", sum -> Display.power(sum.powerDbm()))
                .column("SER", "", sum -> Display.ser(new Proportion(sum.errors, sum.symbols)))
                .column("target", "met", sum -> Display.percent((double) sum.targetMet / sum.symbols))
                .column("all payload", "bits/frame", sum -> Math.round((double) sum.bits / sum.frames))
                .column("fell", "back", sum -> Display.percent(sum.fallback / sum.frames))
                .column("nodes", "down", sum -> sum.nodesDown)
                .render(List.copyOf(sums.values()));
        out.print("\nFrames " + firstFrame + " to " + tick.frame() + ", now at " + Numbers.milliseconds(tick.startNs())
                + "ms; faults in force: " + tick.activeFaults() + "\n" + table);
        sums.clear();
        firstFrame = tick.frame() + 1;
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
        long targetMet;
        long bits;
        double fallback;
        long nodesDown;

        Sums(String scheme) {
            this.scheme = scheme;
        }

        void add(Tick.Lane lane) {
            FrameRecord frame = lane.record();
            frames++;
            radiating += frame.powerW() > 0 ? 1 : 0;
            powerW += frame.powerW();
            symbols += frame.symbols();
            errors += frame.symbolErrors();
            targetMet += frame.targetMet();
            bits += lane.payloadBits();
            fallback += (double) StationEvent.FALLBACK.countIn(frame)
                    / frame.stations().size();
            nodesDown = lane.nodes().values().stream()
                    .filter(state -> state != Tick.NodeState.RUNNING)
                    .count();
        }

        OptionalDouble powerDbm() {
            return radiating == 0 ? OptionalDouble.empty() : OptionalDouble.of(Numbers.dbm(powerW / radiating));
        }
    }
}
