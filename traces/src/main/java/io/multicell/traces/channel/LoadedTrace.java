package io.multicell.traces.channel;

import java.util.List;

/**
 * A trace, and how it was taken from its files.
 *
 * @param remark what the user should know of that, starting with a comma, or nothing
 * @param sionnaTimeSteps whether its entries are Sionna's time steps, which are seldom a frame apart
 * @param storedSites how many there were before any were chosen
 * @param placements where each drop's users came from
 * @param foreignUsers the share of randomly drawn users whose strongest site was left out
 */
public record LoadedTrace(
        Trace trace,
        String remark,
        boolean sionnaTimeSteps,
        int storedSites,
        List<StoredUsers> placements,
        double foreignUsers) {
    /** Indices into the file. */
    public record StoredUsers(int drop, List<Integer> users) {}

    LoadedTrace scaled(double factor) {
        return new LoadedTrace(trace.scaled(factor), remark, sionnaTimeSteps, storedSites, placements, foreignUsers);
    }
}
