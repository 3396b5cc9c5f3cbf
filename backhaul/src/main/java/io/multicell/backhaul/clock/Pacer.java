package io.multicell.backhaul.clock;

/**
 * Ties an episode's time to real time. Up to a frame of lateness is made up. Beyond that the whole schedule moves back,
 * since a rush of frames would load a real link as the scheme never does.
 */
final class Pacer {
    private final long frameNs;
    private final long firstNs;
    private boolean started;
    /** The real time of the episode's time 0. */
    private long originNs;

    private long originAtLastFrameNs;
    private boolean scoring;
    private long frames;
    private long behindNs;

    /** @param firstNs the time of the episode's first event in any cluster */
    Pacer(long frameNs, long firstNs) {
        this.firstNs = firstNs;
        this.frameNs = frameNs;
    }

    /** The real time at which an event is due. The episode's first is due at once. */
    long dueNs(long eventNs, long realNs) {
        if (!started) {
            started = true;
            originNs = realNs - Math.min(firstNs, eventNs);
        }
        return originNs + eventNs;
    }

    void reached(long eventNs, long realNs) {
        originNs += Math.max(0, realNs - (originNs + eventNs) - frameNs);
    }

    /** @param excused whether the time since the last frame went into waiting for a node that was lost or came back */
    void closeFrame(boolean excused) {
        if (scoring && !excused) {
            frames++;
            behindNs += originNs - originAtLastFrameNs;
        }
        scoring = true;
        originAtLastFrameNs = originNs;
    }

    long frames() {
        return frames;
    }

    long behindNs() {
        return behindNs;
    }
}
