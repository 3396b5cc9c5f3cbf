package io.multicell.engine.air;

import io.multicell.phy.Subbands;
import io.multicell.scenario.Scenario;

/**
 * The carrier in slices of whole subbands. The air holds the channels and the transmitted vectors of one slice at a time.
 * No result depends on where the slices end.
 *
 * @param subbandsEach in every slice but the last, which may have fewer
 */
record Slices(Subbands subbands, int subbandsEach) {
    /** Of all base stations' vectors in a slice, as 16-byte numbers in 16 MiB. One user's channels take at most as much. */
    private static final int ENTRIES = 1 << 20;

    /** As many subbands as fit, since the sum over a channel's taps is quicker on many subcarriers at once. */
    static Slices of(Scenario scenario) {
        Subbands subbands = scenario.ofdm().subbands();
        long subbandEntries = (long) subbands.width()
                * scenario.frame().symbols()
                * scenario.network().cells()
                * scenario.network().antennas();
        return new Slices(subbands, (int) Math.max(1, Math.min(subbands.count(), ENTRIES / subbandEntries)));
    }

    int count() {
        return (subbands.count() + subbandsEach - 1) / subbandsEach;
    }

    int firstSubband(int slice) {
        return slice * subbandsEach;
    }

    /** The first subband past it. */
    int endSubband(int slice) {
        return Math.min(subbands.count(), firstSubband(slice + 1));
    }

    /** The number of its first subcarrier. */
    int first(int slice) {
        return subbands.first(firstSubband(slice));
    }

    /** How many subcarriers it has. */
    int width(int slice) {
        return Math.min(subbands.subcarriers(), first(slice + 1)) - first(slice);
    }
}
