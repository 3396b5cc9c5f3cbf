package io.multicell.traces.channel;

import io.multicell.input.BadInput;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Channel amplitude gains h[drop][frame][bs][user][antenna][subcarrier], all finite.
 *
 * @param drops independent placements of the users
 * @param frames entries in time, in each drop
 *
 * @param values in that order, re and im interleaved
 * @param samples the statistics that have been worked out from the values, which last as long as they do
 */
public record Trace(
        int drops,
        int frames,
        int cells,
        int users,
        int antennas,
        int subcarriers,
        double[] values,
        LinkSamples.Cache samples) {
    /** The most that a run can have at a site. A file may hold more. */
    public static final int MAX_ANTENNAS = 256;

    /** Complex numbers, which take 256 MiB. */
    private static final int MAX_ENTRIES = 1 << 24;

    private static final List<String> AXES =
            Arrays.stream(AxisRole.values()).map(AxisRole::word).toList();

    public Trace(int drops, int frames, int cells, int users, int antennas, int subcarriers, double[] values) {
        this(drops, frames, cells, users, antennas, subcarriers, values, new LinkSamples.Cache());
    }

    /** Of one placement, on one subcarrier. */
    public Trace(int frames, int cells, int users, int antennas, double[] values) {
        this(1, frames, cells, users, antennas, 1, values);
    }

    /** One drop's entries, as a trace of their own. */
    public Trace placement(int drop) {
        int size = values.length / drops;
        return drops == 1
                ? this
                : new Trace(
                        1,
                        frames,
                        cells,
                        users,
                        antennas,
                        subcarriers,
                        Arrays.copyOfRange(values, drop * size, (drop + 1) * size));
    }

    /** One link's channel, [antenna][subcarrier] and interleaved. Entries count on through the drops. */
    public double[] channel(int entry, int bs, int user) {
        int start = start(entry, bs, user);
        return Arrays.copyOfRange(values, start, start + reals());
    }

    /** Where that channel starts in the values. */
    public int start(int entry, int bs, int user) {
        return ((entry * cells + bs) * users + user) * reals();
    }

    /** How many numbers one link has in one entry. */
    int reals() {
        return 2 * antennas * subcarriers;
    }

    /** The names of its axes. Those of drops and subcarriers are there only if they are longer than 1. */
    public List<String> axes() {
        return List.copyOf(shape().keySet());
    }

    /** The length of each of {@link #axes}. */
    Map<String, Long> shape() {
        return named(drops > 1, subcarriers > 1, drops, frames, cells, users, antennas, subcarriers);
    }

    /** The mean of |h|² over entries, antennas and subcarriers, {@code [user][bs]}. */
    public double[][] meanGains() {
        double[][] gains = new double[users][cells];
        int i = 0;
        for (int link = 0; i < values.length; link++) {
            double power = 0;
            for (int end = i + reals(); i < end; i++) {
                power += values[i] * values[i];
            }
            gains[link % users][link / users % cells] += power / drops / frames / antennas / subcarriers;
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
                        subcarriers,
                        Arrays.stream(values).map(value -> value * factor).toArray());
    }

    /** The shape, as {@code [frame 20, bs 3, user 6, antenna 4]}. */
    @Override
    public String toString() {
        return place(drops > 1, subcarriers > 1, drops, frames, cells, users, antennas, subcarriers);
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Trace that
                && drops == that.drops
                && cells == that.cells
                && users == that.users
                && antennas == that.antennas
                && subcarriers == that.subcarriers
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(drops, cells, users, antennas, subcarriers, Arrays.hashCode(values));
    }

    /** All zero, for a reader to fill. */
    static Trace blank(long drops, long frames, long cells, long users, long antennas, long subcarriers) {
        checkSize(drops, frames, cells, users, antennas, subcarriers);
        double[] values = new double[(int) (2 * drops * frames * cells * users * antennas * subcarriers)];
        return new Trace(
                (int) drops, (int) frames, (int) cells, (int) users, (int) antennas, (int) subcarriers, values);
    }

    static void checkSize(long drops, long frames, long cells, long users, long antennas, long subcarriers) {
        if ((double) drops * frames * cells * users * antennas * subcarriers > MAX_ENTRIES) {
            throw new BadInput(place(drops > 1, subcarriers > 1, drops, frames, cells, users, antennas, subcarriers)
                    + " is past the limit of " + MAX_ENTRIES + " entries in a trace");
        }
    }

    /** The indices of the complex number at this position, from 0. */
    long[] indices(int entry) {
        int[] lengths = {drops, frames, cells, users, antennas, subcarriers};
        long[] indices = new long[lengths.length];
        int rest = entry;
        for (int axis = lengths.length - 1; axis >= 0; axis--) {
            indices[axis] = rest % lengths[axis];
            rest /= lengths[axis];
        }
        return indices;
    }

    /** @param numbers one for each of the six axes */
    static String place(boolean withDrop, boolean withSubcarrier, long... numbers) {
        return named(withDrop, withSubcarrier, numbers)
                .toString()
                .replace('=', ' ')
                .replace('{', '[')
                .replace('}', ']');
    }

    private static Map<String, Long> named(boolean withDrop, boolean withSubcarrier, long... numbers) {
        Map<String, Long> named = new LinkedHashMap<>();
        for (int axis = withDrop ? 0 : 1; axis < numbers.length - (withSubcarrier ? 0 : 1); axis++) {
            named.put(AXES.get(axis), numbers[axis]);
        }
        return named;
    }
}
