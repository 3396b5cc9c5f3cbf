package io.multicell.backhaul.link;

/** A set of directed links, as a scenario names it. {@code toString} gives that name. */
public sealed interface LinkSelector {
    boolean matches(LinkId link);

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
