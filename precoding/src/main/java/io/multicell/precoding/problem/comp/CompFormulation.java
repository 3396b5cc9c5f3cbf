package io.multicell.precoding.problem.comp;

import io.multicell.precoding.Instance;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.BeamFormulation;
import io.multicell.precoding.problem.formulation.ErrorMargin;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import io.multicell.precoding.problem.formulation.SolverWorkspace;
import org.jspecify.annotations.Nullable;

/** Coordinated multipoint: each user has one beam, over the antennas of all base stations. */
public enum CompFormulation implements BeamFormulation {
    /** The estimates are taken as exact. */
    EXACT,
    /** The mean power that the error of the estimates adds counts as noise. */
    ROBUST;

    /** The optimal beams with every γ multiplied by {@code gammaScale}, or null to hand over to the cone program. */
    private interface BeamFastPath {
        double @Nullable [][][] solve(double gammaScale);
    }

    @Override
    public ErrorMargin margin() {
        return ErrorMargin.NONE;
    }

    @Override
    public SolverResult<double[][][]> beams(SolverWorkspace work, Instance instance) {
        ScaledInstance net = scale(instance, work.constants);
        BeamFastPath fast = work.fastPaths ? fastPath(net) : gammaScale -> null;
        return net.aligned(work.search(0, gammaScale -> {
            double[][][] w = fast.solve(gammaScale);
            return w != null
                    ? SolverResult.of(w)
                    : work.handOver(() -> CompProgram.solve(work.cone(), net, this == ROBUST, gammaScale));
        }));
    }

    private BeamFastPath fastPath(ScaledInstance net) {
        return this == ROBUST ? new RobustCompFastPath(net)::solve : new CompFastPath(net)::solve;
    }
}
