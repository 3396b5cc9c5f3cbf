package io.multicell.precoding.problem;

import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.NonNegativeQuadratic;
import java.util.function.DoubleFunction;

/** What one thread keeps between solves, and how far its solves may back off. */
final class SolverWorkspace {
    final int maxBackOffDb;

    /** Whether a problem may try its fast path before its cone program. */
    final boolean fastPaths;

    final NonNegativeQuadratic dual = new NonNegativeQuadratic();
    final ConstantCache constants = new ConstantCache();
    private ConeSolver cone = new ConeSolver();

    SolverWorkspace(int maxBackOffDb, boolean fastPaths) {
        this.maxBackOffDb = maxBackOffDb;
        this.fastPaths = fastPaths;
    }

    /** The general solver. A search may replace it, so ask again for each solve. */
    ConeSolver cone() {
        return cone;
    }

    /** Solves at the fewest dB of back-off that give an answer. The function's argument multiplies every γ. */
    <T> SolverResult<T> search(int guessDb, DoubleFunction<SolverResult<T>> problem) {
        return released(BackOff.search(guessDb, maxBackOffDb, problem));
    }

    /** The same search, in which the general solver takes over wherever the fast path proves nothing. */
    <T> SolverResult<T> search(
            int guessDb, DoubleFunction<FastSolve<T>> fast, DoubleFunction<SolverResult<T>> general) {
        return fastPaths ? released(BackOff.search(guessDb, maxBackOffDb, fast, general)) : search(guessDb, general);
    }

    /** Lets go of a large solver once it has given its answer: a cluster may hold a workspace for every node. */
    private <T> SolverResult<T> released(SolverResult<T> answer) {
        if (cone.bulky()) {
            cone = new ConeSolver();
        }
        return answer;
    }
}
