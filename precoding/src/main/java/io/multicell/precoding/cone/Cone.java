package io.multicell.precoding.cone;

import java.util.Arrays;

/**
 * One constraint's symmetric cone, with its Nesterov–Todd scaling W: the map for which W z = W⁻ᵀ s = λ.
 *
 * <p>Each method touches only this cone's rows of the vectors it is given. As a {@link NewtonTerm} it is AᵀW⁻¹W⁻ᵀA.
 */
abstract class Cone implements NewtonTerm {
    final ConeProgram program;
    final int first;
    final int end;
    final int[] support;

    Cone(ConeProgram program, int first, int end) {
        this.program = program;
        this.first = first;
        this.end = end;
        support = program.support(first, end);
    }

    @Override
    public final int[] support() {
        return support;
    }

    /** Where in the support each of the cone's entries of A lies. */
    final int[] slots() {
        int offset = program.rowStart[first];
        int[] slots = new int[program.rowStart[end] - offset];
        for (int k = 0; k < slots.length; k++) {
            slots[k] = Arrays.binarySearch(support, program.column[offset + k]);
        }
        return slots;
    }

    /** eᵀe, for the cone's identity e. */
    int degree() {
        return 1;
    }

    /** v += amount × e. */
    void addIdentity(double[] v, double amount) {
        v[first] += amount;
    }

    /** The least eigenvalue of v: positive exactly inside the cone. */
    abstract double margin(double[] v);

    /** Finds W and λ; false if rounding has put s or z outside the cone. */
    abstract boolean rescale(double[] s, double[] z, double[] lambda);

    /** v = W⁻ᵀ v. */
    abstract void scalePrimal(double[] v);

    /** v = W⁻¹ v. */
    abstract void unscaleDual(double[] v);

    /** Solves λ ∘ out = mu e − a ∘ b, where ∘ is the cone's Jordan product. */
    abstract void centre(double[] lambda, double mu, double[] a, double[] b, double[] out);

    /** The longest step, up to {@code limit}, that keeps λ + step × d in the cone. */
    abstract double step(double[] lambda, double[] d, double limit);
}
