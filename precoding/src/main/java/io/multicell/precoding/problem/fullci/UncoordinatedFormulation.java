package io.multicell.precoding.problem.fullci;

import io.multicell.precoding.Instance;
import io.multicell.precoding.Status;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.ErrorMargin;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import io.multicell.precoding.problem.formulation.SolverWorkspace;
import io.multicell.precoding.problem.formulation.VectorFormulation;
import java.util.Arrays;

/** Each cell solves full-ci-prob for its own users, as if no other cell existed, and backs off by itself. */
public final class UncoordinatedFormulation implements VectorFormulation {
    @Override
    public ErrorMargin margin() {
        return FullCiFormulation.PROB.margin();
    }

    @Override
    public SolverResult<double[][][]> transmit(SolverWorkspace work, Instance instance, int[][] symbols) {
        ScaledInstance net = scale(instance, work.constants);
        double[][][] x = new double[symbols.length][net.stations][];
        Status status = Status.OPTIMAL;
        int mostDb = 0;
        for (int j = 0; j < net.stations && status != Status.INFEASIBLE; j++) {
            int[] members = net.members(j);
            int[][] own = new int[symbols.length][members.length];
            for (int period = 0; period < symbols.length; period++) {
                int[] all = symbols[period];
                Arrays.setAll(own[period], k -> all[members[k]]);
            }
            ScaledInstance cell = ScaledInstance.cell(instance, margin(), work.constants, j, members);
            SolverResult<double[][][]> answer = members.length == 0
                    ? SolverResult.of(new double[symbols.length][1][net.reals])
                    : FullCiFormulation.solve(work, cell, own);
            status = answer.found() ? status : answer.status();
            mostDb = Math.max(mostDb, answer.backOffDb());
            for (int period = 0; answer.found() && period < symbols.length; period++) {
                x[period][j] = answer.get()[period][0];
            }
        }
        return status == Status.OPTIMAL ? SolverResult.of(x, mostDb) : SolverResult.none(status);
    }
}
