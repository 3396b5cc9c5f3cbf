package io.multicell.scheme;

import java.util.Map;
import java.util.Random;

/** What an {@link Agent} knows of its base station, and can ask of it during a call. Later versions may add methods. */
public interface AgentContext {
    /** This base station's number. */
    int cell();

    /** The other base stations' numbers. */
    int[] peers();

    /** Seconds from the first scored frame's start; negative in the warm-up. */
    double nowS();

    /** Seconds from one frame's start to the next. */
    double frameS();

    /** Seconds from {@link Agent#onMeasure} to that frame's start. It is 0 on ideal links, and with no exchanges. */
    default double leadS() {
        return 0;
    }

    /** The scenario's {@code options.SCHEME}: each a Long, a Double, a Boolean, a String or a List of those. */
    Map<String, Object> options();

    /** Seeded for this base station and drop. */
    Random rng();

    /** Sends to another base station. Each byte counts 8 payload bits, up to 16 MiB. The message may be late, repeated or lost. */
    void send(int cell, byte[] data);

    /** Has {@link Agent#onTimer} called with the tag, after so long. */
    void setTimer(double seconds, long tag);

    /** Says that this frame's beams are for targets lowered by so much. It counts only in {@link Agent#onFrame}. */
    void backedOff(double db);

    /** As {@link SchemeInput#log}. The row has the frame and subband of the call, where it has them. */
    default void log(String name, double value) {}
}
