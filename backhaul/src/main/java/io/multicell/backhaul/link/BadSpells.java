package io.multicell.backhaul.link;

import io.multicell.proto.wire.Burst;
import io.multicell.random.Draws;

/**
 * Good and bad spells of exponential length, which can be looked up at any time without playing those before it.
 *
 * <p>At the events of a Poisson process with mean gap g, the link becomes bad with probability p and otherwise good. It
 * thus leaves a bad spell at the rate (1 − p) / g, and is bad for the share p. Each stretch of time draws its own events.
 */
final class BadSpells {
    private BadSpells() {}

    static boolean cover(long nowNs, Burst burst, Draws link) {
        long gapNs = Math.max(1, Math.round(burst.getMeanNs() * (1 - burst.getShare())));
        long stretch = Math.floorDiv(nowNs, gapNs);
        // In units of the gap, from the stretch's start.
        double until = (double) Math.floorMod(nowNs, gapNs) / gapNs;
        for (; ; stretch--, until = 1) {
            Draws events = link.at(burst.getKey()).at(stretch);
            int count = 0;
            for (double at = gap(events, 0); at <= until; at += gap(events, count)) {
                count++;
            }
            if (count > 0) {
                return events.at("bad").at(count).uniform() < burst.getShare();
            }
        }
    }

    private static double gap(Draws events, int number) {
        return -StrictMath.log(1 - events.at("gap").at(number).uniform());
    }
}
