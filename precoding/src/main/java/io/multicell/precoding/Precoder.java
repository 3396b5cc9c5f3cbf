package io.multicell.precoding;

/** Solves precoding problems. It is a reusable workspace, so keep one for each thread. */
public final class Precoder {
    /**
     * Solves the joint problem as stated, with no back-off.
     *
     * @param symbols each user's PSK index; ignored by linear problems
     * @throws IllegalArgumentException if the symbols or the instance do not suit the problem
     */
    @SuppressWarnings("DoNotCallSuggester")
    public Solution solve(Problem problem, Instance instance, int[] symbols) {
        throw new UnsupportedOperationException();
    }
}
