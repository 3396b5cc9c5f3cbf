package io.multicell.precoding.problem.qam;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeProgram;
import io.multicell.precoding.cone.ConeProgram.ConeType;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import io.multicell.precoding.problem.qam.QamRows.Targets;
import java.util.List;

/**
 * One period of full-ci-qam as a cone program, for any channel and with P_max. Over the z of {@link InnerLevels} it
 * minimises Σ a_j², with ‖x_j‖ ≤ a_j ≤ √P_max for each base station and a_rᵀx / b_r ≥ 1 for each outer level.
 */
final class QamProgram {
    /** The share of an outer level by which it may be missed, so that one that the inner levels just meet has room. */
    private static final double ROUNDING = 1e-9;

    private QamProgram() {}

    /** x, [bs][2M], with every γ multiplied by {@code gammaScale}. */
    static SolverResult<double[][]> solve(ConeSolver solver, QamRows rows, Targets targets, double gammaScale) {
        InnerLevels inner = InnerLevels.of(rows, targets);
        if (inner == null) {
            return SolverResult.none(Status.INFEASIBLE);
        }
        ScaledInstance net = rows.net;
        List<double[]> free = inner.free();
        double[] x = VectorMath.scale(inner.least().clone(), gammaScale);
        double typical = net.startingAmplitude(Math.max(VectorMath.power(x), net.jointPowerAlone(gammaScale)));
        ConeProgram program = solver.newProgram();
        program.block();
        int z = program.variables(free.size(), typical, Math.sqrt(net.stations) * net.maxAmplitude);
        for (int j = 0; j < net.stations; j++) {
            int amplitude = program.variable(typical, net.maxAmplitude);
            program.squareCost(amplitude, 1);
            program.cone(ConeType.NON_NEGATIVE).row(net.maxAmplitude).plus(amplitude, -1);
            program.cone(ConeType.SECOND_ORDER).row(0).plus(amplitude, 1 / typical);
            for (int i = j * net.reals; i < (j + 1) * net.reals; i++) {
                program.row(x[i] / typical);
                for (int k = 0; k < free.size(); k++) {
                    program.plus(z + k, free.get(k)[i] / typical);
                }
            }
        }
        for (int r = 0; r < rows.count; r++) {
            if (targets.outer()[r]) {
                double perLevel = 1 / (gammaScale * targets.level()[r]);
                program.cone(ConeType.NON_NEGATIVE)
                        .row(perLevel * VectorMath.dot(rows.normal[r], x, rows.width) - 1 + ROUNDING);
                for (int k = 0; k < free.size(); k++) {
                    program.plus(z + k, perLevel * VectorMath.dot(rows.normal[r], free.get(k), rows.width));
                }
            }
        }
        Status status = solver.solve();
        if (status != Status.OPTIMAL) {
            return SolverResult.none(status);
        }
        for (int k = 0; k < free.size(); k++) {
            VectorMath.add(x, solver.value(z + k), free.get(k), rows.width);
        }
        // The solver may miss a cone by its tolerance, and the targets bear that rather than P_max.
        return SolverResult.of(rows.byStation(x, Math.min(1, (1 - 1e-14) * net.maxAmplitude / rows.loudest(x))));
    }
}
