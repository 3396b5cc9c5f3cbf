package io.multicell.phy;

import java.util.List;

/**
 * A carrier's subcarriers, in groups that each share one channel estimate and form one problem.
 *
 * @param width of every subband but the last, which may be shorter
 */
public record Subbands(int subcarriers, int width) {
    public static final Subbands ONE_SUBCARRIER = new Subbands(1, 1);

    public Subbands {
        width = Math.min(width, subcarriers);
    }

    public int count() {
        return (subcarriers + width - 1) / width;
    }

    /** The number of its first subcarrier. */
    public int first(int subband) {
        return subband * width;
    }

    public int width(int subband) {
        return Math.min(width, subcarriers - first(subband));
    }

    /** A whole subband's width, and the last one's if that is shorter. */
    public List<Integer> distinctWidths() {
        return subcarriers % width == 0 ? List.of(width) : List.of(width, subcarriers % width);
    }
}
