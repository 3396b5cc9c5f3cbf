package io.multicell.backhaul.link;

import java.util.Comparator;

/** One direction of a backhaul link. */
public record LinkId(NodeId from, NodeId to) implements Comparable<LinkId> {
    private static final Comparator<LinkId> ORDER =
            Comparator.comparing(LinkId::from).thenComparing(LinkId::to);

    public LinkId reversed() {
        return new LinkId(to, from);
    }

    @Override
    public int compareTo(LinkId other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return from + ">" + to;
    }
}
