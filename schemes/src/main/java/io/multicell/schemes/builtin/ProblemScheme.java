package io.multicell.schemes.builtin;

import io.multicell.precoding.Problem;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.schemes.solver.BeamSolver;
import io.multicell.schemes.solver.CapPlanner;
import io.multicell.schemes.solver.LocalSolver;
import io.multicell.schemes.solver.Solver;
import io.multicell.schemes.solver.SolverInput;
import io.multicell.schemes.solver.VectorSolver;
import java.util.Optional;

/** A scheme that solves one of the precoding library's problems, and takes its name and size limit from it. */
public abstract class ProblemScheme implements Solver {
    private final Problem problem;

    private ProblemScheme(Problem problem) {
        this.problem = problem;
    }

    /** The coordinator finds every base station's transmit vectors, from all users' symbols. */
    static ProblemScheme jointVectors(Problem problem) {
        return new JointVectorScheme(problem);
    }

    /** The coordinator plans caps from each frame's CSI, and each base station finds its vectors under them. */
    static ProblemScheme capsFromCsi(Problem problem) {
        return new CapsScheme(problem, false);
    }

    /** The coordinator plans caps from long-term statistics, so nothing crosses the backhaul each frame. */
    static ProblemScheme capsFromStatistics(Problem problem) {
        return new CapsScheme(problem, true);
    }

    /** The coordinator finds a beam for each user, from all base stations together. */
    static ProblemScheme jointBeams(Problem problem) {
        return new BeamScheme(problem, true);
    }

    /** The coordinator finds a beam for each user, from its serving base station alone. */
    static ProblemScheme cellBeams(Problem problem) {
        return new BeamScheme(problem, false);
    }

    /** Each base station finds its own transmit vectors, with no backhaul. */
    static ProblemScheme localVectors(Problem problem) {
        return new LocalVectorScheme(problem);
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
    public boolean limitedAtFullPower() {
        return !FramePrecoder.solvesPastLimit(problem);
    }

    @Override
    public boolean takesQam() {
        return problem.linear() || problem == Problem.FULL_CI_QAM;
    }

    @Override
    public boolean usesEta() {
        return FramePrecoder.usesEta(problem);
    }

    @Override
    public String toString() {
        return name();
    }

    private static final class JointVectorScheme extends ProblemScheme implements VectorSolver {
        JointVectorScheme(Problem problem) {
            super(problem);
        }

        @Override
        public boolean joint() {
            return true;
        }

        @Override
        public Outcome<double[][][]> vectors(SolverInput input) {
            return input.workspace().transmit(problem(), input.instance(), input.symbols());
        }
    }

    private static final class LocalVectorScheme extends ProblemScheme implements LocalSolver {
        LocalVectorScheme(Problem problem) {
            super(problem);
        }

        @Override
        public Outcome<double[][][]> vectors(SolverInput input) {
            return input.workspace().transmit(problem(), input.instance(), input.symbols());
        }
    }

    private static final class BeamScheme extends ProblemScheme implements BeamSolver {
        private final boolean joint;

        BeamScheme(Problem problem, boolean joint) {
            super(problem);
            this.joint = joint;
        }

        @Override
        public boolean joint() {
            return joint;
        }

        @Override
        public Outcome<double[][][]> beams(SolverInput input) {
            return input.workspace().beams(problem(), input.instance());
        }
    }

    private static final class CapsScheme extends ProblemScheme implements CapPlanner {
        private final boolean fromStatistics;

        CapsScheme(Problem problem, boolean fromStatistics) {
            super(problem);
            this.fromStatistics = fromStatistics;
        }

        @Override
        public boolean joint() {
            return false;
        }

        @Override
        public boolean plansFromStatistics() {
            return fromStatistics;
        }

        @Override
        public Outcome<double[][][]> vectors(SolverInput input) {
            return input.workspace().transmit(problem(), input.instance(), input.symbols());
        }

        @Override
        public Outcome<double[][]> planCaps(SolverInput input) {
            return input.workspace().planCaps(problem(), input.instance(), input.seed());
        }

        @Override
        public Outcome<double[][]> underCaps(SolverInput input, boolean[] own, double[] caps) {
            return input.workspace().local(problem(), input.instance(), own, caps, input.symbols());
        }
    }
}
