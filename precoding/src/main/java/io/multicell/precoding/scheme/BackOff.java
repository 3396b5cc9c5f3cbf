package io.multicell.precoding.scheme;

import io.multicell.precoding.Status;
import java.util.function.DoubleFunction;

/** Finds the fewest whole dB by which a problem's targets must fall, given that lower targets are never harder. */
final class BackOff {
    private BackOff() {}

    /**
     * Strides away from the guess until the answer is bracketed, then bisects.
     *
     * @param problem solves with every amplitude target multiplied by its argument
     * @return a failure, unless one dB less than the answer's back-off was shown to be infeasible
     */
    static <T> Answer<T> search(int guessDb, int mostDb, DoubleFunction<Answer<T>> problem) {
        int tooLittle = -1;
        int enough = mostDb + 1;
        Status below = Status.INFEASIBLE;
        Answer<T> best = Answer.none(Status.INFEASIBLE);
        int db = guessDb;
        for (int stride = 1; enough - tooLittle > 1; stride *= 3) {
            Answer<T> answer = problem.apply(amplitude(-db));
            if (answer.found()) {
                enough = db;
                best = new Answer<>(Status.OPTIMAL, answer.value(), db, answer.recovery());
            } else {
                tooLittle = db;
                below = answer.status();
            }
            if (enough > mostDb) {
                db = Math.min(mostDb, db + stride);
            } else {
                db = tooLittle < 0 ? Math.max(0, db - stride) : (tooLittle + enough) / 2;
            }
        }
        return below == Status.FAILED ? Answer.none(Status.FAILED) : best;
    }

    static double amplitude(double db) {
        return db == 0 ? 1 : StrictMath.pow(10, db / 20);
    }
}
