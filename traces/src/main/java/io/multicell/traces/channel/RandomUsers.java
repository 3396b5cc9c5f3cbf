package io.multicell.traces.channel;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.random.Draws;
import io.multicell.traces.channel.LoadedTrace.StoredUsers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** The stored users that each site serves best, and placements drawn from them. */
final class RandomUsers {
    /** {@code [stored drop][cell]}, in rising order. */
    private final int[][][] pools;

    private final int users;
    private final int cells;
    private final BitSet everBlocked = new BitSet();
    private long blocked;

    /** @param power Σ|h|² by drop, user and cell */
    RandomUsers(double[] power, int drops, int users, int cells) {
        this.users = users;
        this.cells = cells;
        pools = new int[drops][][];
        for (int drop = 0; drop < drops; drop++) {
            int[] best = new int[users];
            int[] sizes = new int[cells];
            for (int user = 0; user < users; user++) {
                best[user] = strongest(power, (drop * users + user) * cells);
                if (best[user] < 0) {
                    everBlocked.set(user);
                    blocked++;
                } else {
                    sizes[best[user]]++;
                }
            }
            pools[drop] = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
            for (int user = users - 1; user >= 0; user--) {
                if (best[user] >= 0) {
                    pools[drop][best[user]][--sizes[best[user]]] = user;
                }
            }
        }
    }

    /** The users that have a channel in every stored drop. */
    List<Integer> reachable() {
        return IntStream.range(0, users)
                .filter(user -> !everBlocked.get(user))
                .boxed()
                .toList();
    }

    /** By cell: how many users it serves best, in the stored drop where they are fewest. */
    List<Integer> sizes() {
        return IntStream.range(0, cells)
                .mapToObj(cell -> Arrays.stream(pools)
                        .mapToInt(drop -> drop[cell].length)
                        .min()
                        .orElseThrow())
                .toList();
    }

    String remark() {
        return ", drawing users from " + ((long) pools.length * users - blocked) + " places"
                + (blocked == 0 ? "" : " (" + blocked + " more " + (blocked == 1 ? "has" : "have") + " no channel)");
    }

    /** How many to draw for each cell, once it is sure that there are so many. */
    List<Integer> counts(List<Integer> wanted) {
        List<Integer> counts = wanted.size() == 1 ? Collections.nCopies(cells, wanted.get(0)) : wanted;
        if (counts.size() != cells) {
            throw new BadInput("network.users has " + counts.size() + " entries, but the trace has "
                    + Names.count(cells, "site", "sites"));
        }
        List<Integer> sizes = sizes();
        for (int cell = 0; cell < cells; cell++) {
            if (counts.get(cell) > sizes.get(cell)) {
                throw new BadInput("bs-" + cell + " is the best site for "
                        + Names.count(sizes.get(cell), "user", "users")
                        + (pools.length > 1 ? " in one of the drops" : "")
                        + ", too few to draw " + counts.get(cell) + "; lower network.users, which may be a list by"
                        + " cell, or choose other channel.sites");
            }
        }
        return counts;
    }

    /**
     * Placements that all differ, since each counts as a sample in the intervals; fewer than asked for if there are no
     * more. Users are numbered cell by cell, and a placement does not depend on how many follow it.
     */
    List<StoredUsers> draw(long seed, List<Integer> counts, int drops) {
        Set<StoredUsers> drawn = new LinkedHashSet<>();
        for (int drop = 0; drop < drops; drop++) {
            int stored = drop % pools.length;
            int earlier = drop / pools.length;
            if (earlier >= combinations(pools[stored], counts)) {
                break;
            }
            UniformRandomProvider random = Draws.of(seed).at("users").at(drop).stream();
            while (drawn.size() == drop) {
                List<Integer> chosen = new ArrayList<>();
                for (int cell = 0; cell < cells; cell++) {
                    chosen.addAll(sample(pools[stored][cell], counts.get(cell), random));
                }
                drawn.add(new StoredUsers(stored, chosen));
            }
        }
        return List.copyOf(drawn);
    }

    /** Floyd's method, under which every subset is as likely as any other. */
    private static Set<Integer> sample(int[] pool, int count, UniformRandomProvider random) {
        Set<Integer> chosen = new TreeSet<>();
        for (int last = pool.length - count; last < pool.length; last++) {
            if (!chosen.add(pool[random.nextInt(last + 1)])) {
                chosen.add(pool[last]);
            }
        }
        return chosen;
    }

    /** Exact up to the largest int, and no less than that beyond it. */
    private static long combinations(int[][] pools, List<Integer> counts) {
        long ways = 1;
        for (int cell = 0; cell < pools.length; cell++) {
            int size = pools[cell].length;
            int count = Math.min(counts.get(cell), size - counts.get(cell));
            for (int i = 0; i < count && ways < Integer.MAX_VALUE; i++) {
                ways = ways * (size - i) / (i + 1);
            }
        }
        return ways;
    }

    /** The first of the highest, or −1 if every link is zero or NaN, as ray tracers mark a blocked place. */
    private int strongest(double[] power, int start) {
        int best = -1;
        for (int cell = 0; cell < cells; cell++) {
            if (power[start + cell] > (best < 0 ? 0 : power[start + best])) {
                best = cell;
            }
        }
        return best;
    }
}
