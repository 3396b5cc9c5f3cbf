package io.multicell.backhaul.link;

/** One direction of a shared link. */
public record BorderSide(Border border, boolean outward) implements Hop {
    public boolean carries(LinkId link) {
        return border.isCrossedBy(link) && border.nodes().contains(link.from()) == outward;
    }

    @Override
    public String fromName() {
        return outward ? border.name() : Border.OUTSIDE;
    }

    @Override
    public String toName() {
        return outward ? Border.OUTSIDE : border.name();
    }

    @Override
    public String toString() {
        return fromName() + ">" + toName();
    }
}
