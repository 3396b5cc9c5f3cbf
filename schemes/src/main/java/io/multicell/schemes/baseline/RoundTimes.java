package io.multicell.schemes.baseline;

import io.multicell.scheme.AgentContext;

/** When a frame's rounds are due. They count from 0, and each has an equal share of the lead. */
record RoundTimes(int rounds, long frameNs, long leadNs) {
    static RoundTimes of(AgentContext node, int rounds) {
        return new RoundTimes(rounds, ns(node.frameS()), ns(node.leadS()));
    }

    /** From now until the round starts at the latest. */
    double waitS(int frame, int round, double nowS) {
        return Math.max(0, dueNs(frame, round) - ns(nowS)) / 1e9;
    }

    /** A message that was sent at this time is of no earlier round, since those were due before. */
    int earliestRound(int frame, double sentS) {
        long sinceNs = ns(sentS) - dueNs(frame, 0);
        return leadNs == 0 ? 0 : (int) -Math.floorDiv(-sinceNs * rounds, leadNs);
    }

    private long dueNs(int frame, int round) {
        return frame * frameNs - leadNs + round * leadNs / rounds;
    }

    private static long ns(double seconds) {
        return Math.round(seconds * 1e9);
    }
}
