package io.multicell.precoding.problem.fullci;

import io.multicell.precoding.Instance;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.ErrorMargin;
import io.multicell.precoding.problem.formulation.FramePatterns;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import io.multicell.precoding.problem.formulation.SolverWorkspace;
import io.multicell.precoding.problem.formulation.VectorFormulation;

/** Constructive interference from all base stations. A period tries the batch, the fast path, then the cone program. */
public enum FullCiFormulation implements VectorFormulation {
    PROB(ErrorMargin.REGION_CHANCE),
    DET(ErrorMargin.JOINT_BALL),
    EXACT(ErrorMargin.NONE);

    private final ErrorMargin margin;

    FullCiFormulation(ErrorMargin margin) {
        this.margin = margin;
    }

    @Override
    public ErrorMargin margin() {
        return margin;
    }

    @Override
    public SolverResult<double[][][]> transmit(SolverWorkspace work, Instance instance, int[][] symbols) {
        return solve(work, scale(instance, work.constants), symbols);
    }

    static SolverResult<double[][][]> solve(SolverWorkspace work, ScaledInstance net, int[][] symbols) {
        FramePatterns frame = new FramePatterns(net, symbols);
        if (!work.fastPaths) {
            return frame.solve((pattern, guessDb) ->
                    work.search(guessDb, gammaScale -> FullCiProgram.solve(work.cone(), net, pattern, gammaScale)));
        }
        frame.accept(FullCiBatch.solve(net, frame.distinct()));
        FullCiFastPath fast = new FullCiFastPath(net, work.dual);
        return frame.solve((pattern, guessDb) -> work.search(guessDb, gammaScale -> {
            double[][] x = fast.solve(pattern, gammaScale);
            return x != null
                    ? SolverResult.of(x)
                    : work.handOver(() -> FullCiProgram.solve(work.cone(), net, pattern, gammaScale));
        }));
    }
}
