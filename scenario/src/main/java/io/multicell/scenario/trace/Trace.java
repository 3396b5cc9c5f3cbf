package io.multicell.scenario.trace;

import io.multicell.scenario.input.BadInput;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Channel amplitude gains h[drop][frame][bs][user][antenna], all finite.
 *
 * @param drops independent placements of the users
 * @param frames entries in time, in each drop
 *
 * @param values in that order, re and im interleaved
 */
public record Trace(int drops, int frames, int cells, int users, int antennas, double[] values) {
    /** Complex numbers, which take 256 MiB. */
    private static final int MAX_ENTRIES = 1 << 24;

    /** Of one placement. */
    public Trace(int frames, int cells, int users, int antennas, double[] values) {
        this(1, frames, cells, users, antennas, values);
    }

    /** One drop's entries, as a trace of their own. */
    public Trace placement(int drop) {
        int size = values.length / drops;
        return drops == 1
                ? this
                : new Trace(frames, cells, users, antennas, Arrays.copyOfRange(values, drop * size, (drop + 1) * size));
    }

    /** One link's channel, interleaved. Entries count on through the drops. */
    public double[] channel(int entry, int bs, int user) {
        int start = ((entry * cells + bs) * users + user) * 2 * antennas;
        return Arrays.copyOfRange(values, start, start + 2 * antennas);
    }

    /** The mean of |h|² over entries and antennas, {@code [user][bs]}. */
    public double[][] meanGains() {
        double[][] gains = new double[users][cells];
        int i = 0;
        for (int link = 0; i < values.length; link++) {
            double power = 0;
            for (int end = i + 2 * antennas; i < end; i++) {
                power += values[i] * values[i];
            }
            gains[link % users][link / users % cells] += power / drops / frames / antennas;
        }
        return gains;
    }

    /** Each user's highest mean gain. */
    double[] bestGainsDb() {
        return Arrays.stream(meanGains())
                .mapToDouble(gains ->
                        10 * StrictMath.log10(Arrays.stream(gains).max().orElseThrow()))
                .toArray();
    }

    /** For each user, the first base station of the highest mean gain. */
    public List<Integer> strongestCells() {
        return Arrays.stream(meanGains())
                .map(gains -> IntStream.range(0, cells).reduce(0, (best, bs) -> gains[bs] > gains[best] ? bs : best))
                .toList();
    }

    Trace scaled(double factor) {
        return factor == 1
                ? this
                : new Trace(
                        drops,
                        frames,
                        cells,
                        users,
                        antennas,
                        Arrays.stream(values).map(value -> value * factor).toArray());
    }

    /** The shape, as {@code [frame 20, bs 3, user 6, antenna 4]}. */
    @Override
    public String toString() {
        return place(drops > 1, drops, frames, cells, users, antennas);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Trace that
                && drops == that.drops
                && cells == that.cells
                && users == that.users
                && antennas == that.antennas
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(drops, cells, users, antennas, Arrays.hashCode(values));
    }

    /** All zero, for a reader to fill. */
    static Trace blank(long drops, long frames, long cells, long users, long antennas) {
        checkSize(drops, frames, cells, users, antennas);
        double[] values = new double[(int) (2 * drops * frames * cells * users * antennas)];
        return new Trace((int) drops, (int) frames, (int) cells, (int) users, (int) antennas, values);
    }

    static void checkSize(long drops, long frames, long cells, long users, long antennas) {
        if ((double) drops * frames * cells * users * antennas > MAX_ENTRIES) {
            throw new BadInput(place(drops > 1, drops, frames, cells, users, antennas) + " is past the limit of "
                    + MAX_ENTRIES + " entries in a trace");
        }
    }

    /** The indices of the complex number at this position, from 0. */
    int[] indices(int entry) {
        int link = entry / antennas;
        int snapshot = link / users / cells;
        return new int[] {snapshot / frames, snapshot % frames, link / users % cells, link % users, entry % antennas};
    }

    static String place(boolean withDrop, long drop, long frame, long bs, long user, long antenna) {
        return (withDrop ? "[drop " + drop + ", frame " : "[frame ") + frame + ", bs " + bs + ", user " + user
                + ", antenna " + antenna + "]";
    }
}
