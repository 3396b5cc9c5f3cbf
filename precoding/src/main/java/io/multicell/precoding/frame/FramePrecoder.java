package io.multicell.precoding.frame;

import io.multicell.precoding.Instance;
import io.multicell.precoding.Problem;
import java.util.Optional;

/** Solves a frame's problems, backing off where it must. It is a reusable workspace, so keep one for each thread. */
@SuppressWarnings("DoNotCallSuggester")
public final class FramePrecoder {
    /** x {@code [period][bs][2M]} for symbols {@code [period][user]}. M is 0 if the instance has no users. */
    public Outcome<double[][][]> transmit(Problem problem, Instance instance, int[][] symbols) {
        throw new UnsupportedOperationException();
    }

    /** w {@code [user][bs][2M]}. */
    public Outcome<double[][][]> beams(Problem problem, Instance instance) {
        throw new UnsupportedOperationException();
    }

    /** t {@code [bs][user]}, in noise amplitudes. */
    public Outcome<double[][]> planCaps(Problem problem, Instance instance, long seed) {
        throw new UnsupportedOperationException();
    }

    /** x {@code [period][2M]} of one base station under its caps. */
    public Outcome<double[][]> local(
            Problem problem, Instance oneBs, boolean[] own, double[] caps, int[][] ownSymbols) {
        throw new UnsupportedOperationException();
    }

    /** A one-line refusal if the problem is past its size limit. */
    public static Optional<String> tooLarge(
            Problem problem, boolean joint, int antennas, int[] usersByCell, int pskOrder) {
        return Optional.empty();
    }
}
