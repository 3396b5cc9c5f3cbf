package io.multicell.precoding.problem;

import io.multicell.precoding.ClosedForms;
import io.multicell.precoding.Constraints;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Problem;
import io.multicell.precoding.RobustBeams;
import io.multicell.precoding.Solution;
import io.multicell.precoding.Solution.Recovery;
import io.multicell.precoding.Status;
import io.multicell.precoding.cone.Certificates;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.caps.CapsAnswers;
import io.multicell.precoding.problem.cbf.CbfAnswers;
import io.multicell.precoding.problem.comp.CompAnswers;
import io.multicell.precoding.problem.formulation.ConstantCache;
import io.multicell.precoding.problem.formulation.ErrorMargin;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import io.multicell.precoding.problem.fullci.FullCiAnswers;
import java.util.Arrays;
import java.util.Optional;

/**
 * Looks for a fault in a solution. Its vectors must pass {@link Constraints}, and its status and power must agree with
 * the general solver's, whose {@link Certificates} must hold. For rzf and slnr they must agree with {@link ClosedForms}.
 */
public final class SolutionAudit {
    private static final double TOLERANCE = 1e-5;

    private final ConeSolver solver = new ConeSolver();
    private final ConstantCache constants = new ConstantCache();
    private double certifiedW;

    /** What is wrong with the solution. A failure claims nothing, so it has no fault. */
    public Optional<String> fault(Problem problem, Drop drop, Solution solution) {
        if (solution.status() == Status.FAILED) {
            return Optional.empty();
        }
        if (solution.status() == Status.OPTIMAL
                && !(Constraints.shortfall(problem, drop, solution) < Constraints.TOLERANCE)) {
            return Optional.of("misses a constraint by " + Constraints.shortfall(problem, drop, solution));
        }
        Status certified = certify(problem, drop);
        if (certified != solution.status()) {
            return Optional.of("is " + solution.status() + ", but the certified status is " + certified);
        }
        double excess = solution.powerW() / certifiedW - 1;
        boolean bounded = solution.recovery() == Recovery.RESCALED || solution.recovery() == Recovery.RANDOMISED;
        if (certified == Status.OPTIMAL && !(excess > -TOLERANCE && (bounded || excess < TOLERANCE))) {
            return Optional.of("spends " + solution.powerW() + " W, but the certified optimum is " + certifiedW);
        }
        return Optional.empty();
    }

    /** The general solver's status, or a failure if its certificate does not hold. For cbf, the relaxation's. */
    public Status certify(Problem problem, Drop drop) {
        certifiedW = 0;
        if (problem == Problem.RZF || problem == Problem.SLNR) {
            certifiedW = ClosedForms.powerW(problem, drop);
            return Double.isNaN(certifiedW) ? Status.INFEASIBLE : Status.OPTIMAL;
        }
        if ((problem == Problem.CBF_PROB || problem == Problem.CBF_DET)
                && RobustBeams.someoneFailsAlone(problem, drop)) {
            return Status.INFEASIBLE;
        }
        if (problem != Problem.UNCOORDINATED) {
            return certify(problem, ProblemSolver.formulation(problem).scale(drop.instance(), constants), drop.symbols);
        }
        Status status = Status.OPTIMAL;
        for (int j = 0; j < drop.h.length && status == Status.OPTIMAL; j++) {
            int[] members = drop.members(j);
            if (members.length > 0) {
                int[] symbols = Arrays.stream(members).map(u -> drop.symbols[u]).toArray();
                status = certify(
                        problem,
                        ScaledInstance.cell(drop.instance(), ErrorMargin.REGION_CHANCE, constants, j, members),
                        symbols);
            }
        }
        return status;
    }

    private Status certify(Problem problem, ScaledInstance net, int[] symbols) {
        Status status = switch (problem) {
            case FULL_CI_PROB, FULL_CI_DET, FULL_CI_QAM, UNCOORDINATED ->
                spend(FullCiAnswers.general(solver, net, symbols));
            case PARTIAL_CI_PROB, PARTIAL_CI_DET, STAT_CI -> spend(CapsAnswers.joint(solver, net, symbols));
            case COMP, COMP_ROBUST -> comp(net, problem == Problem.COMP_ROBUST);
            case RZF, SLNR, WMMSE, WMMSE_CBF, WMMSE_LOCAL ->
                throw new IllegalArgumentException(problem + " has no cone program");
            case CBF_PROB, CBF_DET -> relaxation(net);
        };
        return Certificates.hold(solver, status, TOLERANCE) ? status : Status.FAILED;
    }

    private Status comp(ScaledInstance net, boolean robust) {
        SolverResult<double[][][]> answer = CompAnswers.general(solver, net, robust);
        if (answer.found()) {
            Arrays.stream(answer.get()).forEach(beam -> spend(SolverResult.of(beam)));
        }
        return answer.status();
    }

    private Status relaxation(ScaledInstance net) {
        SolverResult<Double> bound = CbfAnswers.relaxation(solver, net);
        certifiedW = bound.found() ? bound.get() : Double.NaN;
        return bound.status();
    }

    private Status spend(SolverResult<double[][]> answer) {
        if (answer.found()) {
            certifiedW +=
                    Arrays.stream(answer.get()).mapToDouble(Constraints::power).sum();
        }
        return answer.status();
    }
}
