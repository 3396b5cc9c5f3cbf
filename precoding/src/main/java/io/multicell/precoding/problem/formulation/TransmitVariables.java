package io.multicell.precoding.problem.formulation;

import io.multicell.precoding.cone.ConeProgram;
import io.multicell.precoding.cone.ConeProgram.ConeType;

/**
 * One base station's vector in a cone program.
 *
 * @param x the first of its 2M variables
 * @param amplitude the variable a, where ‖x‖ ≤ a ≤ √P_max
 */
public record TransmitVariables(int x, int amplitude) {
    /** Adds the variables to the open block, their two constraints, and weight × a² to the objective. */
    public static TransmitVariables add(ConeProgram program, ScaledInstance net, double typical, double weight) {
        int x = program.variables(net.reals, typical / Math.sqrt(net.reals), net.maxAmplitude);
        int amplitude = program.variable(typical, net.maxAmplitude);
        program.squareCost(amplitude, weight);
        program.cone(ConeType.SECOND_ORDER).rowsOf(amplitude, 1).rowsOf(x, net.reals);
        program.cone(ConeType.NON_NEGATIVE).row(net.maxAmplitude).plus(amplitude, -1);
        return new TransmitVariables(x, amplitude);
    }
}
