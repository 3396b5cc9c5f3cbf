package io.multicell.precoding.problem.caps;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeProgram;
import io.multicell.precoding.cone.ConeProgram.ConeType;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.problem.backoff.SolverResult;
import java.util.ArrayList;
import java.util.List;

/** Partial-CI and stat-CI as cone programs: {@link CellConstraints} tied together by their caps, or one under given caps. */
final class PartialCiPrograms {
    /**
     * A local solve may always leak this many noise amplitudes, 80 dB under the noise. A cap of 0 would leave its
     * problem no interior.
     */
    private static final double LEAST_CAP = 1e-4;
    /** Up to this many caps share one dense matrix, which keeps more digits than linking cones do and is as quick. */
    static final int DENSE_CAPS = 300;

    private PartialCiPrograms() {}

    /** The joint problem for one symbol period: x, [bs][2M]. Each γ is multiplied by {@code gammaScale}, here and below. */
    static SolverResult<double[][]> joint(ConeSolver solver, CapsInstance net, int[] symbols, double gammaScale) {
        List<CellConstraints> cells = state(solver.newProgram(), net, PlannedCase.ofPeriod(net, symbols), gammaScale);
        Status status = solver.solve();
        if (status != Status.OPTIMAL) {
            return SolverResult.none(status);
        }
        double[][] x = new double[net.stations][net.reals];
        for (CellConstraints cell : cells) {
            x[cell.bs] = solver.values(cell.sent.get(0).x(), net.reals);
        }
        return SolverResult.of(x);
    }

    /** The caps t, [bs][user], under which each cell serves all its cases at the least mean power. */
    static SolverResult<double[][]> plan(
            ConeSolver solver, CapsInstance net, List<List<PlannedCase>> cases, double gammaScale) {
        List<CellConstraints> cells = state(solver.newProgram(), net, cases, gammaScale);
        Status status = solver.solve();
        if (status != Status.OPTIMAL) {
            return SolverResult.none(status);
        }
        double[][] caps = new double[net.stations][net.users];
        for (CellConstraints cell : cells) {
            for (int u = 0; u < net.users; u++) {
                caps[cell.bs][u] = cell.owns(u) ? 0 : solver.value(cell.cap[u]);
            }
        }
        return SolverResult.of(caps);
    }

    /**
     * The only base station's x, [1][2M], under fixed caps.
     *
     * @param caps by user: t for a foreign one, √(Σ_j t_ju²) for a member
     */
    static SolverResult<double[][]> local(
            ConeSolver solver, CapsInstance net, int[] members, double[] caps, int[] symbols, double gammaScale) {
        CellConstraints cell = new CellConstraints(
                solver.newProgram(), net, 0, members, List.of(PlannedCase.of(net, 0, members, symbols)), gammaScale);
        for (int u = 0; u < net.users; u++) {
            cell.fixedCap[u] = fixedCap(cell.owns(u), caps[u]);
        }
        cell.addVectors(cell.powerAlone());
        cell.addRows();
        Status status = solver.solve();
        return status == Status.OPTIMAL
                ? SolverResult.of(new double[][] {solver.values(cell.sent.get(0).x(), net.reals)})
                : SolverResult.none(status);
    }

    /** φ for an own user, or t for a foreign one, from the cap that a base station is told. */
    static double fixedCap(boolean own, double told) {
        return own ? Math.sqrt(1 + told * told) : Math.max(told, LEAST_CAP);
    }

    /** A nested arrow: a block for each case, then one for each cell's caps, and last what links the cells. */
    private static List<CellConstraints> state(
            ConeProgram program, CapsInstance net, List<List<PlannedCase>> cases, double gammaScale) {
        List<CellConstraints> cells = new ArrayList<>();
        double alone = 0;
        for (int j = 0; j < net.stations; j++) {
            int[] members = net.members(j);
            if (members.length > 0) {
                CellConstraints cell = new CellConstraints(program, net, j, members, cases.get(j), gammaScale);
                alone += cell.powerAlone();
                cells.add(cell);
            }
        }
        for (CellConstraints cell : cells) {
            cell.addVectors(alone / cells.size());
        }
        for (CellConstraints cell : cells) {
            program.block();
            for (int u = 0; u < net.users; u++) {
                cell.cap[u] = cell.owns(u)
                        ? addInterference(program, net, cells, u)
                        : program.variable(cell.startingLeakage(u), net.leakageGain(cell.bs, u) * net.maxAmplitude);
            }
            cell.addRows();
        }
        for (CellConstraints home : cells) {
            for (int u : home.members) {
                program.cone(cells.size() * net.users <= DENSE_CAPS ? ConeType.SECOND_ORDER : ConeType.LINKING);
                program.rowsOf(home.cap[u], 1).row(1);
                for (CellConstraints other : cells) {
                    if (other.bs != home.bs) {
                        program.rowsOf(other.cap[u], 1);
                    }
                }
            }
        }
        return cells;
    }

    /** Adds a user's φ. */
    private static int addInterference(ConeProgram program, CapsInstance net, List<CellConstraints> cells, int u) {
        double start = 1;
        double limit = 1;
        for (CellConstraints cell : cells) {
            if (!cell.owns(u)) {
                start += cell.startingLeakage(u) * cell.startingLeakage(u);
                limit += net.leakageGain(cell.bs, u) * net.maxAmplitude;
            }
        }
        return program.variable(1.5 * Math.sqrt(start), limit);
    }
}
