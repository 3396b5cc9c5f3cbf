package io.multicell.precoding.problem.closedform;

import io.multicell.precoding.Instance;
import io.multicell.precoding.linear.EstimatedChannels;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.BeamFormulation;
import io.multicell.precoding.problem.formulation.ErrorMargin;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import io.multicell.precoding.problem.formulation.SolverWorkspace;
import java.util.stream.IntStream;

/** Regularised zero forcing from all base stations. */
public final class RzfFormulation implements BeamFormulation {
    @Override
    public ErrorMargin margin() {
        return ErrorMargin.NONE;
    }

    @Override
    public SolverResult<double[][][]> beams(SolverWorkspace work, Instance instance) {
        ScaledInstance net = scale(instance, work.constants);
        int[] everyone = IntStream.range(0, net.users).toArray();
        ClosedFormBeams beams =
                new ClosedFormBeams(new EstimatedChannels(net.h, net.error), everyone, net.maxAmplitude);
        return beams.backingOff(net, work.maxBackOffDb, beams::rzf);
    }
}
