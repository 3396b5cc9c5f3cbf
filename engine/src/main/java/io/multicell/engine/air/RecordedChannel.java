package io.multicell.engine.air;

import io.multicell.phy.Subbands;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.Frame;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.TraceTimeline;
import io.multicell.traces.channel.LinkSamples;
import io.multicell.traces.channel.Trace;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/** One link of a trace's placement. Its statistics are the sample values of the training part, or else of all entries. */
final class RecordedChannel implements LinkChannel {
    private final Playback playback;
    private final int bs;
    private final int user;
    private final LinkSamples samples;

    /**
     * What all links of one drop share.
     *
     * @param firstEntry where the drop's placement starts in the trace
     * @param firstFrame how many frames earlier drops have taken of that placement
     * @param lags {@link TraceTimeline#lags}, by age
     */
    record Playback(
            Trace trace,
            int firstEntry,
            int training,
            TraceTimeline timeline,
            Frame frame,
            Subbands subbands,
            long firstFrame,
            Map<Long, SortedMap<Long, Double>> lags) {
        static Playback of(Scenario scenario, TraceChannel channel, int drop) {
            int placements = channel.trace().drops();
            return new Playback(
                    channel.trace(),
                    drop % placements * channel.trace().frames(),
                    channel.training().entries(),
                    new TraceTimeline(scenario, channel),
                    scenario.frame(),
                    scenario.ofdm().subbands(),
                    (long) (drop / placements) * scenario.frames(),
                    new ConcurrentHashMap<>());
        }
    }

    RecordedChannel(Playback playback, int bs, int user) {
        this.playback = playback;
        this.bs = bs;
        this.user = user;
        int entries = playback.training > 0 ? playback.training : playback.trace.frames();
        samples = LinkSamples.shared(playback.trace, bs, user, playback.firstEntry, entries);
    }

    @Override
    public double[] channel(int frame, long ageNs) {
        double[] stored = stored(frame, ageNs);
        Subbands subbands = playback.subbands;
        int reals = 2 * playback.trace.antennas();
        int subcarriers = playback.trace.subcarriers();
        double[] h = new double[subbands.count() * reals];
        for (int subband = 0; subband < subbands.count(); subband++) {
            // A trace of one subcarrier is flat.
            int first = subcarriers == 1 ? 0 : subbands.first(subband);
            int width = subcarriers == 1 ? 1 : subbands.width(subband);
            for (int part = 0; part < reals; part++) {
                for (int k = first; k < first + width; k++) {
                    h[subband * reals + part] += stored[2 * (part / 2 * subcarriers + k) + part % 2] / width;
                }
            }
        }
        return h;
    }

    /** [antenna][subcarrier] */
    private double[] stored(int frame, long ageNs) {
        int entry = frame < 0
                ? playback.timeline.entryBefore(playback.firstFrame, frame * playback.frame.durationNs() - ageNs)
                : playback.timeline.entry(playback.firstFrame + frame, -ageNs);
        return playback.trace.channel(playback.firstEntry + entry, bs, user);
    }

    @Override
    public ChannelGrid heldGrid(int frame) {
        return grid(1, period -> stored(frame, 0));
    }

    @Override
    public ChannelGrid movingGrid(int frame) {
        return grid(playback.frame.symbols(), period -> stored(frame, -(long) playback.frame.periodMiddleNs(period)));
    }

    private ChannelGrid grid(int periods, IntFunction<double[]> byPeriod) {
        int subcarriers = playback.trace.subcarriers();
        ChannelGrid grid = ChannelGrid.blank(subcarriers, periods, playback.trace.antennas());
        for (int period = 0; period < periods; period++) {
            double[] stored = byPeriod.apply(period);
            for (int i = 0; i < stored.length / 2; i++) {
                int at = grid.at(i % subcarriers, period) + 2 * (i / subcarriers);
                grid.values()[at] = stored[2 * i];
                grid.values()[at + 1] = stored[2 * i + 1];
            }
        }
        return grid;
    }

    @Override
    public double[] coherence() {
        return samples.coherence(playback.subbands);
    }

    @Override
    public double[] mean() {
        return samples.mean();
    }

    @Override
    public double variance() {
        return samples.variance();
    }

    @Override
    public double[] correlation(long ageNs) {
        return samples.meanCorrelation(
                playback.lags.computeIfAbsent(ageNs, playback.timeline::lags), playback.training == 0);
    }
}
