package io.multicell.precoding.problem.qam;

import io.multicell.precoding.Instance;
import io.multicell.precoding.Status;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.ErrorMargin;
import io.multicell.precoding.problem.formulation.SolverWorkspace;
import io.multicell.precoding.problem.formulation.VectorFormulation;
import io.multicell.precoding.problem.fullci.FullCiFormulation;

/**
 * Constructive interference from all base stations under QAM, with the estimates taken as exact. Each axis of a user's
 * received point equals that of γ_u s_u, or lies beyond it if that level is an outer one. Where all users have PSK,
 * this is full-ci with no error.
 */
public final class QamFormulation implements VectorFormulation {
    @Override
    public ErrorMargin margin() {
        return ErrorMargin.NONE;
    }

    @Override
    public SolverResult<double[][][]> transmit(SolverWorkspace work, Instance instance, int[][] symbols) {
        if (!instance.hasQam()) {
            return FullCiFormulation.EXACT.transmit(work, instance, symbols);
        }
        if (symbols.length == 0) {
            return SolverResult.of(new double[0][][]);
        }
        QamRows rows = new QamRows(scale(instance, work.constants), instance);
        return rows.reachesEveryUser()
                ? new QamFrame(work, rows, symbols).solve()
                : SolverResult.none(Status.INFEASIBLE);
    }
}
