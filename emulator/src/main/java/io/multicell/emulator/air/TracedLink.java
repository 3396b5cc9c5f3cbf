package io.multicell.emulator.air;

import io.multicell.emulator.trace.Trace;
import io.multicell.proto.Vectors;

/** One link of a trace, which has an entry a frame and repeats. Its statistics are the whole trace's sample values. */
final class TracedLink implements RadioLink {
    private final Trace trace;
    private final int bs;
    private final int user;
    private final long firstEntry;
    private final long frameNs;
    private final double[] mean;
    private final double variance;

    TracedLink(Trace trace, int bs, int user, long firstEntry, long frameNs) {
        this.trace = trace;
        this.bs = bs;
        this.user = user;
        this.firstEntry = firstEntry;
        this.frameNs = frameNs;
        // Summed about the first entry, so that a static channel has exactly no variance.
        double[] first = trace.channel(0, bs, user);
        mean = first.clone();
        for (int entry = 0; entry < trace.frames(); entry++) {
            Vectors.add(mean, 1.0 / trace.frames(), 0, Vectors.plus(trace.channel(entry, bs, user), -1, first));
        }
        variance = covariance(0)[0];
    }

    static long entriesIn(long ageNs, long frameNs) {
        return Math.round((double) ageNs / frameNs);
    }

    @Override
    public double[] channel(int frame, long ageNs) {
        return trace.channel(firstEntry + frame - entriesIn(ageNs, frameNs), bs, user);
    }

    @Override
    public double[] mean() {
        return mean;
    }

    @Override
    public double variance() {
        return variance;
    }

    @Override
    public double[] correlation(long ageNs) {
        return variance == 0
                ? new double[] {1, 0}
                : Vectors.scaled(covariance(entriesIn(ageNs, frameNs)), 1 / variance);
    }

    private double[] covariance(long lag) {
        double[] sum = new double[2];
        for (int entry = 0; entry < trace.frames(); entry++) {
            double[] now = Vectors.plus(trace.channel(entry, bs, user), -1, mean);
            double[] then = Vectors.plus(trace.channel(entry - lag, bs, user), -1, mean);
            for (int i = 0; i < now.length; i += 2) {
                sum[0] += now[i] * then[i] + now[i + 1] * then[i + 1];
                sum[1] += now[i + 1] * then[i] - now[i] * then[i + 1];
            }
        }
        return Vectors.scaled(sum, 1.0 / trace.frames() / trace.antennas());
    }
}
