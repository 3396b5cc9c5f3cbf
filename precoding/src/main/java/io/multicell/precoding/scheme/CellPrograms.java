package io.multicell.precoding.scheme;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeProgram;
import io.multicell.precoding.cone.ConeProgram.Kind;
import io.multicell.precoding.cone.ConeSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Partial-CI and stat-CI as cone programs: {@link Cell}s tied together by their caps, or one under given caps. */
final class CellPrograms {
    /**
     * A local solve may always leak this many noise amplitudes, 80 dB under the noise. A cap of 0 would leave its
     * problem no interior.
     */
    private static final double LEAST_CAP = 1e-4;
    /** Up to this many caps share one dense matrix, which keeps more digits than linking cones do and is as quick. */
    private static final int DENSE_CAPS = 300;

    private CellPrograms() {}

    /** The joint problem for one symbol period: x, [bs][2M]. Each γ is multiplied by {@code ease}, here and below. */
    static Answer<double[][]> joint(ConeSolver solver, Downlink net, int[] symbols, double ease) {
        List<List<Case>> cases = new ArrayList<>();
        for (int j = 0; j < net.stations; j++) {
            int[] members = net.members(j);
            int[] own = new int[members.length];
            Arrays.setAll(own, k -> symbols[members[k]]);
            cases.add(List.of(Case.of(net, j, members, own)));
        }
        List<Cell> cells = state(solver.newProgram(), net, cases, ease);
        Status status = solver.solve();
        if (status != Status.OPTIMAL) {
            return Answer.none(status);
        }
        double[][] x = new double[net.stations][net.reals];
        for (Cell cell : cells) {
            x[cell.bs] = solver.values(cell.sent.get(0).x(), net.reals);
        }
        return Answer.of(x);
    }

    /** The caps t, [bs][user], under which each cell serves all its cases at the least mean power. */
    static Answer<double[][]> plan(ConeSolver solver, Downlink net, List<List<Case>> cases, double ease) {
        List<Cell> cells = state(solver.newProgram(), net, cases, ease);
        Status status = solver.solve();
        if (status != Status.OPTIMAL) {
            return Answer.none(status);
        }
        double[][] caps = new double[net.stations][net.users];
        for (Cell cell : cells) {
            for (int u = 0; u < net.users; u++) {
                caps[cell.bs][u] = cell.owns(u) ? 0 : solver.value(cell.cap[u]);
            }
        }
        return Answer.of(caps);
    }

    /**
     * The only base station's x, [1][2M], under fixed caps.
     *
     * @param caps by user: t for a foreign one, √(Σ_j t_ju²) for a member
     */
    static Answer<double[][]> local(
            ConeSolver solver, Downlink net, int[] members, double[] caps, int[] symbols, double ease) {
        Cell cell = new Cell(solver.newProgram(), net, 0, members, List.of(Case.of(net, 0, members, symbols)), ease);
        for (int u = 0; u < net.users; u++) {
            cell.fixedCap[u] = cell.owns(u) ? Math.sqrt(1 + caps[u] * caps[u]) : Math.max(caps[u], LEAST_CAP);
        }
        cell.addVectors(cell.powerAlone());
        cell.addRows();
        Status status = solver.solve();
        return status == Status.OPTIMAL
                ? Answer.of(new double[][] {solver.values(cell.sent.get(0).x(), net.reals)})
                : Answer.none(status);
    }

    /** A nested arrow: a block for each case, then one for each cell's caps, and last what links the cells. */
    private static List<Cell> state(ConeProgram program, Downlink net, List<List<Case>> cases, double ease) {
        List<Cell> cells = new ArrayList<>();
        double alone = 0;
        for (int j = 0; j < net.stations; j++) {
            int[] members = net.members(j);
            if (members.length > 0) {
                Cell cell = new Cell(program, net, j, members, cases.get(j), ease);
                alone += cell.powerAlone();
                cells.add(cell);
            }
        }
        for (Cell cell : cells) {
            cell.addVectors(alone / cells.size());
        }
        for (Cell cell : cells) {
            program.block();
            for (int u = 0; u < net.users; u++) {
                cell.cap[u] = cell.owns(u)
                        ? addInterference(program, net, cells, u)
                        : program.variable(cell.startingLeakage(u), cell.leakageGain(u) * net.maxAmplitude);
            }
            cell.addRows();
        }
        for (Cell home : cells) {
            for (int u : home.members) {
                program.cone(cells.size() * net.users <= DENSE_CAPS ? Kind.SECOND_ORDER : Kind.LINKING);
                program.rowsOf(home.cap[u], 1).row(1);
                for (Cell other : cells) {
                    if (other.bs != home.bs) {
                        program.rowsOf(other.cap[u], 1);
                    }
                }
            }
        }
        return cells;
    }

    /** Adds a user's φ. */
    private static int addInterference(ConeProgram program, Downlink net, List<Cell> cells, int u) {
        double start = 1;
        double limit = 1;
        for (Cell cell : cells) {
            if (!cell.owns(u)) {
                start += cell.startingLeakage(u) * cell.startingLeakage(u);
                limit += cell.leakageGain(u) * net.maxAmplitude;
            }
        }
        return program.variable(1.5 * Math.sqrt(start), limit);
    }
}
