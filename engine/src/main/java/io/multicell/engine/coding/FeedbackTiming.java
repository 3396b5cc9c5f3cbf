package io.multicell.engine.coding;

import io.multicell.controller.Cluster;
import io.multicell.controller.ProtocolTiming;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.scenario.NodeSettingsFactory;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.keys.Keys;
import io.multicell.scheme.Scheme;
import java.util.Arrays;

/**
 * Which frame's SINRs choose a user's MCS in one episode, and so which unscored frames must come first. Those have negative
 * numbers. Every cluster plays the same ones, since each interferes with the others.
 */
public final class FeedbackTiming {
    /** By user. It is empty without link adaptation. */
    private final int[] lags;

    private final int firstUnscored;
    private final int endUnscored;
    private final int leastFrames;

    private FeedbackTiming(int[] lags, int frames) {
        this.lags = lags;
        int shortest = Arrays.stream(lags).min().orElse(0);
        firstUnscored = -Arrays.stream(lags).max().orElse(0);
        leastFrames = Math.min(frames, shortest);
        endUnscored = leastFrames - shortest;
    }

    public static FeedbackTiming of(Scenario scenario, Scheme scheme, int drop) {
        if (!scenario.radio().adaptsMcs()) {
            return new FeedbackTiming(new int[0], scenario.frames());
        }
        long frameNs = scenario.frame().durationNs();
        int[] lags = new int[scenario.network().users()];
        for (Cluster cluster : scenario.inDrop(drop).clusters()) {
            ClusterProtocol setup = new ClusterProtocol(
                    NodeSettingsFactory.of(scenario, cluster, scheme, drop).settings(), scheme);
            long drawnAheadNs = setup.needsSymbolsAhead() ? setup.settings().getLeadNs() : 0;
            // Frame g ends at (g + 1) T, which must be no later than f T − drawn ahead − feedback delay.
            long waitNs = ProtocolTiming.wholeFrames(drawnAheadNs + scenario.get(Keys.FEEDBACK_DELAY), frameNs);
            cluster.users().forEach(user -> lags[user] = 1 + (int) (waitNs / frameNs));
        }
        return new FeedbackTiming(lags, scenario.frames());
    }

    /** The SINRs of frame g choose this user's MCS in frame g + lag. */
    int lag(int user) {
        return lags[user];
    }

    /** It is 0 if there is none. */
    public int firstUnscored() {
        return firstUnscored;
    }

    /** The one after the last. It is below 0 if the episode ends before it could use the feedback of the frames from here on. */
    public int endUnscored() {
        return endUnscored;
    }

    /** When a cluster's nodes start. Agents' warm-up takes in the unscored frames, and any other comes before them. */
    public long firstEventNs(ProtocolTiming timing) {
        long unscoredNs = firstUnscored * timing.settings().getFrameNs();
        long settledNs = timing.settings().getAgents()
                ? Math.min(unscoredNs, -timing.warmUpNs())
                : unscoredNs - timing.warmUpNs();
        return settledNs - timing.settings().getLeadNs();
    }

    /** An episode of fewer scored frames would have had fewer unscored ones. */
    public int leastFrames() {
        return leastFrames;
    }
}
