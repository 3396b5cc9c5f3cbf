package io.multicell.precoding.interior;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeSolver;

/**
 * Mehrotra's predictor-corrector on a {@link StructuredProgram}. It has none of the general solver's safeguards, so a
 * failure only means that the general solver must decide.
 */
public final class PathFollower {
    static final double SHORTEST_STEP = 1e-6;

    private static final int MAX_ITERATIONS = 60;

    /** The share of the way to the boundary that a whole step goes. */
    private static final double MOST_REACH = 0.995;

    /**
     * What suits one kind of program.
     *
     * @param boldness the first duality gap, over the first objective
     * @param leastReach the share of the way to the boundary that a very short step goes
     * @param cautiousBelow a predictor's step shorter than this is followed by more centring
     * @param commonStep whether s and z must take steps of one length, as a quadratic objective needs
     */
    public record PathSettings(double boldness, double leastReach, double cautiousBelow, boolean commonStep) {}

    private final StructuredProgram program;
    private final ConePoints[] cones;
    private final PathSettings settings;
    private int degree;
    private int iterations;
    private double gap;

    // The lengths of the steps of s and z.
    private double primal;
    private double dual;

    /** Centres the multipliers on the program's start. */
    public PathFollower(StructuredProgram program, PathSettings settings) {
        this.settings = settings;
        this.program = program;
        cones = program.cones().toArray(ConePoints[]::new);
        for (ConePoints cone : cones) {
            degree += cone.degree();
        }
        gap = settings.boldness() * program.objective();
        for (ConePoints cone : cones) {
            cone.invert();
            cone.centre(gap / degree);
        }
    }

    /** Goes only as far as shows whether there is an optimum: {@link Status#OPTIMAL} says that there is one. */
    public Status decide() {
        while (advance()) {
            if (program.strictlyFeasible() || optimal()) {
                return Status.OPTIMAL;
            }
            // Without a feasible point the steps must shorten.
            if (primal < 0.7 && program.provesInfeasible()) {
                return Status.INFEASIBLE;
            }
        }
        return Status.FAILED;
    }

    /** Goes on to the optimum; false if it cannot prove one. */
    public boolean finish() {
        while (!optimal()) {
            if (!advance()) {
                return false;
            }
        }
        return true;
    }

    private boolean optimal() {
        return gap <= 2 * ConeSolver.TOLERANCE * program.objective() && program.provesOptimal();
    }

    private boolean advance() {
        for (ConePoints cone : cones) {
            if (!cone.invert()) {
                return false;
            }
        }
        if (++iterations > MAX_ITERATIONS || !program.factor()) {
            return false;
        }
        findDirection(1);
        double rest = Math.min(1, gapAfter() / gap);
        double sigma = Math.min(primal, dual) < settings.cautiousBelow() ? rest : rest * rest;
        for (ConePoints cone : cones) {
            cone.aim(sigma * gap / degree);
        }
        findDirection(1.1);
        double reach =
                settings.leastReach() + (MOST_REACH - settings.leastReach()) * Math.min(1, Math.min(primal, dual));
        primal = Math.min(1, reach * primal);
        dual = Math.min(1, reach * dual);
        gap = gapAfter();
        program.move(primal);
        for (ConePoints cone : cones) {
            cone.move(primal, dual);
        }
        return Math.min(primal, dual) > SHORTEST_STEP;
    }

    /** Also finds the longest steps along it, up to the limit. */
    private void findDirection(double limit) {
        program.solve();
        primal = limit;
        for (ConePoints cone : cones) {
            cone.follow();
            primal = cone.primalStep(primal);
        }
        dual = settings.commonStep() ? primal : limit;
        for (ConePoints cone : cones) {
            dual = cone.dualStep(dual);
        }
        primal = settings.commonStep() ? dual : primal;
    }

    private double gapAfter() {
        double sum = 0;
        for (ConePoints cone : cones) {
            sum += cone.gap(primal, dual);
        }
        return sum;
    }
}
