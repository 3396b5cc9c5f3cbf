package io.multicell.precoding;

import io.multicell.precoding.problem.ProblemSolver;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.rate.RateFormulation;
import io.multicell.precoding.problem.rate.RateSolver;
import io.multicell.precoding.problem.rate.StationLinks;
import java.util.Arrays;

/** The weighted minimum mean square error (WMMSE) method, with a choice of utility and passes. Immutable. */
public final class RateDesign {
    private final RateSolver solver;

    /**
     * {@link Precoder} solves as {@code new RateDesign(true, 30)} does.
     *
     * @param fair whether to maximise Σ log(rate), rather than Σ rate
     * @param passes 0 gives the starting beams
     */
    public RateDesign(boolean fair, int passes) {
        if (passes < 0) {
            throw new IllegalArgumentException("passes: must not be negative, got " + passes);
        }
        solver = new RateSolver(fair, passes);
    }

    /** Solves {@link Problem#WMMSE}, {@link Problem#WMMSE_CBF} or {@link Problem#WMMSE_LOCAL}. */
    public Solution solve(Problem problem, Instance instance) {
        if (!(ProblemSolver.formulation(problem) instanceof RateFormulation rates)) {
            throw new IllegalArgumentException(problem.label() + " does not maximise rate");
        }
        SolverResult<double[][][]> beams =
                instance.users() == 0 ? SolverResult.of(new double[0][][]) : rates.beams(solver, instance);
        return new Solution(beams.status(), null, beams.value(), beams.recovery());
    }

    /**
     * One base station's passes over its own users' beams, given what the other cells have told it. Prices and
     * interference are at unit noise.
     *
     * @param oneBs its links to the users of all cells
     * @param own its users
     * @param last the beams to start from, {@code [user][2M]}; zeros to start afresh
     * @param prices π by user. The other cells' are read, and those of its own users become the last pass's.
     * @param interference what the other cells put at each user; only its own users' is read
     * @return the last pass's w as {@code [user][2M]}, zero for the other cells' users
     */
    public double[][] pricedBeams(Instance oneBs, int[] own, double[][] last, double[] prices, double[] interference) {
        int users = oneBs.users();
        if (oneBs.baseStations() != 1) {
            throw new IllegalArgumentException("oneBs: needs one base station, got " + oneBs.baseStations());
        }
        if (Arrays.stream(own).filter(u -> u >= 0 && u < users).distinct().count() != own.length) {
            throw new IllegalArgumentException(
                    "own: needs different users below " + users + ", got " + Arrays.toString(own));
        }
        AllowedValues.NON_NEGATIVE.row("prices", prices, users);
        double[][] start = AllowedValues.FINITE.rows("last", last, users, 2 * oneBs.antennas());
        double[] heard = AllowedValues.NON_NEGATIVE.row("interference", interference, users);
        return users == 0 ? start : solver.priced(StationLinks.of(oneBs, 0), own, start, prices, heard);
    }
}
