package io.multicell.controller.scheme;

import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.Decoded;
import io.multicell.proto.codec.LinkStatistics;
import java.util.function.IntFunction;

/** A way from reports to transmissions: what is shared, what the coordinator solves, and what it answers. */
public interface Route {
    Sharing sharing();

    /** The answer for each of the cells heard, by cell. */
    Outcome<IntFunction<Answer>> solve(Heard heard, FramePrecoder precoder);

    /** The inverse of {@link Answer#write}, for one cell of a problem that had these cells. */
    Answer read(BitReader in, Setup setup, int cell, Cells cells);

    /** What the coordinator's problem takes one reported link to be. */
    default Decoded channel(LinkStatistics link, Decoded report) {
        return link.predict(report);
    }

    /** For how long an answer may be used. */
    default long lifetimeNs(Setup setup) {
        return setup.settings().getFrameNs();
    }
}
