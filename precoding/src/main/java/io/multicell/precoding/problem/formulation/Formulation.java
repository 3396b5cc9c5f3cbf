package io.multicell.precoding.problem.formulation;

import io.multicell.precoding.Instance;

/** A problem as its family states and solves it. Each is a {@link VectorFormulation} or a {@link BeamFormulation}. */
public interface Formulation {
    ErrorMargin margin();

    /** The instance in the units of this problem's rows. */
    default ScaledInstance scale(Instance instance, ConstantCache constants) {
        return new ScaledInstance(instance, margin(), constants);
    }
}
