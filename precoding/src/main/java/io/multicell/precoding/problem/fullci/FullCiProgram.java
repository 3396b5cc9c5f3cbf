package io.multicell.precoding.problem.fullci;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeProgram;
import io.multicell.precoding.cone.ConeProgram.ConeType;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import io.multicell.precoding.problem.formulation.TransmitVariables;

/** Full-CI as a cone program. For each user and edge c: Re(c Σ_j h_juᵀx_j) ≥ γ_u sinθ + k_u √(Σ_j ε_ju² ‖x_j‖²). */
final class FullCiProgram {
    private FullCiProgram() {}

    /** x, [bs][2M], with every γ multiplied by {@code gammaScale}. */
    static SolverResult<double[][]> solve(ConeSolver solver, ScaledInstance net, int[] symbols, double gammaScale) {
        double typical = net.startingAmplitude(net.jointPowerAlone(gammaScale));
        ConeProgram program = solver.newProgram();
        program.block();
        TransmitVariables[] sent = new TransmitVariables[net.stations];
        for (int j = 0; j < net.stations; j++) {
            sent[j] = TransmitVariables.add(program, net, typical, 1);
        }
        for (int u = 0; u < net.users; u++) {
            int margin = addErrorMargin(program, net, sent, u, typical);
            for (int edge = 0; edge < net.psk.edges; edge++) {
                program.cone(ConeType.NON_NEGATIVE).row(-1);
                double perTarget = 1 / (gammaScale * net.gamma[u] * net.psk.sinTheta);
                double re = perTarget * net.psk.edgeRe(symbols[u], edge);
                double im = perTarget * net.psk.edgeIm(symbols[u], edge);
                for (int j = 0; j < net.stations; j++) {
                    program.plusGain(sent[j].x(), net.h[j][u], re, im);
                }
                if (margin >= 0) {
                    program.plus(margin, -perTarget * net.safety[u]);
                }
            }
        }
        Status status = solver.solve();
        if (status != Status.OPTIMAL) {
            return SolverResult.none(status);
        }
        double[][] x = new double[net.stations][];
        for (int j = 0; j < net.stations; j++) {
            x[j] = solver.values(sent[j].x(), net.reals);
        }
        return SolverResult.of(x);
    }

    /** A variable that is at least √(Σ_j ε_ju² a_j²), or −1 if the user's estimates are exact. */
    private static int addErrorMargin(
            ConeProgram program, ScaledInstance net, TransmitVariables[] sent, int u, double typical) {
        double variance = 0;
        for (int j = 0; j < net.stations; j++) {
            variance += net.error[j][u] * net.error[j][u];
        }
        if (variance == 0) {
            return -1;
        }
        int margin = program.variable(2 * Math.sqrt(variance) * typical, Math.sqrt(variance) * net.maxAmplitude);
        program.cone(ConeType.SECOND_ORDER).rowsOf(margin, 1);
        for (int j = 0; j < net.stations; j++) {
            program.row(0).plus(sent[j].amplitude(), net.error[j][u]);
        }
        return margin;
    }
}
