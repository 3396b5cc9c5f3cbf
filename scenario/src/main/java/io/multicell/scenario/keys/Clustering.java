package io.multicell.scenario.keys;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The value of {@code network.clusters}: who cooperates.
 *
 * @param cells of each cluster in rising order, and the clusters in the order of their lowest cells. A rule's are empty
 *     until the network has been read.
 */
public record Clustering(Rule rule, List<List<Integer>> cells) {
    private static final List<Rule> NAMED = List.of(Rule.ALL, Rule.NONE, Rule.SITE, Rule.CORNER);

    public enum Rule {
        ALL,
        NONE,
        SITE,
        CORNER,
        LISTED
    }

    public Clustering {
        cells = cells.stream()
                .map(cluster -> cluster.stream().sorted().toList())
                .sorted(Comparator.comparing(cluster -> cluster.get(0)))
                .toList();
    }

    public boolean hasSeveral() {
        return cells.size() > 1;
    }

    /** The number of the cluster that a cell is in. */
    public int indexOf(int cell) {
        return IntStream.range(0, cells.size())
                .filter(index -> cells.get(index).contains(cell))
                .findFirst()
                .orElseThrow();
    }

    /** The cells of that cluster. */
    public List<Integer> around(int cell) {
        return cells.get(indexOf(cell));
    }

    static KeyType<Clustering> type() {
        return new KeyType<>(
                (value, keys) ->
                        value.isList() ? listed(value, keys.get(Keys.CELLS)) : new Clustering(rule(value), List.of()),
                clusters -> clusters.rule == Rule.LISTED ? clusters.cells : Names.word(clusters.rule));
    }

    private static Rule rule(YamlValue value) {
        if (value.text().matches("\\d.*")) {
            throw notLists(value);
        }
        return value.choice(NAMED, Names::word);
    }

    private static Clustering listed(YamlValue value, int cells) {
        SortedSet<Integer> left =
                new TreeSet<>(IntStream.range(0, cells).boxed().toList());
        List<List<Integer>> clusters = new ArrayList<>();
        for (YamlValue entry : value.items()) {
            if (!entry.isList()) {
                throw notLists(value);
            } else if (entry.items().isEmpty()) {
                throw entry.refusal("a cluster needs at least one cell");
            }
            List<Integer> cluster = new ArrayList<>();
            for (YamlValue item : entry.items()) {
                int cell = item.count(0, cells - 1);
                if (!left.remove(cell)) {
                    throw item.refusal("cell " + cell + " is listed twice, but can be in only one cluster");
                }
                cluster.add(cell);
            }
            clusters.add(cluster);
        }
        if (!left.isEmpty()) {
            throw value.refusal("cell " + left.first()
                    + (left.size() == 1 ? " is" : " and " + (left.size() - 1) + " more are")
                    + " in no cluster; a cell that works alone needs a list of its own, as in [" + left.first() + "]");
        }
        return new Clustering(Rule.LISTED, clusters);
    }

    private static BadInput notLists(YamlValue value) {
        return value.refusal("needs all, none, site, corner or a list of cells for each cluster, as in [[0, 1], [2]]");
    }
}
