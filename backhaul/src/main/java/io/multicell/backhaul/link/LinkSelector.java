package io.multicell.backhaul.link;

/** A set of directed links, as a scenario names it. {@code toString} gives that name. */
public sealed interface LinkSelector {
    boolean matches(LinkId link);

    /** A shared link is meant only by its own name, so that a fault on every link strikes a message once. */
    default boolean selects(Hop hop) {
        return hop instanceof LinkId link && matches(link);
    }

    /** Whether a link's messages meet anything that it selects. */
    default boolean affects(LinkId link) {
        return matches(link);
    }

    /** {@code ring}, or {@code ring>outside} or {@code outside>ring} for one way. */
    record Shared(BorderSide side, boolean bothWays) implements LinkSelector {
        @Override
        public boolean matches(LinkId link) {
            return false;
        }

        @Override
        public boolean selects(Hop hop) {
            return hop instanceof BorderSide other
                    && other.border().equals(side.border())
                    && (bothWays || other.outward() == side.outward());
        }

        @Override
        public boolean affects(LinkId link) {
            return side.border().isCrossedBy(link);
        }

        @Override
        public String toString() {
            return bothWays ? side.border().name() : side.toString();
        }
    }

    /** {@code all} */
    record All() implements LinkSelector {
        @Override
        public boolean matches(LinkId link) {
            return true;
        }

        @Override
        public String toString() {
            return "all";
        }
    }

    /** {@code bs-1}: every link of a node, both ways. */
    record Touching(NodeId node) implements LinkSelector {
        @Override
        public boolean matches(LinkId link) {
            return node.names(link.from()) || node.names(link.to());
        }

        @Override
        public String toString() {
            return node.toString();
        }
    }

    /** {@code bs-0>controller}, or {@code bs-0<>controller} for both ways. */
    record Between(LinkId link, boolean bothWays) implements LinkSelector {
        @Override
        public boolean matches(LinkId other) {
            return namesOneWay(other) || (bothWays && namesOneWay(other.reversed()));
        }

        private boolean namesOneWay(LinkId other) {
            return link.from().names(other.from()) && link.to().names(other.to());
        }

        @Override
        public String toString() {
            return link.from() + (bothWays ? "<>" : ">") + link.to();
        }
    }
}
