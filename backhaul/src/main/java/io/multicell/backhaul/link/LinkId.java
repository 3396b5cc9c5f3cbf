package io.multicell.backhaul.link;

/** One direction of a backhaul link. */
public record LinkId(NodeId from, NodeId to) implements Comparable<LinkId> {

    public LinkId reversed() {
        return new LinkId(to, from);
    }

    @Override
    public int compareTo(LinkId other) {
        return Integer.compare(hashCode(), other.hashCode());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof LinkId that && hashCode() == that.hashCode();
    }

    /** Unique, and in order of source and then destination. */
    @Override
    public int hashCode() {
        return from.number() * (NodeId.MAX_CELLS + 1) + to.number();
    }

    @Override
    public String toString() {
        return from + ">" + to;
    }
}
