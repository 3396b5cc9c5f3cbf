package io.multicell.phy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A user's receiver: it equalises or corrects its phase, sets any pilots aside, and decides each symbol. Thread-safe. */
public final class Detector {
    private final Subbands subbands;
    private final int symbolsPerFrame;
    /** By subband. */
    private final List<Pilots> pilots;

    private final boolean equalises;

    /**
     * For uncoded PSK, which needs no gain, and whose phase the pilots correct.
     *
     * @param pilots how many periods of each subband users know, under a linear signal
     */
    public Detector(Subbands subbands, int symbolsPerFrame, int pilots) {
        this(subbands, symbolsPerFrame, pilots, false);
    }

    /**
     * For QAM or a code, which need each sample divided by its gain.
     *
     * @param pilots how many periods of each subband carry no data, under any signal, since a block's size is settled
     *     before a base station may fall back
     */
    public static Detector equalising(Subbands subbands, int symbolsPerFrame, int pilots) {
        return new Detector(subbands, symbolsPerFrame, pilots, true);
    }

    private Detector(Subbands subbands, int symbolsPerFrame, int pilots, boolean equalises) {
        this.equalises = equalises;
        this.subbands = subbands;
        this.symbolsPerFrame = symbolsPerFrame;
        this.pilots = IntStream.range(0, subbands.count())
                .mapToObj(subband -> new Pilots(pilots, subbands.width(subband) * symbolsPerFrame))
                .toList();
    }

    /** Works in the arrays of both arguments, so the caller gives them up. */
    public Detection detect(Symbols sent, Samples samples) {
        double[] demapSinr = equalises ? equalise(sent, samples) : samples.sinr();
        int periods = keepData(sent, samples, demapSinr);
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
                ? new Detection(sent, received, samples.sinr(), demapSinr, errors, bitErrors)
                : new Detection(
                        new Symbols(modulation, Arrays.copyOf(indices, periods)),
                        Arrays.copyOf(received, 2 * periods),
                        Arrays.copyOf(samples.sinr(), periods),
                        Arrays.copyOf(demapSinr, periods),
                        errors,
                        bitErrors);
    }

    /** How many of a subband's periods carry data, under a linear signal or another. */
    public int dataPeriods(int subband, boolean linear) {
        return subbands.width(subband) * symbolsPerFrame
                - (linear || equalises ? pilots.get(subband).count() : 0);
    }

    /** The periods of a frame that are no pilots, in rising order. */
    public int[] dataPeriods() {
        return IntStream.range(0, subbands.count())
                .flatMap(subband -> IntStream.range(0, subbands.width(subband) * symbolsPerFrame)
                        .filter(period -> !pilots.get(subband).isPilot(period))
                        .map(period -> subbands.first(subband) * symbolsPerFrame + period))
                .toArray();
    }

    /** Returns the SINR at which each period is demapped. */
    private double[] equalise(Symbols sent, Samples samples) {
        double[] demapSinr = new double[samples.sinr().length];
        for (int subband = 0; subband < subbands.count(); subband++) {
            int start = subbands.first(subband) * symbolsPerFrame;
            int end = start + subbands.width(subband) * symbolsPerFrame;
            if (samples.linear()[subband]) {
                Equaliser.byBeamGain(samples, start, end, demapSinr);
            } else {
                Equaliser.byFittedGain(sent, samples, start, end, demapSinr);
            }
        }
        return demapSinr;
    }

    /** Corrects the phase unless it equalises, moves the periods that carry data to the front, and returns their number. */
    private int keepData(Symbols sent, Samples samples, double[] demapSinr) {
        int kept = 0;
        for (int subband = 0; subband < subbands.count(); subband++) {
            int start = subbands.first(subband) * symbolsPerFrame;
            int periods = subbands.width(subband) * symbolsPerFrame;
            Pilots own = pilots.get(subband);
            boolean hasPilots = dataPeriods(subband, samples.linear()[subband]) < periods;
            if (hasPilots && !equalises) {
                own.correct(samples.values(), sent, start);
            } else if (!hasPilots && kept == start) {
                kept += periods;
                continue;
            }
            for (int period = 0; period < periods; period++) {
                if (!(hasPilots && own.isPilot(period))) {
                    demapSinr[kept] = demapSinr[start + period];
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
