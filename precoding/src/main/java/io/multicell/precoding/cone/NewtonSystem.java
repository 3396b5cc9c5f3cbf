package io.multicell.precoding.cone;

import io.multicell.precoding.cone.ConeProgram.ConeType;
import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;

/**
 * With Â = W⁻ᵀA, solves P dx − Âᵀ dz = p and Â dx + dz = q, through the normal equations (P + ÂᵀÂ) dx = p + Âᵀq.
 *
 * <p>Those square the condition number, so conjugate gradients then clean up the first equation, with the factor as
 * their preconditioner.
 */
final class NewtonSystem {
    private static final int MAX_REFINEMENTS = 12;
    /** The first equation's error, as a share of p, that does not slow the method. */
    private static final double ACCURACY = 1e-2;

    private final ConeProgram program;
    private final ArrowFactor factor = new ArrowFactor();
    private ConeProduct cones;
    /** The variables, and two more for each linking cone. */
    private int order;

    private double[] diagonal = new double[0];
    private double[] error = new double[0];
    private double[] correction = new double[0];
    private double[] search = new double[0];
    private double[] image = new double[0];
    private double[] dual = new double[0];

    NewtonSystem(ConeProgram program) {
        this.program = program;
        cones = new ConeProduct(program);
    }

    /** Takes up the program as it now stands, and returns its cones. */
    ConeProduct load() {
        cones = new ConeProduct(program);
        int n = program.variables;
        factor.clear();
        for (int first = 0, j = 1; j <= n; j++) {
            if (j == n || program.blockOf[j] != program.blockOf[first]) {
                factor.addBlock(j - first, 1);
                first = j;
            }
        }
        int links = 0;
        for (ConeProgram.ConeConstraint constraint : program.constraints) {
            links += constraint.kind() == ConeType.LINKING ? 1 : 0;
        }
        factor.addBlock(links, -1);
        factor.addBlock(links, 1);
        for (int c = 0, link = n; c < cones.all.length; c++) {
            if (program.constraints.get(c).kind() == ConeType.LINKING) {
                ((SecondOrderCone) cones.all[c]).split(link, link + links).forEach(factor::addTerm);
                link++;
            } else {
                factor.addTerm(cones.all[c]);
            }
        }
        factor.analyse();
        order = n + 2 * links;
        diagonal = VectorMath.atLeast(diagonal, order);
        System.arraycopy(program.quadratic, 0, diagonal, 0, n);
        Arrays.fill(diagonal, n, n + links, -1);
        Arrays.fill(diagonal, n + links, order, 1);
        error = VectorMath.atLeast(error, n);
        correction = VectorMath.atLeast(correction, order);
        search = VectorMath.atLeast(search, n);
        image = VectorMath.atLeast(image, program.rows);
        dual = VectorMath.atLeast(dual, program.rows);
        return cones;
    }

    /** Factors the matrix for the cones' present scaling. */
    void factor() {
        factor.factor(diagonal);
    }

    /** Solves for p = weight × {@code residual}, with q given in {@code dz}. */
    void solve(double weight, double[] residual, double[] dx, double[] dz) {
        int n = program.variables;
        errorOf(weight, residual, dz);
        precondition();
        System.arraycopy(correction, 0, dx, 0, n);
        scaledImage(dx);
        VectorMath.add(dz, -1, image, program.rows);

        double enough = ACCURACY * Math.abs(weight) * size(residual);
        double previous = 0;
        for (int round = 0; round < MAX_REFINEMENTS; round++) {
            errorOf(weight, residual, dz);
            for (int j = 0; j < n; j++) {
                error[j] -= diagonal[j] * dx[j];
            }
            if (size(error) <= enough) {
                return;
            }
            precondition();
            double energy = VectorMath.dot(error, correction, n);
            if (!(energy > 0)) {
                return;
            }
            double curvature = 0;
            for (int j = 0; j < n; j++) {
                search[j] = round == 0 ? correction[j] : correction[j] + energy / previous * search[j];
                curvature += diagonal[j] * search[j] * search[j];
            }
            scaledImage(search);
            curvature += VectorMath.dot(image, image, program.rows);
            double step = VectorMath.dot(error, search, n) / curvature;
            VectorMath.add(dx, step, search, n);
            VectorMath.add(dz, -step, image, program.rows);
            previous = energy;
        }
    }

    /** error = p + Âᵀdz. */
    private void errorOf(double weight, double[] residual, double[] dz) {
        for (int j = 0; j < program.variables; j++) {
            error[j] = weight * residual[j];
        }
        System.arraycopy(dz, 0, dual, 0, program.rows);
        cones.unscaleDual(dual);
        program.addTransposed(1, dual, error);
    }

    private void precondition() {
        System.arraycopy(error, 0, correction, 0, program.variables);
        Arrays.fill(correction, program.variables, order, 0);
        factor.solve(correction);
    }

    private void scaledImage(double[] dx) {
        program.multiply(dx, image);
        cones.scalePrimal(image);
    }

    /** A dual residual's size, in units of the objective. */
    private double size(double[] residual) {
        double sum = 0;
        for (int j = 0; j < program.variables; j++) {
            sum += Math.abs(residual[j]) * program.scale[j];
        }
        return sum;
    }
}
