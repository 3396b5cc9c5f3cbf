package io.multicell.precoding.cone;

import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;

/**
 * A point of the homogeneous embedding, and how near it is to an answer. As its residuals vanish, either τ stays
 * positive and x / τ is optimal, or κ does and z proves that the program is infeasible.
 */
final class Iterate {
    private final ConeProgram program;
    double[] x = new double[0];
    double[] s = new double[0];
    double[] z = new double[0];
    double tau;
    double kappa;
    /** Px + cτ − Aᵀz. */
    double[] dualResidual = new double[0];
    /** s − Ax − bτ. */
    double[] primalResidual = new double[0];

    private double[] pull = new double[0];
    private double[] slack = new double[0];

    Iterate(ConeProgram program) {
        this.program = program;
    }

    /** Goes to the program's start, moved inside the cones that it does not satisfy, with z centred: s ∘ z = μe. */
    boolean start(ConeProduct cones, double boldness, double[] lambda) {
        int n = program.variables;
        int m = program.rows;
        x = VectorMath.atLeast(x, n);
        dualResidual = VectorMath.atLeast(dualResidual, n);
        pull = VectorMath.atLeast(pull, n);
        slack = VectorMath.atLeast(slack, m);
        s = VectorMath.atLeast(s, m);
        z = VectorMath.atLeast(z, m);
        primalResidual = VectorMath.atLeast(primalResidual, m);

        System.arraycopy(program.start, 0, x, 0, n);
        program.multiply(x, s);
        VectorMath.add(s, 1, program.constant, m);
        Arrays.fill(z, 0, m, 0);
        for (Cone cone : cones.all) {
            double margin = cone.margin(s);
            if (!(margin > 0.01 * program.magnitude(cone.first, x, 1))) {
                double size = program.magnitude(cone.first, program.scale, 1);
                cone.addIdentity(s, (size > 0 ? size : 1) - margin);
            }
            cone.addIdentity(z, 1);
        }
        tau = 1;
        kappa = boldness * program.objective(program.scale, 1) / cones.degree;
        // s⁻¹ = W⁻¹λ⁻¹ under any scaling of s.
        boolean inside = cones.rescale(s, z, lambda);
        Arrays.fill(primalResidual, 0, m, 0);
        cones.centre(lambda, kappa, primalResidual, primalResidual, z);
        cones.unscaleDual(z);
        return inside;
    }

    void updateResiduals() {
        Arrays.fill(pull, 0, program.variables, 0);
        program.addTransposed(1, z, pull);
        for (int j = 0; j < program.variables; j++) {
            dualResidual[j] = program.quadratic[j] * x[j] + program.linear[j] * tau - pull[j];
        }
        program.multiply(x, primalResidual);
        for (int i = 0; i < program.rows; i++) {
            primalResidual[i] = s[i] - primalResidual[i] - program.constant[i] * tau;
        }
    }

    /** The duality gap over the objective, with all that the residuals could hide. */
    double gap() {
        int m = program.rows;
        double gap = VectorMath.dot(s, z, m) + Math.abs(VectorMath.dot(z, primalResidual, m));
        double objective = program.objective(x, tau);
        double growth = tau * program.growth(objective);
        for (int j = 0; j < program.variables; j++) {
            gap += Math.abs(dualResidual[j]) * Math.max(Math.abs(x[j]), growth * program.scale[j]);
        }
        return gap / (tau * tau * objective);
    }

    /** How far x / τ is outside its worst cone, or {@code floor} if that is more. */
    double violation(ConeProduct cones, double floor) {
        double worst = floor;
        for (Cone cone : cones.all) {
            double residual = 0;
            for (int i = cone.first; i < cone.end; i++) {
                residual += Math.abs(primalResidual[i]);
                slack[i] = s[i] - primalResidual[i];
            }
            if (residual > worst * tau) {
                worst = Math.max(worst, -(cone.margin(slack) + program.forgiven * magnitude(cone)) / tau);
            }
        }
        return worst;
    }

    private double magnitude(Cone cone) {
        double most = 0;
        for (int i = cone.first; i < cone.end; i++) {
            most = Math.max(most, program.magnitude(i, x, tau));
        }
        return most;
    }

    /**
     * Whether zᵀ(b + Ax) < 0 for every x within the variables' limits and {@code reach} times their typical sizes. As z
     * is in the cone, none of those is then feasible.
     */
    boolean provesInfeasible(double reach) {
        double most = VectorMath.dot(program.constant, z, program.rows);
        for (int j = 0; j < program.variables && most < 0; j++) {
            most += Math.abs(pull[j]) * Math.min(program.bound[j], reach * program.scale[j]);
        }
        return most < 0;
    }
}
