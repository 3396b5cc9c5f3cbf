package io.multicell.precoding.problem.closedform;

import io.multicell.precoding.Instance;
import io.multicell.precoding.linear.EstimatedChannels;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.BeamFormulation;
import io.multicell.precoding.problem.formulation.ErrorMargin;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import io.multicell.precoding.problem.formulation.SolverWorkspace;

/** Each cell finds its slnr beams alone, and backs off by itself. If one cell has no beams, the network has none. */
public final class SlnrFormulation implements BeamFormulation {
    @Override
    public ErrorMargin margin() {
        return ErrorMargin.NONE;
    }

    @Override
    public SolverResult<double[][][]> beams(SolverWorkspace work, Instance instance) {
        ScaledInstance net = scale(instance, work.constants);
        double[][][] w = new double[net.users][net.stations][];
        int mostDb = 0;
        for (int j = 0; j < net.stations; j++) {
            SolverResult<double[][]> cell = cell(work, net, j, net.members(j));
            if (!cell.found()) {
                return SolverResult.none(cell.status());
            }
            mostDb = Math.max(mostDb, cell.backOffDb());
            for (int u = 0; u < net.users; u++) {
                w[u][j] = cell.get()[u];
            }
        }
        return SolverResult.of(w, mostDb);
    }

    /** Returns w, [user][2M], at one base station. It is zero for the users that are not members. */
    public static SolverResult<double[][]> cell(SolverWorkspace work, ScaledInstance net, int bs, int[] members) {
        EstimatedChannels links = new EstimatedChannels(new double[][][] {net.h[bs]}, new double[][] {net.error[bs]});
        ClosedFormBeams beams = new ClosedFormBeams(links, members, net.maxAmplitude);
        return beams.byUser(beams.backingOff(net, work.maxBackOffDb, beams::slnr));
    }
}
