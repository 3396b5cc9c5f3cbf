package io.multicell.traces.channel;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.traces.channel.LoadedTrace.StoredUsers;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Takes the chosen sites and users out of a stacked array. Only they are ever held in memory. */
final class TraceExtraction {
    private static final int DROP = AxisRole.DROP.slot();
    private static final int FRAME = AxisRole.FRAME.slot();
    private static final int BS = AxisRole.BS.slot();
    private static final int USER = AxisRole.USER.slot();
    private static final int ANTENNA = AxisRole.ANTENNA.slot();
    private static final int SUBCARRIER = AxisRole.SUBCARRIER.slot();

    /** Drops × sites × users to choose from. Each takes a number while the choice is made. */
    private static final int MAX_LINKS = 1 << 25;

    private final StackedArray array;
    private final AxisMap map;
    private final Selection selection;
    private final int drops;
    private final int users;
    private final int cells;
    private final int subcarriers;

    /** By stored site: its place in the trace, or −1. */
    private final int[] cellOf;

    TraceExtraction(StackedArray array, Axes axes, Selection selection) {
        this.array = array;
        this.selection = selection;
        map = array.map(axes);
        drops = map.length(AxisRole.DROP);
        users = map.length(AxisRole.USER);
        subcarriers = map.length(AxisRole.SUBCARRIER);
        cellOf = array.placing(this::cellsOfSites);
        cells = selection.sites().isEmpty() ? cellOf.length : selection.sites().size();
    }

    int users() {
        return users;
    }

    LoadedTrace read() {
        Selection.Drawn random = selection.random();
        if (random != null) {
            RandomUsers pools = pools();
            int wanted = Objects.requireNonNullElse(random.drops(), drops > 1 ? drops : random.defaultDrops());
            List<StoredUsers> drawn = array.placing(() -> {
                List<Integer> byCell = pools.counts(random.usersByCell());
                checkSize(wanted, byCell.stream().mapToInt(Integer::intValue).sum(), "; ask for fewer drops");
                return pools.draw(random.seed(), byCell, wanted);
            });
            return gather(
                    drawn,
                    pools.remark()
                            + (drawn.size() == wanted
                                    ? ""
                                    : ", which allow only "
                                            + Names.count(drawn.size(), "distinct placement", "distinct placements")));
        }
        List<Integer> kept = array.placing(() -> {
            checkSize(
                    drops,
                    selection.users().isEmpty() ? users : selection.users().size(),
                    "; keep a part with channel.users, which may be random, or channel.sites");
            return selection.users().isEmpty()
                    ? IntStream.range(0, users).boxed().toList()
                    : selection.users();
        });
        return gather(
                IntStream.range(0, drops)
                        .mapToObj(drop -> new StoredUsers(drop, kept))
                        .toList(),
                keeping("users", selection.users(), users));
    }

    /** Reads the whole array for each link's gain. */
    RandomUsers pools() {
        double[] power = new double[drops * users * cells];
        array.scan(map, (at, part, value) -> {
            if (cellOf[at[BS]] >= 0) {
                power[(at[DROP] * users + at[USER]) * cells + cellOf[at[BS]]] += value * value;
            }
        });
        return new RandomUsers(power, drops, users, cells);
    }

