package io.multicell.engine.coding;

import io.multicell.engine.air.Reception;
import java.util.BitSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * The bits a symbol that link adaptation gives each user while coordination works. An outage lowers the SINRs that are fed
 * back, and so the modulation, which would otherwise make the links seem to need less.
 */
public final class UndisturbedBits {
    /** Those of 256-QAM. */
    public static final int MOST = 8;

    private final FeedbackTiming feedback;
    /** By frame, for as long as its feedback may be used: the users who were served as planned. */
    private final NavigableMap<Integer, BitSet> served = new TreeMap<>();

    private final long[] bits;
    private final long[] frames;

    public UndisturbedBits(FeedbackTiming feedback, int users) {
        this.feedback = feedback;
        bits = new long[users];
        frames = new long[users];
    }

    /**
     * Takes each frame in turn, with the unscored ones.
     *
     * @param asPlanned whether a user's whole cluster followed a decision for all its cells
     */
    public void add(int frame, List<Reception> users, IntPredicate asPlanned) {
        BitSet now = new BitSet();
        for (int user = 0; user < users.size(); user++) {
            now.set(user, asPlanned.test(user));
            BitSet then = served.get(frame - feedback.lag(user));
            if (frame >= 0 && then != null && then.get(user)) {
                bits[user] += users.get(user).symbols().modulation().bits();
                frames[user]++;
            }
        }
        served.put(frame, now);
        served.headMap(frame + feedback.firstUnscored()).clear();
    }

    /** Over the frames whose feedback came from one that went as planned. With no such frame it is the most possible. */
    public double mean(int user) {
        return frames[user] == 0 ? MOST : (double) bits[user] / frames[user];
    }
}
