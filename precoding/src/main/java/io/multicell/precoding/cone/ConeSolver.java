package io.multicell.precoding.cone;

import io.multicell.precoding.Status;
import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;

/**
 * Solves its {@link ConeProgram} by a primal-dual interior-point method: homogeneous embedding, Nesterov–Todd scaling
 * and Mehrotra's predictor-corrector. A reusable workspace for one thread; no solve depends on an earlier one.
 */
public final class ConeSolver {
    /** The relative gap, and the violation of any cone, at which to stop. */
    public static final double TOLERANCE = 2e-8;
    // What still counts as optimal, when rounding stops the method sooner.
    private static final double ACCEPTABLE_GAP = 5e-6;
    private static final double ACCEPTABLE_VIOLATION = 1e-6;

    /**
     * Doubles cannot carry a proof out to limits that are all but infinite. If the method then finds no answer, a proof
     * out to this many times the variables' typical sizes stands.
     */
    private static final double REACH = 1e9;

    private static final int MAX_ITERATIONS = 100;
    /** The iterations in which an acceptable answer must improve. */
    private static final int PATIENCE = 4;

    /**
     * One run of the method.
     *
     * @param boldness the first duality gap, over the objective's typical size
     * @param reach the share of the way to the cones' boundary that a step goes
     */
    private record StepSettings(double boldness, double reach) {}

    private static final StepSettings[] ATTEMPTS = {
        new StepSettings(10, 0.99), new StepSettings(1e4, 0.9), new StepSettings(1, 0.7)
    };

    final ConeProgram program = new ConeProgram();
    private final Iterate at = new Iterate(program);
    private final NewtonSystem system = new NewtonSystem(program);
    private final PredictorCorrector direction = new PredictorCorrector(program, at, system);
    private double[] answer = new double[0];
    private double[] multipliers = new double[0];
    private double leastGap;

    /** Clears the program and returns it, for the caller to state the next one. */
    public ConeProgram newProgram() {
        program.clear();
        return program;
    }

    /** Whether its last program was so large that allocating a workspace costs next to nothing beside solving. */
    public boolean bulky() {
        return program.variables > 500;
    }

    public Status solve() {
        ConeProduct cones = system.load();
        direction.reserve();
        answer = VectorMath.atLeast(answer, program.variables);
        multipliers = VectorMath.atLeast(multipliers, program.rows);
        System.arraycopy(program.start, 0, answer, 0, program.variables);
        leastGap = Double.POSITIVE_INFINITY;
        for (StepSettings attempt : ATTEMPTS) {
            Status status = run(cones, attempt);
            if (status != Status.FAILED) {
                return status;
            }
        }
        return Status.FAILED;
    }

    /** The optimal values of {@code count} variables; after a failure, those of the nearest miss. */
    public double[] values(int first, int count) {
        return Arrays.copyOfRange(answer, first, first + count);
    }

    public double value(int variable) {
        return answer[variable];
    }

    /** The dual point: optimal with the answer, or the certificate of an infeasible program. */
    double[] multipliers() {
        return Arrays.copyOf(multipliers, program.rows);
    }

    private Status run(ConeProduct cones, StepSettings attempt) {
        double best = Double.POSITIVE_INFINITY;
        int bestAt = 0;
        boolean outOfReach = false;
        boolean moving = at.start(cones, attempt.boldness(), direction.lambda);
        for (int iteration = 0; moving && iteration < MAX_ITERATIONS; iteration++) {
            at.updateResiduals();
            double gap = at.gap();
            double violation = gap < ACCEPTABLE_GAP ? at.violation(cones, TOLERANCE) : Double.POSITIVE_INFINITY;
            double error = violation < ACCEPTABLE_VIOLATION ? Math.max(gap, violation) : Double.POSITIVE_INFINITY;
            if (error < best) {
                best = error;
                bestAt = iteration;
                keep();
            } else if (Double.isFinite(best)) {
                moving = iteration < bestAt + PATIENCE;
            } else if (at.provesInfeasible(Double.POSITIVE_INFINITY)) {
                keep();
                return Status.INFEASIBLE;
            } else if (at.provesInfeasible(REACH)) {
                outOfReach = true;
            } else if (gap < leastGap) {
                leastGap = gap;
                keep();
            }
            moving = moving && error > TOLERANCE && direction.advance(cones, attempt.reach());
        }
        if (Double.isFinite(best)) {
            return Status.OPTIMAL;
        }
        return outOfReach ? Status.INFEASIBLE : Status.FAILED;
    }

    private void keep() {
        for (int j = 0; j < program.variables; j++) {
            answer[j] = at.x[j] / at.tau;
        }
        for (int i = 0; i < program.rows; i++) {
            multipliers[i] = at.z[i] / at.tau;
        }
    }
}
