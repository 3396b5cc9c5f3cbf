package io.multicell.precoding.problem.rate;

import io.multicell.precoding.Instance;
import io.multicell.precoding.Status;
import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.BeamFormulation;
import io.multicell.precoding.problem.formulation.ErrorMargin;
import io.multicell.precoding.problem.formulation.SolverWorkspace;
import java.util.Arrays;

/** The problems that maximise rate. They have no targets, so they are never infeasible and never back off. */
public enum RateFormulation implements BeamFormulation {
    JOINT,
    COORDINATED,
    LOCAL;

    /** The most that a link could bring at P_max, over the noise, for doubles to hold the passes: 300 dB. */
    private static final double STRONGEST = 1e30;

    @Override
    public ErrorMargin margin() {
        return ErrorMargin.NONE;
    }

    @Override
    public SolverResult<double[][][]> beams(SolverWorkspace work, Instance instance) {
        return beams(RateSolver.DEFAULT, instance);
    }

    /** Returns w, [user][bs][2M], for at least one user. It fails if the gains leave the range of doubles. */
    public SolverResult<double[][][]> beams(RateSolver solver, Instance instance) {
        if (!inRange(instance)) {
            return SolverResult.none(Status.FAILED);
        }
        double[][][] w = switch (this) {
            case JOINT -> solver.joint(instance);
            case COORDINATED -> solver.coordinated(instance);
            case LOCAL -> solver.local(instance);
        };
        boolean finite =
                Arrays.stream(w).flatMap(Arrays::stream).allMatch(part -> Double.isFinite(VectorMath.power(part)));
        return finite ? SolverResult.of(w) : SolverResult.none(Status.FAILED);
    }

    private static boolean inRange(Instance instance) {
        double scale = Math.sqrt(instance.maxPowerW()) / Math.sqrt(instance.noiseW());
        for (int j = 0; j < instance.baseStations(); j++) {
            for (int u = 0; u < instance.users(); u++) {
                double error = instance.errorStd(j, u) * scale;
                if (!(VectorMath.power(VectorMath.scale(instance.channel(j, u), scale)) + error * error <= STRONGEST)) {
                    return false;
                }
            }
        }
        return true;
    }
}
