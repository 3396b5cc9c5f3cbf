package io.multicell.backhaul.clock;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.fault.FaultSchedule;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The clocks of clusters whose messages meet in a shared link. They have one set of queues, so none may get ahead of
 * another. For one thread at a time.
 */
public final class JoinedClocks {
    private final LinkQueues queues;

    /**
     * @param clocks none of which has advanced yet
     * @param faults those of all their clusters
     */
    public JoinedClocks(List<Clock> clocks, List<Fault> faults) {
        SteppedClock first = (SteppedClock) clocks.get(0);
        queues = new LinkQueues(new FaultSchedule(first.baseLinks(), faults));
        // One seed gives a shared link the same bad spells for every cluster.
        clocks.forEach(clock -> ((SteppedClock) clock).join(queues, first.seed()));
    }

    /**
     * Serves the queues up to the next event of any of these clocks. Those whose event it is must then advance, in order.
     *
     * @param limitsNs for each, the limit with which it will advance
     * @return their places in the list
     */
    public List<Integer> next(List<Clock> clocks, long[] limitsNs) {
        long[] eventsNs = new long[clocks.size()];
        while (true) {
            Arrays.setAll(eventsNs, index -> ((SteppedClock) clocks.get(index)).nextEventNs(limitsNs[index]));
            long nextNs = Arrays.stream(eventsNs).min().orElseThrow();
            long queueNs = queues.nextEventNs();
            if (clocks.stream().allMatch(clock -> ((SteppedClock) clock).reach(Math.min(nextNs, queueNs)))) {
                if (queueNs > nextNs) {
                    return IntStream.range(0, eventsNs.length)
                            .filter(index -> eventsNs[index] == nextNs)
                            .boxed()
                            .toList();
                }
                queues.playNextEvent();
            }
        }
    }

    /** Call it after each clock has been given its own faults. */
    public void setFaults(FaultSchedule ofAll, long nowNs) {
        queues.setFaults(ofAll, nowNs);
    }
}
