package io.multicell.backhaul.link;

/** Whatever has a queue on a message's way: one direction of a link, or of a shared link. */
public sealed interface Hop permits LinkId, BorderSide {
    /** Where it starts, as results name it. */
    String fromName();

    String toName();
}
