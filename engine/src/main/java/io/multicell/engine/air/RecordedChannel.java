package io.multicell.engine.air;

import io.multicell.proto.Vectors;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.Frame;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.TraceTimeline;
import io.multicell.scenario.trace.LinkSamples;
import io.multicell.scenario.trace.Trace;
import java.util.Arrays;
import java.util.Map;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;

/** One link of a trace's placement. Its statistics are the sample values of the training part, or else of all entries. */
final class RecordedChannel implements LinkChannel {
    private final Playback playback;
    private final int bs;
    private final int user;
    private final LinkSamples samples;

    /**
     * What all links of one drop share.
     *
     * @param placement the drop's part of the trace
     * @param firstFrame how many frames earlier drops have taken of that placement
     * @param lags {@link TraceTimeline#lags}, by age
     */
    record Playback(
            Trace placement,
            int training,
            TraceTimeline timeline,
            Frame frame,
            long firstFrame,
            Map<Long, SortedMap<Long, Double>> lags) {
        static Playback of(Scenario scenario, TraceChannel channel, int drop) {
            int placements = channel.trace().drops();
            return new Playback(
                    channel.trace().placement(drop % placements),
                    channel.training().entries(),
                    new TraceTimeline(scenario, channel),
                    scenario.frame(),
                    (long) (drop / placements) * scenario.frames(),
                    new ConcurrentHashMap<>());
        }
    }

    RecordedChannel(Playback playback, int bs, int user) {
        this.playback = playback;
        this.bs = bs;
        this.user = user;
        samples = new LinkSamples(
                playback.placement,
                bs,
                user,
                0,
                playback.training > 0 ? playback.training : playback.placement.frames());
    }

    @Override
    public double[] channel(int frame, long ageNs) {
        int entry = frame < 0
                ? playback.timeline.entryBefore(playback.firstFrame, frame * playback.frame.durationNs() - ageNs)
                : playback.timeline.entry(playback.firstFrame + frame, -ageNs);
        return playback.placement.channel(entry, bs, user);
    }

    @Override
    public double[][] periods(int frame) {
        double[][] h = new double[playback.frame.symbols()][];
        Arrays.setAll(h, period -> channel(frame, -(long) playback.frame.periodMiddleNs(period)));
        return h;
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
        double[] mean = new double[2];
        playback.lags
                .computeIfAbsent(ageNs, playback.timeline::lags)
                .forEach((lag, share) -> Vectors.add(
                        mean,
                        share,
                        0,
                        playback.training > 0 ? samples.correlation(lag) : samples.circularCorrelation(lag)));
        return mean;
    }
}
