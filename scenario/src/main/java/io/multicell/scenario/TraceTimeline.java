package io.multicell.scenario;

import io.multicell.scenario.Scenario.Frame;
import io.multicell.scenario.Scenario.TraceChannel;
import java.math.BigInteger;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Which entry of a trace holds the channel at each time. A time takes the nearest entry, and a tie the earlier. The
 * frames run through the entries after the training part, and start there again when no whole frame is left.
 */
public final class TraceTimeline {
    /** Frames and entries drift against each other. So many instants give the mix of lags closely. */
    private static final int SAMPLED_INSTANTS = 1 << 13;

    private final Frame frame;
    private final long intervalNs;
    private final int entries;
    private final int training;
    private final boolean movesWithinFrame;
    private final long framesInPass;

    public TraceTimeline(Scenario scenario, TraceChannel channel) {
        frame = scenario.frame();
        intervalNs = channel.intervalNs();
        entries = channel.trace().frames();
        training = channel.training().entries();
        movesWithinFrame = scenario.movesWithinFrame();
        framesInPass = wholeFrames(scenario, channel, entries - training);
    }

    /** How many frames are scored before the trace starts again. */
    public long framesInPass() {
        return framesInPass;
    }

    /** Whether the entries are closer than a frame, and last for a whole one. */
    public static boolean resolvesFrame(TraceChannel channel, Frame frame) {
        return channel.intervalNs() < frame.durationNs()
                && nearest(lastPeriodNs(frame), channel.intervalNs())
                        < channel.trace().frames();
    }

    /** How many frames so many entries hold. */
    static long wholeFrames(Scenario scenario, TraceChannel channel, long entries) {
        if (entries <= 0) {
            return 0;
        }
        long lastInstantNs = (2 * entries - 1) * channel.intervalNs() / 2;
        long lastStartNs = lastInstantNs - (scenario.movesWithinFrame() ? lastPeriodNs(scenario.frame()) : 0);
        return Math.floorDiv(lastStartNs, scenario.frame().durationNs()) + 1;
    }

    /**
     * The entry at a time from a frame's start, which is negative for old CSI.
     *
     * @param frameNumber counted on through all the drops of one placement
     */
    public int entry(long frameNumber, long offsetNs) {
        long entry = unbounded(frameNumber, offsetNs);
        return training == 0 ? Math.floorMod(entry, entries) : (int) Math.max(0, entry);
    }

    /** The same for a warm-up, which never wraps round to later entries: where the earlier ones run out, it takes the first. */
    public int entryBefore(long frameNumber, long offsetNs) {
        return (int) Math.max(0, unbounded(frameNumber, offsetNs));
    }

    private long unbounded(long frameNumber, long offsetNs) {
        return training + nearest(frameNumber % framesInPass * frame.durationNs() + offsetNs, intervalNs);
    }

    /** How many entries lie between CSI of this age and the channel that is sent over, each with its share of the symbols. */
    public SortedMap<Long, Double> lags(long ageNs) {
        return lags(ageNs, movesWithinFrame);
    }

    public SortedMap<Long, Double> lags(long ageNs, boolean moving) {
        int periods = moving ? frame.symbols() : 1;
        long cycle = intervalNs
                / BigInteger.valueOf(intervalNs)
                        .gcd(BigInteger.valueOf(frame.durationNs()))
                        .longValue();
        long frames = Math.min(cycle, Math.max(1, SAMPLED_INSTANTS / periods));
        SortedMap<Long, Double> lags = new TreeMap<>();
        for (long n = 0; n < frames; n++) {
            long startNs = cycle == frames ? n * frame.durationNs() : n * intervalNs / frames;
            for (int period = 0; period < periods; period++) {
                long sentNs = startNs + (moving ? (long) frame.periodMiddleNs(period) : 0);
                lags.merge(nearest(sentNs, intervalNs) - nearest(startNs - ageNs, intervalNs), 1.0, Double::sum);
            }
        }
        lags.replaceAll((lag, count) -> count / frames / periods);
        return lags;
    }

    /** How many entries before the first frame's its CSI lies. */
    public long entriesBack(long ageNs) {
        return -nearest(-ageNs, intervalNs);
    }

    private static long lastPeriodNs(Frame frame) {
        return (long) frame.periodMiddleNs(frame.symbols() - 1);
    }

    private static long nearest(long timeNs, long intervalNs) {
        return Math.floorDiv(2 * timeNs + intervalNs - 1, 2 * intervalNs);
    }
}
