package io.multicell.precoding.interior;

import java.util.List;

/** A cone program that forms and solves its own Newton system, and proves its own answers. */
public interface StructuredProgram {
    /** Its cones, with s at the start and z at 0. */
    List<ConePoints> cones();

    /** The objective at the present variables, which is positive. */
    double objective();

    /** Factors the Newton matrix for the cones' present weights; false if rounding forbids it. */
    boolean factor();

    /** Solves for the cones' present aims, and gives each cone its ds. */
    void solve();

    /** Moves the variables along the last solution. */
    void move(double step);

    /** Whether the variables meet every constraint with room. */
    boolean strictlyFeasible();

    /** Whether the multipliers prove that nothing within P_max meets the constraints. */
    boolean provesInfeasible();

    /** Whether the constraints hold, and the multipliers bound the objective, to the general solver's tolerance. */
    boolean provesOptimal();
}
