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
import java.util.function.IntUnaryOperator;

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
            Slices slices,
            long firstFrame,
            Map<Long, SortedMap<Long, Double>> lags) {
        static Playback of(Scenario scenario, TraceChannel channel, int drop, Slices slices) {
            int placements = channel.trace().drops();
            return new Playback(
                    channel.trace(),
                    drop % placements * channel.trace().frames(),
                    channel.training().entries(),
                    new TraceTimeline(scenario, channel),
                    scenario.frame(),
                    slices,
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
        double[] stored = playback.trace.values();
        int start = start(frame, ageNs);
        Subbands subbands = playback.slices.subbands();
        int reals = 2 * playback.trace.antennas();
        int subcarriers = playback.trace.subcarriers();
        double[] h = new double[subbands.count() * reals];
        for (int subband = 0; subband < subbands.count(); subband++) {
            // A trace of one subcarrier is flat.
            int first = subcarriers == 1 ? 0 : subbands.first(subband);
            int width = subcarriers == 1 ? 1 : subbands.width(subband);
            for (int part = 0; part < reals; part++) {
                for (int k = first; k < first + width; k++) {
                    h[subband * reals + part] += stored[start + 2 * (part / 2 * subcarriers + k) + part % 2] / width;
                }
            }
        }
        return h;
    }

    /** Where the channel starts in the values of the trace, as [antenna][subcarrier]. */
    private int start(int frame, long ageNs) {
        int entry = frame < 0
                ? playback.timeline.entryBefore(playback.firstFrame, frame * playback.frame.durationNs() - ageNs)
                : playback.timeline.entry(playback.firstFrame + frame, -ageNs);
        return playback.trace.start(playback.firstEntry + entry, bs, user);
    }

    @Override
    public ChannelGrid heldGrid(int frame, int slice) {
        return grid(slice, 1, period -> start(frame, 0));
    }

    @Override
    public ChannelGrid movingGrid(int frame, int slice) {
        return grid(
                slice, playback.frame.symbols(), period -> start(frame, -(long) playback.frame.periodMiddleNs(period)));
    }

    private ChannelGrid grid(int slice, int periods, IntUnaryOperator startByPeriod) {
        Trace trace = playback.trace;
        boolean flat = trace.subcarriers() == 1;
        int first = flat ? 0 : playback.slices.first(slice);
        int width = flat ? 1 : playback.slices.width(slice);
        ChannelGrid grid = ChannelGrid.blank(width, periods, trace.antennas());
        for (int period = 0; period < periods; period++) {
            int start = startByPeriod.applyAsInt(period);
            for (int antenna = 0; antenna < trace.antennas(); antenna++) {
                for (int k = 0; k < width; k++) {
                    int from = start + 2 * (antenna * trace.subcarriers() + first + k);
                    int to = grid.at(k, period) + 2 * antenna;
                    grid.values()[to] = trace.values()[from];
                    grid.values()[to + 1] = trace.values()[from + 1];
                }
            }
        }
        return grid;
    }

    @Override
    public double[] coherence() {
        return samples.coherence(playback.slices.subbands());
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
