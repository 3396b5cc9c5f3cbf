package io.multicell.precoding.cone;

import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;

/**
 * One predictor-corrector step of an {@link Iterate}. The changes dz and ds are held scaled, as W dz and W⁻ᵀ ds.
 *
 * <p>A change of τ is taken along the iterate itself, plus a correction. That way every right-hand side shrinks with
 * the residuals, where the textbook system for (−c, b) loses its digits near the optimum.
 */
final class PredictorCorrector {
    private static final double SHORTEST_STEP = 1e-6;

    private final ConeProgram program;
    private final Iterate at;
    private final NewtonSystem system;

    double[] lambda = new double[0];
    private double[] scaledResidual = new double[0];
    /** What ds + dz must equal. */
    private double[] aim = new double[0];
    // The change of x and z for a unit change of τ, and how strongly the last equation resists it.
    private double[] tauX = new double[0];
    private double[] tauZ = new double[0];
    private double stiffness;

    private double[] dx = new double[0];
    private double[] dz = new double[0];
    private double[] ds = new double[0];
    private double dTau;
    private double dKappa;

    PredictorCorrector(ConeProgram program, Iterate at, NewtonSystem system) {
        this.program = program;
        this.at = at;
        this.system = system;
    }

    void reserve() {
        tauX = VectorMath.atLeast(tauX, program.variables);
        dx = VectorMath.atLeast(dx, program.variables);
        lambda = VectorMath.atLeast(lambda, program.rows);
        scaledResidual = VectorMath.atLeast(scaledResidual, program.rows);
        aim = VectorMath.atLeast(aim, program.rows);
        tauZ = VectorMath.atLeast(tauZ, program.rows);
        dz = VectorMath.atLeast(dz, program.rows);
        ds = VectorMath.atLeast(ds, program.rows);
    }

    /** Moves the iterate; false if rounding has left no way forward. */
    boolean advance(ConeProduct cones, double reach) {
        int m = program.rows;
        if (!cones.rescale(at.s, at.z, lambda)) {
            return false;
        }
        system.factor();
        System.arraycopy(at.primalResidual, 0, scaledResidual, 0, m);
        cones.scalePrimal(scaledResidual);
        solveForTau();
        double gap = VectorMath.dot(lambda, lambda, m) + at.tau * at.kappa;

        Arrays.fill(aim, 0, m, 0);
        solve(1, gap, 0);
        double rest = 1 - longestStep(cones, 1);
        double sigma = rest * rest * rest;
        double mu = sigma * gap / (cones.degree + 1);

        cones.centre(lambda, mu, ds, dz, aim);
        solve(1 - sigma, gap, mu - dTau * dKappa);
        double step = reach * longestStep(cones, 1 / reach);
        if (!(step > SHORTEST_STEP)) {
            return false;
        }
        move(cones, step, 1 - sigma);
        return true;
    }

    private void solveForTau() {
        double inverse = 1 / at.tau;
        for (int i = 0; i < program.rows; i++) {
            tauZ[i] = (scaledResidual[i] - 2 * lambda[i]) * inverse;
        }
        system.solve(-inverse, at.dualResidual, tauX, tauZ);
        stiffness = at.kappa * inverse;
        for (int j = 0; j < program.variables; j++) {
            stiffness += program.quadratic[j] * tauX[j] * tauX[j];
            tauX[j] += at.x[j] * inverse;
        }
        VectorMath.add(tauZ, inverse, lambda, program.rows);
        stiffness += VectorMath.dot(tauZ, tauZ, program.rows);
    }

    /** The direction that removes this share of the residuals, and aims s ∘ z at λ ∘ aim and τκ at {@code pair}. */
    private void solve(double share, double gap, double pair) {
        int n = program.variables;
        int m = program.rows;
        for (int i = 0; i < m; i++) {
            aim[i] -= lambda[i];
            dz[i] = aim[i] + share * scaledResidual[i];
        }
        system.solve(-share, at.dualResidual, dx, dz);
        double pairChange = pair - at.tau * at.kappa;
        double force = share * gap
                + pairChange
                + VectorMath.dot(lambda, aim, m)
                + VectorMath.dot(at.dualResidual, dx, n)
                - VectorMath.dot(scaledResidual, dz, m);
        dTau = force / (at.tau * stiffness);
        dKappa = (pairChange - at.kappa * dTau) / at.tau;
        VectorMath.add(dx, dTau, tauX, n);
        for (int i = 0; i < m; i++) {
            dz[i] += dTau * tauZ[i];
            ds[i] = aim[i] - dz[i];
        }
    }

    private double longestStep(ConeProduct cones, double limit) {
        double step = dTau < 0 ? Math.min(limit, -at.tau / dTau) : limit;
        step = dKappa < 0 ? Math.min(step, -at.kappa / dKappa) : step;
        return cones.step(lambda, dz, cones.step(lambda, ds, step));
    }

    private void move(ConeProduct cones, double step, double share) {
        // Taking ds from the primal equation keeps a residual of zero at zero.
        program.multiply(dx, ds);
        for (int i = 0; i < program.rows; i++) {
            at.s[i] += step * (ds[i] + program.constant[i] * dTau - share * at.primalResidual[i]);
        }
        cones.unscaleDual(dz);
        VectorMath.add(at.z, step, dz, program.rows);
        VectorMath.add(at.x, step, dx, program.variables);
        at.tau += step * dTau;
        at.kappa += step * dKappa;
    }
}
