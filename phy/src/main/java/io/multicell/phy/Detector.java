package io.multicell.phy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A user's receiver: it corrects its phase from any pilots, sets them aside, and decides each symbol. Thread-safe. */
public final class Detector {
    private final Subbands subbands;
    private final int symbolsPerFrame;
    /** By subband. */
    private final List<Pilots> pilots;

    /** @param pilots how many periods of each subband users know, under a linear signal */
    public Detector(Subbands subbands, int symbolsPerFrame, int pilots) {
        this.subbands = subbands;
        this.symbolsPerFrame = symbolsPerFrame;
        this.pilots = IntStream.range(0, subbands.count())
                .mapToObj(subband -> new Pilots(pilots, subbands.width(subband) * symbolsPerFrame))
                .toList();
    }

    /** Works in the arrays of both arguments, so the caller gives them up. */
    public Detection detect(Symbols sent, Samples samples) {
        int periods = keepData(sent, samples);
        Modulation modulation = sent.modulation();
        int[] indices = sent.indices();
        double[] received = samples.values();
        int errors = 0;
        int bitErrors = 0;
        for (int t = 0; t < periods; t++) {
            int detected = modulation.detect(received[2 * t], received[2 * t + 1]);
            if (detected != indices[t]) {
                errors++;
                bitErrors += Integer.bitCount(modulation.label(detected) ^ modulation.label(indices[t]));
            }
        }
        return periods == indices.length
                ? new Detection(sent, received, samples.sinr(), errors, bitErrors)
                : new Detection(
                        new Symbols(modulation, Arrays.copyOf(indices, periods)),
                        Arrays.copyOf(received, 2 * periods),
                        Arrays.copyOf(samples.sinr(), periods),
                        errors,
                        bitErrors);
    }

    /** How many of a subband's periods carry data. Only a linear signal has pilots. */
    public int dataPeriods(int subband, boolean linear) {
        return subbands.width(subband) * symbolsPerFrame
                - (linear ? pilots.get(subband).count() : 0);
    }

    /** Corrects each subband's phase, moves the periods that carry data to the front, and returns their number. */
    private int keepData(Symbols sent, Samples samples) {
        int kept = 0;
        for (int subband = 0; subband < subbands.count(); subband++) {
            int start = subbands.first(subband) * symbolsPerFrame;
            int periods = subbands.width(subband) * symbolsPerFrame;
            Pilots own = pilots.get(subband);
            boolean hasPilots = samples.linear()[subband] && own.count() > 0;
            if (hasPilots) {
                own.correct(samples.values(), sent, start);
            } else if (kept == start) {
                kept += periods;
                continue;
            }
            for (int period = 0; period < periods; period++) {
                if (!(hasPilots && own.isPilot(period))) {
                    move(sent, samples, start + period, kept++);
                }
            }
        }
        return kept;
    }

    private static void move(Symbols sent, Samples samples, int from, int to) {
        sent.indices()[to] = sent.indices()[from];
        samples.values()[2 * to] = samples.values()[2 * from];
        samples.values()[2 * to + 1] = samples.values()[2 * from + 1];
        samples.sinr()[to] = samples.sinr()[from];
    }
}
