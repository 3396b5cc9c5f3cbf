package io.multicell.precoding.cone;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeProgram.ConeConstraint;
import java.util.Arrays;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;

/** Checks what the solver claims about its last program by weak duality, without using any of its arithmetic. */
public final class Certificates {
    private Certificates() {}

    /** Whether the solver's points prove this status, with an optimum good to this share of the objective. */
    public static boolean hold(ConeSolver solver, Status status, double tolerance) {
        ConeProgram program = solver.program;
        double[] z = solver.multipliers();
        double[] x = solver.values(0, program.variables);
        double[] slack = Arrays.copyOf(program.constant, program.rows);
        double[] pull = new double[program.variables];
        double[] allowance = new double[program.rows];
        double offset = 0;
        for (int i = 0; i < program.rows; i++) {
            offset += program.constant[i] * z[i];
            allowance[i] = tolerance;
            for (int k = program.rowStart[i]; k < program.rowStart[i + 1]; k++) {
                slack[i] += program.value[k] * x[program.column[k]];
                allowance[i] += 2 * program.forgiven * Math.abs(program.value[k] * x[program.column[k]]);
                pull[program.column[k]] += program.value[k] * z[i];
            }
        }
        if (status == Status.FAILED || !inCones(program, z, new double[z.length])) {
            return false;
        }
        return status == Status.INFEASIBLE
                ? separates(program, offset, pull)
                : inCones(program, slack, allowance) && closesGap(program, x, offset, pull, tolerance);
    }

    /** A feasible x has zᵀ(b + Ax) ≥ 0, so there is none if that is negative throughout the variables' limits. */
    private static boolean separates(ConeProgram program, double offset, double[] pull) {
        double most = offset;
        for (int j = 0; j < pull.length; j++) {
            most += Math.abs(pull[j]) * program.bound[j];
        }
        return most < 0;
    }

    /** If Px + c = Aᵀz, no feasible point costs less than −bᵀz − ½xᵀPx. */
    private static boolean closesGap(ConeProgram program, double[] x, double offset, double[] pull, double tolerance) {
        double primal = 0;
        double dual = -offset;
        double mismatch = 0;
        double growth = program.growth(program.objective(x, 1));
        for (int j = 0; j < x.length; j++) {
            double half = program.quadratic[j] * x[j] * x[j] / 2;
            primal += program.linear[j] * x[j] + half;
            dual -= half;
            double residual = program.quadratic[j] * x[j] + program.linear[j] - pull[j];
            mismatch += Math.abs(residual) * Math.max(Math.abs(x[j]), growth * program.scale[j]);
        }
        return Math.abs(primal - dual) <= tolerance * primal && mismatch <= tolerance * primal;
    }

    private static boolean inCones(ConeProgram program, double[] v, double[] allowance) {
        int end = program.rows;
        for (int c = program.constraints.size() - 1; c >= 0; c--) {
            ConeConstraint constraint = program.constraints.get(c);
            double[] part = Arrays.copyOfRange(v, constraint.firstRow(), end);
            double size = norm(part, 0);
            double least = switch (constraint.kind()) {
                case NON_NEGATIVE, SECOND_ORDER, LINKING -> part[0] - norm(part, 1);
                case SEMIDEFINITE -> size == 0 ? 0 : size * leastEigenvalue(part, 1 / size);
            };
            double tolerance =
                    Arrays.stream(allowance, constraint.firstRow(), end).max().orElseThrow();
            if (!(least >= -tolerance - 1e-12 * size)) {
                return false;
            }
            end = constraint.firstRow();
        }
        return true;
    }

    private static double norm(double[] v, int from) {
        return Math.sqrt(Arrays.stream(v, from, v.length).map(a -> a * a).sum());
    }

    /** Through the real matrix [re, −im; im, re], which has the same eigenvalues. */
    private static double leastEigenvalue(double[] coordinates, double factor) {
        int n = (int) Math.round(Math.sqrt(coordinates.length));
        R064Store real = R064Store.FACTORY.make(2 * n, 2 * n);
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < n; b++) {
                int at = Math.max(a, b) * Math.max(a, b) + 2 * Math.min(a, b);
                double re = factor * coordinates[at] / (a == b ? 1 : Math.sqrt(2));
                double im = a == b ? 0 : factor * Integer.signum(a - b) * coordinates[at + 1] / Math.sqrt(2);
                real.set(a, b, re);
                real.set(n + a, n + b, re);
                real.set(n + a, b, im);
                real.set(a, n + b, -im);
            }
        }
        Eigenvalue<Double> eigen = Eigenvalue.R064.make(real, true);
        eigen.computeValuesOnly(real);
        return eigen.getEigenvalues().stream()
                .mapToDouble(value -> value.getReal())
                .min()
                .orElseThrow();
    }
}
