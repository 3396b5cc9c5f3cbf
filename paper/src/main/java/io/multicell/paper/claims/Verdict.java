package io.multicell.paper.claims;

import java.util.Collection;

/** What the data say of a claim, which the paper makes for every place that it is tested in. */
public enum Verdict {
    HOLDS("holds"),
    IN_A_RANGE("holds only in a range"),
    DOES_NOT_HOLD("does not hold"),
    TOO_FEW_DROPS("too few drops to tell"),
    /** It fails as assumed, and holds somewhere with another value. */
    DEPENDS("depends on an assumption"),
    /** It holds in a range as assumed, and with another value also where it failed. */
    RANGE_DEPENDS("range depends on an assumption");

    private final String label;

    Verdict(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /**
     * An undecided place could go either way, so a verdict stands only if it would do so whichever way that was.
     *
     * @param findings one for each place
     */
    static Verdict of(Collection<Finding> findings) {
        boolean holds = findings.contains(Finding.HOLDS);
        boolean fails = findings.contains(Finding.FAILS);
        if (holds && fails) {
            return IN_A_RANGE;
        } else if (findings.contains(Finding.OPEN) || !(holds || fails)) {
            return TOO_FEW_DROPS;
        }
        return holds ? HOLDS : DOES_NOT_HOLD;
    }

    /** What becomes of this verdict, given how the tries with other assumptions ended. */
    Verdict after(Collection<Retest.Result> results) {
        if (results.contains(Retest.Result.HOLDS)) {
            return this == IN_A_RANGE ? RANGE_DEPENDS : DEPENDS;
        }
        return this == DOES_NOT_HOLD && results.contains(Retest.Result.MAY_HOLD) ? TOO_FEW_DROPS : this;
    }
}
