package io.multicell.controller.scheme;

import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.codec.BitWriter;

/** One base station's part of a solution. */
public interface Answer {
    BitWriter write();

    /** What the base station makes of it at the frame's start. */
    Outcome<Signal> signal(LocalView local, FramePrecoder precoder);

    /** Whether the answer only sets bounds, within which the base station solves for itself. */
    default boolean isPlan() {
        return false;
    }
}
