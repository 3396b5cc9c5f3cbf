package io.multicell.backhaul.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A base station or the controller, by its number on the wire. */
public record NodeId(int number) implements Comparable<NodeId> {
    /** Sets of cells travel as 64-bit masks. */
    public static final int MAX_CELLS = 64;

    public static final NodeId CONTROLLER = new NodeId(MAX_CELLS);

    private static final Pattern STATION = Pattern.compile("bs-(\\d{1,2})");

    public NodeId {
        if (number < 0 || number > MAX_CELLS) {
            throw new IllegalArgumentException("no node has the number " + number);
        }
    }

    /** The inverse of {@link #toString}. */
    public static Optional<NodeId> parse(String name) {
        if (name.equals("controller")) {
            return Optional.of(CONTROLLER);
        }
        Matcher station = STATION.matcher(name);
        return station.matches() && Integer.parseInt(station.group(1)) < MAX_CELLS
                ? Optional.of(new NodeId(Integer.parseInt(station.group(1))))
                : Optional.empty();
    }

    public static List<NodeId> stations(int cells) {
        List<NodeId> stations = new ArrayList<>();
        for (int cell = 0; cell < cells; cell++) {
            stations.add(new NodeId(cell));
        }
        return stations;
    }

    public boolean isController() {
        return number == MAX_CELLS;
    }

    @Override
    public int compareTo(NodeId other) {
        return Integer.compare(number, other.number);
    }

    // Written out, since a record's own are slow until they have been optimised.
    @Override
    public boolean equals(Object other) {
        return other instanceof NodeId that && number == that.number;
    }

    @Override
    public int hashCode() {
        return number;
    }

    @Override
    public String toString() {
        return isController() ? "controller" : "bs-" + number;
    }
}
