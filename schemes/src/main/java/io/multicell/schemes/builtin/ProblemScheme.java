package io.multicell.schemes.builtin;

import io.multicell.precoding.Problem;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.schemes.solver.Solver;
import java.util.Optional;

/** A scheme that solves one of the precoding library's problems, and takes its name and size limit from it. */
public abstract class ProblemScheme implements Solver {
    private final Problem problem;

    ProblemScheme(Problem problem) {
        this.problem = problem;
    }

    public Problem problem() {
        return problem;
    }

    @Override
    public String name() {
        return problem.label();
    }

    @Override
    public Optional<String> tooLarge(boolean jointCellSchemes, int antennas, int[] usersByCell, int pskOrder) {
        return FramePrecoder.tooLarge(problem, jointCellSchemes, antennas, usersByCell, pskOrder);
    }

    @Override
    public boolean usesEta() {
        return switch (problem) {
            case FULL_CI_PROB, PARTIAL_CI_PROB, CBF_PROB, UNCOORDINATED -> true;
            case FULL_CI_DET, PARTIAL_CI_DET, STAT_CI, CBF_DET, COMP, COMP_ROBUST, RZF, SLNR -> false;
        };
    }

    @Override
    public String toString() {
        return name();
    }
}
