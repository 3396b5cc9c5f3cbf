package io.multicell.precoding.problem.cbf;

import io.multicell.precoding.Instance;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.BeamFormulation;
import io.multicell.precoding.problem.formulation.ConstantCache;
import io.multicell.precoding.problem.formulation.ErrorMargin;
import io.multicell.precoding.problem.formulation.SolverWorkspace;

/** Coordinated beamforming: each user has one beam, from its serving base station alone. */
public enum CbfFormulation implements BeamFormulation {
    PROB(ErrorMargin.SINR_CHANCE),
    DET(ErrorMargin.LINK_BALL);

    private final ErrorMargin margin;

    CbfFormulation(ErrorMargin margin) {
        this.margin = margin;
    }

    @Override
    public ErrorMargin margin() {
        return margin;
    }

    @Override
    public CbfInstance scale(Instance instance, ConstantCache constants) {
        return new CbfInstance(instance, margin, constants);
    }

    @Override
    public SolverResult<double[][][]> beams(SolverWorkspace work, Instance instance) {
        CbfInstance net = scale(instance, work.constants);
        return net.aligned(work.search(
                0,
                gammaScale -> CbfBeams.fast(net, gammaScale),
                gammaScale -> new CbfBeams(work.cone(), net, gammaScale).solve()));
    }
}