    private LoadedTrace gather(List<StoredUsers> placements, String remark) {
        int kept = placements.get(0).users().size();
        int frames = map.length(AxisRole.FRAME);
        int antennas = map.length(AxisRole.ANTENNA);
        Trace trace = Trace.blank(placements.size(), frames, cells, kept, antennas, subcarriers);
        // A stored user may be drawn in several drops, so its places, drop × kept + user, form a chain.
        int[] firstPlace = new int[drops * users];
        int[] nextPlace = new int[placements.size() * kept];
        Arrays.fill(firstPlace, -1);
        for (int place = 0; place < nextPlace.length; place++) {
            StoredUsers from = placements.get(place / kept);
            int stored = from.drop() * users + from.users().get(place % kept);
            nextPlace[place] = firstPlace[stored];
            firstPlace[stored] = place;
        }
        double[] values = trace.values();
        // By place, then stored site. Only a stored user's first place is filled.
        double[][] power = new double[selection.random() != null && cells < cellOf.length ? nextPlace.length : 0][];
        array.scan(map, (at, part, value) -> {
            int cell = cellOf[at[BS]];
            int first = firstPlace[at[DROP] * users + at[USER]];
            if (power.length > 0 && first >= 0 && Double.isFinite(value)) {
                if (power[first] == null) {
                    power[first] = new double[cellOf.length];
                }
                power[first][at[BS]] += value * value;
            }
            for (int place = first; cell >= 0 && place >= 0; place = nextPlace[place]) {
                if (!Double.isFinite(value)) {
                    throw new BadInput("the entry at "
                            + Trace.place(
                                    drops > 1,
                                    subcarriers > 1,
                                    at[DROP],
                                    at[FRAME],
                                    at[BS],
                                    at[USER],
                                    at[ANTENNA],
                                    at[SUBCARRIER])
                            + ", counting from 0, is " + (Double.isNaN(value) ? "NaN" : "infinite"));
                }
                int link = ((place / kept * frames + at[FRAME]) * cells + cell) * kept + place % kept;
                values[2 * ((link * antennas + at[ANTENNA]) * subcarriers + at[SUBCARRIER]) + part] = value;
            }
        });
        return new LoadedTrace(
                trace,
                array.remark() + map.remark() + keeping("sites", selection.sites(), cellOf.length) + remark,
                map.sionnaTimeSteps(),
                cellOf.length,
                placements,
                foreignShare(power, nextPlace));
    }

    /** Of all places: those whose user is stronger at a site that was left out than at any that was kept. */
    private double foreignShare(double[][] power, int[] nextPlace) {
        int foreign = 0;
        for (int first = 0; first < power.length; first++) {
            double kept = 0;
            double leftOut = 0;
            for (int site = 0; power[first] != null && site < cellOf.length; site++) {
                if (cellOf[site] >= 0) {
                    kept = Math.max(kept, power[first][site]);
                } else {
                    leftOut = Math.max(leftOut, power[first][site]);
                }
            }
            for (int place = first; leftOut > kept && place >= 0; place = nextPlace[place]) {
                foreign++;
            }
        }
        return (double) foreign / nextPlace.length;
    }

    private int[] cellsOfSites() {
        int sites = map.length(AxisRole.BS);
        if ((double) drops * sites * users > MAX_LINKS) {
            throw new BadInput(Trace.place(
                            drops > 1,
                            subcarriers > 1,
                            drops,
                            map.length(AxisRole.FRAME),
                            sites,
                            users,
                            map.length(AxisRole.ANTENNA),
                            subcarriers)
                    + " is past the limit of " + MAX_LINKS + " links to choose from");
        }
        checkIndices("channel.sites", selection.sites(), sites, "site");
        checkIndices("channel.users", selection.users(), users, "user");
        return IntStream.range(0, sites)
                .map(site ->
                        selection.sites().isEmpty() ? site : selection.sites().indexOf(site))
                .toArray();
    }

    private void checkSize(int keptDrops, int keptUsers, String advice) {
        try {
            Trace.checkSize(
                    keptDrops, map.length(AxisRole.FRAME), cells, keptUsers, map.length(AxisRole.ANTENNA), subcarriers);
        } catch (BadInput error) {
            throw new BadInput(error.getMessage() + advice, error);
        }
    }

    private static void checkIndices(String key, List<Integer> indices, int length, String thing) {
        for (int index : indices) {
            if (index >= length) {
                throw new BadInput(key + " has " + index + ", but the trace has "
                        + Names.count(length, thing, thing + "s") + ", counted from 0");
            }
        }
    }

    private static String keeping(String things, List<Integer> kept, int of) {
        return kept.isEmpty() ? "" : ", keeping " + things + " " + Names.shorten(kept.toString()) + " of " + of;
    }
}
