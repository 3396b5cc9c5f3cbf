package io.multicell.precoding.frame;

import io.multicell.precoding.Instance;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Solution.Recovery;
import io.multicell.precoding.problem.ProblemSolver;
import io.multicell.precoding.problem.backoff.BackOff;
import io.multicell.precoding.problem.backoff.SolverResult;
import java.util.Arrays;
import java.util.Optional;

/**
 * Solves a frame's problems. One that is infeasible has all its targets lowered by the fewest whole dB that cure it, up
 * to {@link BackOff#MOST_DB}. It is a reusable workspace, so keep one for each thread. An answer never depends on what was solved before.
 */
public final class FramePrecoder {
    private final ProblemSolver solver = new ProblemSolver(BackOff.MOST_DB);
    private final ProblemSolver pastLimit = ProblemSolver.withFastPathsOnly(BackOff.MOST_DB);

    /**
     * x {@code [period][bs][2M]} of a non-linear problem, for symbols {@code [period][user]}. Each period backs off by
     * itself, or under QAM all together, and if one has no solution the frame has none. M is 0 if the instance has no users.
     */
    public Outcome<double[][][]> transmit(Problem problem, Instance instance, int[][] symbols) {
        return outcome(solverFor(problem, instance).transmit(problem, instance, symbols));
    }

    /**
     * w {@code [user][bs][2M]} of a linear problem. Under slnr each cell backs off by itself, as in {@link #localBeams},
     * and if one has no solution the frame has none.
     */
    public Outcome<double[][][]> beams(Problem problem, Instance instance) {
        return outcome(solverFor(problem, instance).beams(problem, instance));
    }

    /**
     * slnr's w {@code [user][2M]} at one base station, zero for foreign users.
     *
     * @param oneBs that base station and its links to all users; foreign users' targets do not matter
     * @param own marks the base station's users
     */
    public Outcome<double[][]> localBeams(Problem problem, Instance oneBs, boolean[] own) {
        return outcome(solver.localBeams(problem, oneBs, own));
    }

    /**
     * The leakage bounds t {@code [bs][user]} of partial-ci or stat-ci, in noise amplitudes. They are 0 at a base
     * station's own users, and for one with no users.
     *
     * @param seed for stat-ci's draws, and for the sample of a cell with more than 64 symbol patterns
     */
    public Outcome<double[][]> planCaps(Problem problem, Instance instance, long seed) {
        return outcome(solver.planCaps(problem, instance, seed));
    }

    /**
     * x {@code [period][2M]} of one base station under its caps.
     *
     * @param oneBs that base station and all users; stat-ci reads foreign users' leakage from its statistics
     * @param own marks the base station's users
     * @param caps in noise amplitudes: t at a foreign user, infinite for no bound, and √(Σ_j t_ju²) at an own user
     * @param ownSymbols {@code [period][own user]}
     */
    public Outcome<double[][]> local(
            Problem problem, Instance oneBs, boolean[] own, double[] caps, int[][] ownSymbols) {
        SolverResult<double[][][]> answer = solver.local(problem, oneBs, own, caps, ownSymbols);
        double[][][] x = answer.value();
        double[][] vectors =
                x == null ? null : Arrays.stream(x).map(period -> period[0]).toArray(double[][]::new);
        return new Outcome<>(answer.status(), vectors, answer.backOffDb(), false);
    }

    /**
     * A one-line refusal if the problem is past its size limit.
     *
     * @param joint false if partial-ci or stat-ci runs under caps
     */
    public static Optional<String> tooLarge(
            Problem problem, boolean joint, int antennas, int[] usersByCell, int pskOrder) {
        return SizeLimits.refusal(problem, joint, antennas, usersByCell, pskOrder);
    }

    /** Whether its fast path alone solves the problem past its size limit. One that does not settle there is infeasible. */
    public static boolean solvesPastLimit(Problem problem) {
        return switch (problem) {
            case COMP, COMP_ROBUST, FULL_CI_PROB, FULL_CI_DET, FULL_CI_QAM -> true;
            default -> false;
        };
    }

    private ProblemSolver solverFor(Problem problem, Instance instance) {
        if (!solvesPastLimit(problem) || instance.users() == 0) {
            return solver;
        }
        int[] usersByCell = new int[instance.baseStations()];
        for (int user = 0; user < instance.users(); user++) {
            usersByCell[instance.serving(user)]++;
        }
        return tooLarge(problem, true, instance.antennas(), usersByCell, instance.pskOrder())
                        .isPresent()
                ? pastLimit
                : solver;
    }

    /** Whether the problem's answer depends on η. */
    public static boolean usesEta(Problem problem) {
        return ProblemSolver.formulation(problem).margin().usesEta();
    }

    private static <T> Outcome<T> outcome(SolverResult<T> answer) {
        boolean inexact = answer.recovery() == Recovery.RESCALED || answer.recovery() == Recovery.RANDOMISED;
        return new Outcome<>(answer.status(), answer.value(), answer.backOffDb(), inexact);
    }
}
