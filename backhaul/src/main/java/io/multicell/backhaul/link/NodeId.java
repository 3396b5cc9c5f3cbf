package io.multicell.backhaul.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A node, by its role and its index in the whole network. Links, faults, transports and result files all name it so. Its
 * cell's number within a cluster is {@link Topology#cell}.
 */
public record NodeId(Role role, int index) implements Comparable<NodeId> {
    /** Sets of cells travel as 64-bit masks. */
    public static final int MAX_CELLS = 64;

    /** The index of a node that is the only one in its role, and so has no index in its name. */
    private static final int SOLE = -1;

    private static final List<Role> ROLES = List.of(Role.values());

    /** Every {@link #number} is less than this. */
    public static final int NUMBERS = ROLES.get(ROLES.size() - 1).firstNumber + MAX_CELLS;

    private static final Pattern INDEXED = Pattern.compile("([a-z]+)-(\\d{1,2})");

    /** Each role has a block of numbers on the wire, in this order. A sole node takes the number just before its block. */
    public enum Role {
        STATION("bs", 0),
        CONTROLLER("controller", MAX_CELLS + 1),
        STANDBY("standby", 2 * MAX_CELLS + 2);

        private final String word;
        private final int firstNumber;

        Role(String word, int firstNumber) {
            this.word = word;
            this.firstNumber = firstNumber;
        }

        /** The name that {@link NodeId#names} every node in this role. Base stations have none. */
        public NodeId all() {
            return new NodeId(this, SOLE);
        }
    }

    public NodeId {
        if (index < (role == Role.STATION ? 0 : SOLE) || index >= MAX_CELLS) {
            throw new IllegalArgumentException("no " + role.word + " has the index " + index);
        }
    }

    /** The base station of a cell, by the network's numbering. */
    public static NodeId station(int cell) {
        return new NodeId(Role.STATION, cell);
    }

    /** The controller of one of several clusters. */
    public static NodeId controller(int cluster) {
        return new NodeId(Role.CONTROLLER, cluster);
    }

    /** The controller of a network that has only one. Where there are several, it {@link #names} them all. */
    public static NodeId controller() {
        return new NodeId(Role.CONTROLLER, SOLE);
    }

    /** The standby of one of several clusters. */
    public static NodeId standby(int cluster) {
        return new NodeId(Role.STANDBY, cluster);
    }

    /** The standby of a network that has only one cluster. Where there are several, it {@link #names} them all. */
    public static NodeId standby() {
        return new NodeId(Role.STANDBY, SOLE);
    }

    /** The inverse of {@link #number}. */
    public static NodeId ofNumber(int number) {
        for (Role role : ROLES) {
            if (number >= 0 && number < role.firstNumber + MAX_CELLS) {
                return new NodeId(role, number - role.firstNumber);
            }
        }
        throw new IllegalArgumentException("no node has the number " + number);
    }

    /** The node of this name, if a scenario can have it. */
    public static Optional<NodeId> parse(String name) {
        Matcher indexed = INDEXED.matcher(name);
        for (Role role : ROLES) {
            if (role != Role.STATION && name.equals(role.word)) {
                return Optional.of(new NodeId(role, SOLE));
            } else if (indexed.matches() && indexed.group(1).equals(role.word)) {
                int index = Integer.parseInt(indexed.group(2));
                return index < MAX_CELLS ? Optional.of(new NodeId(role, index)) : Optional.empty();
            }
        }
        return Optional.empty();
    }

    public static List<NodeId> stations(int cells) {
        List<NodeId> stations = new ArrayList<>();
        for (int cell = 0; cell < cells; cell++) {
            stations.add(station(cell));
        }
        return stations;
    }

    public boolean isStation() {
        return role == Role.STATION;
    }

    public boolean isStandby() {
        return role == Role.STANDBY;
    }

    /** Whether it is the only one in its role, and so has no index in its name. */
    public boolean isSole() {
        return index == SOLE;
    }

    /** Whether a scenario that gives this name means that node. A role's word alone means every node in the role. */
    public boolean names(NodeId node) {
        return role == node.role && (index == node.index || isSole());
    }

    /** The command that serves this node, with its arguments. A role's command is its word. */
    public List<String> command() {
        return isSole() ? List.of(role.word) : List.of(role.word, (isStation() ? "--cell=" : "--cluster=") + index);
    }

    /** What stands for this node on the wire. */
    public int number() {
        return role.firstNumber + index;
    }

    @Override
    public int compareTo(NodeId other) {
        return Integer.compare(number(), other.number());
    }

    // Written out, since a record's own are slow until they have been optimised.
    @Override
    public boolean equals(Object other) {
        return other instanceof NodeId that && role == that.role && index == that.index;
    }

    @Override
    public int hashCode() {
        return number();
    }

    @Override
    public String toString() {
        return isSole() ? role.word : role.word + "-" + index;
    }
}
