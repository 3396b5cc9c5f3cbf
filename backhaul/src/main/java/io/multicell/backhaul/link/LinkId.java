package io.multicell.backhaul.link;

/** One direction of a backhaul link. */
public record LinkId(NodeId from, NodeId to) implements Hop, Comparable<LinkId> {

    public LinkId reversed() {
        return new LinkId(to, from);
    }

    public boolean touchesStandby() {
        return from.isStandby() || to.isStandby();
    }

    @Override
    public String fromName() {
        return from.toString();
    }

    @Override
    public String toName() {
        return to.toString();
    }

    @Override
    public int compareTo(LinkId other) {
        return Integer.compare(number(), other.number());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof LinkId that && number() == that.number();
    }

    @Override
    public int hashCode() {
        return number();
    }

    /** Unique, and in order of source and then destination. */
    private int number() {
        return from.number() * NodeId.NUMBERS + to.number();
    }

    @Override
    public String toString() {
        return from + ">" + to;
    }
}
