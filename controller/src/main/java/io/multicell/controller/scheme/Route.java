package io.multicell.controller.scheme;

import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.codec.BitReader;
import java.util.function.IntFunction;

/** A way from reports to transmissions: what is shared, what the coordinator solves, and what it answers. */
public interface Route {
    Sharing sharing();

    /** The answer for each of the cells heard, by cell. */
    Outcome<IntFunction<Answer>> solve(Heard heard, FramePrecoder precoder);

    /** The inverse of {@link Answer#write}, for one cell of a problem that had these cells. */
    Answer read(BitReader in, Setup setup, int cell, Cells cells);

    /** For how long an answer may be used. */
    default long lifetimeNs(Setup setup) {
        return setup.settings().getFrameNs();
    }
}
