package io.multicell.precoding.problem.formulation;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.NonNegativeQuadratic;
import io.multicell.precoding.problem.backoff.BackOff;
import io.multicell.precoding.problem.backoff.FastSolve;
import io.multicell.precoding.problem.backoff.SolverResult;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/** What one thread keeps between solves, and how far its solves may back off. */
public final class SolverWorkspace {
    public final int maxBackOffDb;

    /** Whether a problem may try its fast path before its cone program. */
    public final boolean fastPaths;

    public final NonNegativeQuadratic dual = new NonNegativeQuadratic();
    public final ConstantCache constants = new ConstantCache();
    private final boolean handsOver;
    private ConeSolver cone = new ConeSolver();

    public SolverWorkspace(int maxBackOffDb, boolean fastPaths) {
        this(maxBackOffDb, fastPaths, true);
    }

    public SolverWorkspace(int maxBackOffDb, boolean fastPaths, boolean handsOver) {
        this.handsOver = handsOver;
        this.maxBackOffDb = maxBackOffDb;
        this.fastPaths = fastPaths;
    }

    /** The general solver. A search may replace it, so ask again for each solve. */
    public ConeSolver cone() {
        return cone;
    }

    /** What stands in for a fast path that did not settle: the cone program, or infeasibility if that is ruled out. */
    public <T> SolverResult<T> handOver(Supplier<SolverResult<T>> coneProgram) {
        return handsOver ? coneProgram.get() : SolverResult.none(Status.INFEASIBLE);
    }

    /** Solves at the fewest dB of back-off that give an answer. The function's argument multiplies every γ. */
    public <T> SolverResult<T> search(int guessDb, DoubleFunction<SolverResult<T>> problem) {
        return released(BackOff.search(guessDb, maxBackOffDb, problem));
    }

    /** The same search, in which the general solver takes over wherever the fast path proves nothing. */
    public <T> SolverResult<T> search(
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
