package io.multicell.paper.claims;

/** What the data say in one place. Where several comparisons are made there, the one listed last here prevails. */
public enum Finding {
    /** Too few of the drops are feasible to stand for the rest. It counts neither for a claim nor against it. */
    INFEASIBLE("mostly infeasible"),
    HOLDS("holds"),
    /** The interval reaches both sides of the rule's limit. */
    OPEN("undecided"),
    FAILS("fails");

    private final String label;

    Finding(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
