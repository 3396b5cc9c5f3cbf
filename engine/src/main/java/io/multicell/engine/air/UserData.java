package io.multicell.engine.air;

import io.multicell.phy.Detection;
import io.multicell.phy.Symbols;

/** The two ends of the users' links in one episode: what each is sent, and what becomes of what it received. */
public interface UserData {
    /**
     * What a user is sent in every period of a frame, pilots included, and in which modulation. The indices belong to the
     * caller. It is asked several times for a frame, from the clusters' threads, and must give the same each time: when a
     * report is made, when the frame starts, and when it is received. A frame before the first is negative.
     */
    Symbols symbols(int user, int frame);

    /**
     * Takes a user's frame, once, in order of frame and user.
     *
     * @param data its periods that carry data. All SINRs are 0 if the user's base station has crashed.
     */
    default void receive(int user, int frame, Detection data) {}
}
