package io.multicell.precoding.cone;

import io.multicell.precoding.Status;
import io.multicell.precoding.matrix.Vectors;
import java.util.Arrays;

/**
 * Solves its {@link ConeProgram} by a primal-dual interior-point method: homogeneous embedding, Nesterov–Todd scaling
 * and Mehrotra's predictor-corrector. A reusable workspace for one thread; no solve depends on an earlier one.
 */
public final class ConeSolver {
    /** The relative gap, and the violation of any cone, at which to stop. */
    public static final double TOLERANCE = 2e-8;
    /** The error that still counts as optimal, when rounding stops the method sooner. */
    private static final double ACCEPTABLE = 1e-6;

    private static final int MAX_ITERATIONS = 100;

    /**
     * One run of the method.
     *
     * @param boldness the first duality gap, over the objective's typical size
     * @param reach the share of the way to the cones' boundary that a step goes
     */
    private record Attempt(double boldness, double reach) {}

    private static final Attempt[] ATTEMPTS = {new Attempt(10, 0.99), new Attempt(1e4, 0.9), new Attempt(1, 0.7)};

    private final ConeProgram program = new ConeProgram();
    private final Iterate at = new Iterate(program);
    private final NewtonSystem system = new NewtonSystem(program);
    private final Direction direction = new Direction(program, at, system);
    private double[] answer = new double[0];
    private double[] multipliers = new double[0];

    /** Clears the program and returns it, for the caller to state the next one. */
    public ConeProgram newProgram() {
        program.clear();
        return program;
    }

    public Status solve() {
        Cones cones = system.load();
        direction.reserve();
        answer = Vectors.atLeast(answer, program.variables);
        multipliers = Vectors.atLeast(multipliers, program.rows);
        for (Attempt attempt : ATTEMPTS) {
            Status status = run(cones, attempt);
            if (status != Status.FAILED) {
                return status;
            }
        }
        return Status.FAILED;
    }

    /** The optimal values of {@code count} variables. */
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

    private Status run(Cones cones, Attempt attempt) {
        double best = ACCEPTABLE;
        boolean moving = at.start(cones, attempt.boldness(), direction.lambda);
        for (int iteration = 0; moving && iteration < MAX_ITERATIONS; iteration++) {
            at.updateResiduals();
            double gap = at.gap();
            double error = gap < ACCEPTABLE ? at.violation(cones, gap) : gap;
            if (error < best) {
                best = error;
                keep();
            } else if (best < ACCEPTABLE) {
                break;
            } else if (at.provesInfeasible()) {
                keep();
                return Status.INFEASIBLE;
            }
            moving = error > TOLERANCE && direction.advance(cones, attempt.reach());
        }
        return best < ACCEPTABLE ? Status.OPTIMAL : Status.FAILED;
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
