package io.multicell.precoding.cone;

import io.multicell.precoding.cone.ConeProgram.ConeConstraint;

/** The product of a program's cones. Each method is {@link Cone}'s, over all rows. */
final class ConeProduct {
    final Cone[] all;
    final int degree;

    ConeProduct(ConeProgram program) {
        all = new Cone[program.constraints.size()];
        int sum = 0;
        for (int c = 0; c < all.length; c++) {
            ConeConstraint constraint = program.constraints.get(c);
            int first = constraint.firstRow();
            int end = c + 1 < all.length ? program.constraints.get(c + 1).firstRow() : program.rows;
            all[c] = switch (constraint.kind()) {
                case NON_NEGATIVE -> new NonNegativeCone(program, first);
                case SECOND_ORDER, LINKING -> new SecondOrderCone(program, first, end);
                case SEMIDEFINITE -> new SemidefiniteCone(program, first, end);
            };
            sum += all[c].degree();
        }
        degree = sum;
    }

    boolean rescale(double[] s, double[] z, double[] lambda) {
        for (Cone cone : all) {
            if (!cone.rescale(s, z, lambda)) {
                return false;
            }
        }
        return true;
    }

    void scalePrimal(double[] v) {
        for (Cone cone : all) {
            cone.scalePrimal(v);
        }
    }

    void unscaleDual(double[] v) {
        for (Cone cone : all) {
            cone.unscaleDual(v);
        }
    }

    void centre(double[] lambda, double mu, double[] a, double[] b, double[] out) {
        for (Cone cone : all) {
            cone.centre(lambda, mu, a, b, out);
        }
    }

    double step(double[] lambda, double[] d, double limit) {
        double step = limit;
        for (Cone cone : all) {
            step = cone.step(lambda, d, step);
        }
        return step;
    }
}
