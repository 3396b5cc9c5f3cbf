package io.multicell.precoding.problem;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeProgram;
import io.multicell.precoding.cone.ConeProgram.ConeType;
import io.multicell.precoding.cone.ConeSolver;

/** CoMP as a cone program, a block for each beam. With g_uv = Σ_j h_juᵀw_vj: Re(g_uu) / γ_u ≥ ‖(1, g_uv for v ≠ u)‖. */
final class CompProgram {
    private CompProgram() {}

    /** w, [user][bs][2M], with every γ multiplied by {@code gammaScale}. */
    static SolverResult<double[][][]> solve(ConeSolver solver, ScaledInstance net, double gammaScale) {
        ConeProgram program = solver.newProgram();
        int width = net.stations * net.reals;
        int[] beam = new int[net.users];
        double typical = net.startingAmplitude(net.jointPowerAlone(gammaScale) / net.users);
        for (int u = 0; u < net.users; u++) {
            program.block();
            beam[u] = program.variables(width, typical / Math.sqrt(width), net.maxAmplitude);
            for (int i = 0; i < width; i++) {
                program.squareCost(beam[u] + i, 1);
            }
        }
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
        }
        for (int j = 0; j < net.stations; j++) {
            program.cone(ConeType.LINKING).row(net.maxAmplitude);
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

    /** Adds the row Re((re + i im) g), for a beam's gain g at this user. */
    private static void addGain(ConeProgram program, ScaledInstance net, int user, int beam, double re, double im) {
        program.row(0);
        for (int j = 0; j < net.stations; j++) {
            program.plusGain(beam + j * net.reals, net.h[j][user], re, im);
        }
    }
}
