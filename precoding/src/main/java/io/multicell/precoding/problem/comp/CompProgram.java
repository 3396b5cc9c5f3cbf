package io.multicell.precoding.problem.comp;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeProgram;
import io.multicell.precoding.cone.ConeProgram.ConeType;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.ScaledInstance;

/**
 * comp and comp-robust as a cone program, a block for each beam. With g_uv = Σ_j h_juᵀw_vj, and a_j² at least base
 * station j's power:
 *
 * <pre>
 * comp:          Re(g_uu) / γ_u ≥ ‖(1, g_uv for v ≠ u)‖
 * comp-robust:   Re(g_uu) / γ_u ≥ ‖(1, g_uv for v ≠ u, ε_ju a_j for each j)‖
 * </pre>
 */
final class CompProgram {
    private CompProgram() {}

    /** w, [user][bs][2M], with every γ multiplied by {@code gammaScale}. */
    static SolverResult<double[][][]> solve(ConeSolver solver, ScaledInstance net, boolean robust, double gammaScale) {
        ConeProgram program = solver.newProgram();
        // The beams and the amplitudes a each bear half the cost, which holds every a_j down to its beams' norm.
        double weight = robust ? 0.5 : 1;
        int width = net.stations * net.reals;
        int[] beam = new int[net.users];
        double typical = net.startingAmplitude(net.jointPowerAlone(gammaScale) / net.users);
        for (int u = 0; u < net.users; u++) {
            program.block();
            beam[u] = program.variables(width, typical / Math.sqrt(width), net.maxAmplitude);
            for (int i = 0; i < width; i++) {
                program.squareCost(beam[u] + i, weight);
            }
        }
        int[] amplitude = robust ? addAmplitudes(program, net, typical, weight) : new int[0];
        for (int u = 0; u < net.users; u++) {
            program.cone(ConeType.LINKING);
            addGain(program, net, u, beam[u], 1 / (gammaScale * net.gamma[u]), 0);
            program.row(1);
            for (int v = 0; v < net.users; v++) {
                if (v != u) {
                    addGain(program, net, u, beam[v], 1, 0);
                    addGain(program, net, u, beam[v], 0, -1);
                }
            }
            for (int j = 0; j < amplitude.length; j++) {
                program.row(0).plus(amplitude[j], net.error[j][u]);
            }
        }
        for (int j = 0; j < net.stations; j++) {
            if (robust) {
                program.cone(ConeType.LINKING).rowsOf(amplitude[j], 1);
            } else {
                program.cone(ConeType.LINKING).row(net.maxAmplitude);
            }
            for (int u = 0; u < net.users; u++) {
                program.rowsOf(beam[u] + j * net.reals, net.reals);
            }
        }
        Status status = solver.solve();
        if (status != Status.OPTIMAL) {
            return SolverResult.none(status);
        }
        double[][][] w = new double[net.users][net.stations][];
        for (int u = 0; u < net.users; u++) {
            for (int j = 0; j < net.stations; j++) {
                w[u][j] = solver.values(beam[u] + j * net.reals, net.reals);
            }
        }
        return SolverResult.of(w);
    }

    /** Adds a block of the variables a_j ≤ √P_max. */
    private static int[] addAmplitudes(ConeProgram program, ScaledInstance net, double typical, double weight) {
        program.block();
        int[] amplitude = new int[net.stations];
        for (int j = 0; j < net.stations; j++) {
            amplitude[j] = program.variable(typical, net.maxAmplitude);
            program.squareCost(amplitude[j], weight);
            program.cone(ConeType.NON_NEGATIVE).row(net.maxAmplitude).plus(amplitude[j], -1);
        }
        return amplitude;
    }

    /** Adds the row Re((re + i im) g), for a beam's gain g at this user. */
    private static void addGain(ConeProgram program, ScaledInstance net, int user, int beam, double re, double im) {
        program.row(0);
        for (int j = 0; j < net.stations; j++) {
            program.plusGain(beam + j * net.reals, net.h[j][user], re, im);
        }
    }
}
