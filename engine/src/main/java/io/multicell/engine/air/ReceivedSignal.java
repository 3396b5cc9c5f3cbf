package io.multicell.engine.air;

import io.multicell.phy.Samples;
import io.multicell.phy.Subbands;
import io.multicell.phy.Symbols;
import io.multicell.phy.Vectors;
import io.multicell.scenario.Scenario;
import java.util.List;
import java.util.Map;

/**
 * What reaches one user in each symbol period of a frame, in noise amplitudes. The SINR follows from what was radiated,
 * not from the scheme's name, so that a fallback scores as it would alone. Signals designed for the user add in
 * amplitude, and all others count as interference power.
 */
final class ReceivedSignal {
    /** With noise, [subcarrier][period] and interleaved. */
    private final double[] samples;

    private final double[] sinr;
    private final Symbols symbols;
    private final Subbands subbands;
    private final int user;
    private final int users;
    private final int cell;
    private final int periods;
    private final int reals;
    /** By subband: whether beams serve the user there. */
    private final boolean[] beamed;

    /** How many subcarriers have a symbol-level signal from the serving cell. */
    private int symbolLevel;

    private boolean connected = true;

    /** @param noise the signals are added to this array */
    ReceivedSignal(Scenario scenario, int user, Symbols symbols, double[] noise) {
        this.user = user;
        this.symbols = symbols;
        users = scenario.network().users();
        cell = scenario.network().serving().get(user);
        periods = scenario.frame().symbols();
        reals = 2 * scenario.network().antennas();
        samples = noise;
        sinr = new double[symbols.indices().length];
        subbands = scenario.ofdm().subbands();
        beamed = new boolean[subbands.count()];
    }

    Symbols sent() {
        return symbols;
    }

    /** The whole frame, once every subband has been added. */
    Samples samples() {
        return new Samples(samples, sinr, beamed);
    }

    /** False if the serving base station has crashed. */
    boolean connected() {
        return connected;
    }

    /** The share of the carrier on which the SINR is the margin of a symbol-level signal. */
    double fromMargin() {
        return (double) symbolLevel / subbands.subcarriers();
    }

    /**
     * Takes what is radiated in one subband.
     *
     * @param stations by base station
     * @param channels by base station, in a slice that holds the subband
     * @param offset the subband's first subcarrier, counted from the slice's
     */
    void add(int subband, List<RadiatedSignal> stations, ChannelGrid[] channels, int offset) {
        RadiatedSignal serving = stations.get(cell);
        boolean linear = (serving.silent() || !serving.beams().isEmpty())
                && stations.stream().anyMatch(station -> station.beams().containsKey(user));
        int width = subbands.width(subband);
        beamed[subband] = linear;
        connected &= !serving.crashed();
        symbolLevel += !serving.silent() && serving.beams().isEmpty() ? width : 0;
        int start = subbands.first(subband) * periods;
        double[] wanted = new double[2 * width * periods];
        double[] interference = new double[width * periods];
        for (int bs = 0; bs < channels.length; bs++) {
            RadiatedSignal station = stations.get(bs);
            if (station.silent()) {
                continue;
            }
            double[] part = arriving(channels[bs], offset, width, station.vectors());
            for (int i = 0; i < part.length; i++) {
                samples[2 * start + i] += part[i];
            }
            if (!linear && station.beams().isEmpty() && station.intended().contains(cell)) {
                Vectors.add(wanted, 1, 0, part);
            } else if (!linear || station.beams().isEmpty()) {
                for (int t = 0; t < interference.length; t++) {
                    interference[t] += part[2 * t] * part[2 * t] + part[2 * t + 1] * part[2 * t + 1];
                }
            }
        }
        if (linear) {
            scoreBeams(start, stations, channels, offset, interference);
        } else {
            for (int t = 0; t < interference.length; t++) {
                double margin =
                        symbols.modulation().margin(wanted[2 * t], wanted[2 * t + 1], symbols.indices()[start + t]);
                sinr[start + t] = margin * margin / (1 + interference[t]);
            }
        }
    }

    /** hᵀx by period, interleaved. */
    private double[] arriving(ChannelGrid h, int first, int width, double[] vectors) {
        double[] part = new double[2 * width * periods];
        double[] gains = h.values();
        int step = h.periodStep();
        for (int k = 0; k < width; k++) {
            // Periods are the inner loop, since there are many more of them than antennas.
            for (int i = 0; i < reals; i += 2) {
                int hAt = h.at(first + k, 0) + i;
                int xAt = k * periods * reals + i;
                for (int n = k * periods; n < (k + 1) * periods; n++, hAt += step, xAt += reals) {
                    part[2 * n] += gains[hAt] * vectors[xAt] - gains[hAt + 1] * vectors[xAt + 1];
                    part[2 * n + 1] += gains[hAt] * vectors[xAt + 1] + gains[hAt + 1] * vectors[xAt];
                }
            }
        }
        return part;
    }

    /** |Σ_j h_jᵀ w_jv|² for the user's own beam, against its sum over all others. */
    private void scoreBeams(
            int start, List<RadiatedSignal> stations, ChannelGrid[] channels, int offset, double[] interference) {
        double[][][] beams = new double[channels.length][users][];
        for (int bs = 0; bs < beams.length; bs++) {
            for (Map.Entry<Integer, double[]> beam : stations.get(bs).beams().entrySet()) {
                beams[bs][beam.getKey()] = beam.getValue();
            }
        }
        double[] powers = new double[2];
        int last = -1;
        for (int k = offset, n = 0; n < interference.length; k++) {
            for (int t = 0; t < periods; t++, n++) {
                int at = channels[0].at(k, t);
                if (at != last) {
                    beamPowers(channels, beams, at, powers);
                    last = at;
                }
                sinr[start + n] = powers[0] / (1 + powers[1] + interference[n]);
            }
        }
    }

    /** @param powers takes the own beam's, and then the others' */
    private void beamPowers(ChannelGrid[] channels, double[][][] beams, int at, double[] powers) {
        double[] gains = new double[2 * users];
        for (int bs = 0; bs < beams.length; bs++) {
            for (int other = 0; other < users; other++) {
                if (beams[bs][other] != null) {
                    addProduct(gains, other, channels[bs].values(), at, beams[bs][other]);
                }
            }
        }
        powers[0] = gains[2 * user] * gains[2 * user] + gains[2 * user + 1] * gains[2 * user + 1];
        gains[2 * user] = 0;
        gains[2 * user + 1] = 0;
        powers[1] = Vectors.power(gains);
    }

    /** Adds hᵀx to one complex entry, for the h that starts at this index. */
    private void addProduct(double[] sums, int entry, double[] h, int hAt, double[] x) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < reals; i += 2) {
            re += h[hAt + i] * x[i] - h[hAt + i + 1] * x[i + 1];
            im += h[hAt + i] * x[i + 1] + h[hAt + i + 1] * x[i];
        }
        sums[2 * entry] += re;
        sums[2 * entry + 1] += im;
    }
}
