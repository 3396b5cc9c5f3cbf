package io.multicell.precoding.problem;

import io.multicell.precoding.Instance;

/** Coordinated beamforming: each user has one beam, from its serving base station alone. */
enum CbfFormulation implements BeamFormulation {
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
