package io.multicell.engine.air;

import io.multicell.phy.Psk;
import io.multicell.phy.Samples;
import io.multicell.phy.Subbands;
import io.multicell.phy.Symbols;
import io.multicell.phy.Vectors;
import io.multicell.scenario.Scenario;
import java.util.Arrays;
import java.util.List;

/**
 * What reaches one user in each symbol period of a frame, in noise amplitudes. The SINR follows from what was radiated,
 * not from the scheme's name, so that a fallback scores as it would alone. Signals designed for the user add in
 * amplitude, and all others count as interference power.
 */
final class ReceivedSignal {
    /** With noise, [subcarrier][period] and interleaved. */
    private final double[] samples;

    private final double[] sinr;

    /** Of the user's own beam, laid out as the samples. Empty unless users equalise. */
    private final double[] ownGains;

    private final Symbols symbols;
    private final Subbands subbands;
    private final int user;
    private final int users;
    private final int cell;
    private final int periods;
    /** By subband: whether the user's gain there is that of a beam. */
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
        samples = noise;
        sinr = new double[symbols.indices().length];
        ownGains = new double[scenario.radio().equalises() ? noise.length : 0];
        subbands = scenario.ofdm().subbands();
        beamed = new boolean[subbands.count()];
    }

    Symbols sent() {
        return symbols;
    }

    /** The whole frame, once every subband has been added. */
    Samples samples() {
        return new Samples(samples, sinr, ownGains, beamed);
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
        boolean linear = (serving.silent() || serving.hasBeams())
                && stations.stream().anyMatch(station -> station.hasBeam(user));
        int width = subbands.width(subband);
        beamed[subband] = linear;
        connected &= !serving.crashed();
        symbolLevel += !serving.silent() && !serving.hasBeams() ? width : 0;
        int start = subbands.first(subband) * periods;
        double[] part = new double[2 * width * periods];
        double[] wanted = new double[linear ? 0 : part.length];
        double[] interference = new double[width * periods];
        for (int bs = 0; bs < channels.length; bs++) {
            RadiatedSignal station = stations.get(bs);
            if (station.silent()) {
                continue;
            }
            channels[bs].carry(station.vectors(), offset, width, periods, part);
            addSamples(2 * start, part);
            if (!linear && !station.hasBeams() && station.intended().contains(cell)) {
                Vectors.add(wanted, 1, 0, part);
            } else if (!linear || !station.hasBeams()) {
                for (int t = 0; t < interference.length; t++) {
                    interference[t] += part[2 * t] * part[2 * t] + part[2 * t + 1] * part[2 * t + 1];
                }
            }
        }
        if (!linear && ownGains.length > 0 && Vectors.power(wanted) == 0) {
            // Nothing was sent to the user, so its gain is 0. One fitted to noise alone would seem to carry a little.
            beamed[subband] = true;
        } else if (linear) {
            scoreBeams(start, stations, channels, offset, interference);
        } else if (symbols.modulation() instanceof Psk psk) {
            // QAM has no margin without a gain, so there the detector's fit gives the SINR.
            for (int t = 0; t < interference.length; t++) {
                double margin = psk.margin(wanted[2 * t], wanted[2 * t + 1], symbols.indices()[start + t]);
                sinr[start + t] = margin * margin / (1 + interference[t]);
            }
        }
    }

    private void addSamples(int at, double[] part) {
        for (int i = 0; i < part.length; i++) {
            samples[at + i] += part[i];
        }
    }

    /** |Σ_j h_jᵀ w_jv|² for the user's own beam, against its sum over all others. */
    private void scoreBeams(
            int start, List<RadiatedSignal> stations, ChannelGrid[] channels, int offset, double[] interference) {
        double[] gains = new double[2 * users];
        double[] own = new double[2];
        double ownPower = 0;
        double others = 0;
        int last = -1;
        for (int k = offset, n = 0; n < interference.length; k++) {
            for (int t = 0; t < periods; t++, n++) {
                int at = channels[0].at(k, t);
                if (at != last) {
                    others = beamGains(stations, channels, at, gains, own);
                    ownPower = own[0] * own[0] + own[1] * own[1];
                    last = at;
                }
                sinr[start + n] = ownPower / (1 + others + interference[n]);
                if (ownGains.length > 0) {
                    ownGains[2 * (start + n)] = own[0];
                    ownGains[2 * (start + n) + 1] = own[1];
                }
            }
        }
    }

    /**
     * Returns the power of the other users' beams.
     *
     * @param gains room for each user's
     * @param own takes the complex gain of the user's own
     */
    private double beamGains(
            List<RadiatedSignal> stations, ChannelGrid[] channels, int at, double[] gains, double[] own) {
        Arrays.fill(gains, 0);
        for (int bs = 0; bs < channels.length; bs++) {
            stations.get(bs).addBeamGains(channels[bs].values(), at, gains);
        }
        own[0] = gains[2 * user];
        own[1] = gains[2 * user + 1];
        gains[2 * user] = 0;
        gains[2 * user + 1] = 0;
        return Vectors.power(gains);
    }
}
