package io.multicell.scheme;

import org.jspecify.annotations.Nullable;

/** A linear scheme: the coordinator finds one beam for each user, whatever the frame's symbols. */
public interface Beamformer extends Scheme {
    /**
     * Finds one frame's beams. A base station whose beams pass its power limit scales them down.
     *
     * @return w as {@code [user][bs][2M]}, or null if the targets cannot be met. The call is then repeated with every
     *     target 1 dB lower, down to 30 dB below the first.
     */
    double @Nullable [][][] beams(SchemeInput p);

    /**
     * Whether every base station carries every user, so that symbols cross the backhaul too. If not, a beam must be zero
     * outside its user's serving cell.
     */
    default boolean joint() {
        return true;
    }
}
