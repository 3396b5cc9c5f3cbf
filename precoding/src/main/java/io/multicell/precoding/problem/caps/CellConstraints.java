package io.multicell.precoding.problem.caps;

import io.multicell.precoding.cone.ConeProgram;
import io.multicell.precoding.cone.ConeProgram.ConeType;
import io.multicell.precoding.problem.formulation.TransmitVariables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One base station's part of a partial-CI or stat-CI program. Each user has a <i>cap</i>: the leakage bound t for a
 * foreign user, and φ = √(1 + Σ_j t_ju²) for an own one. For every case, with a ≥ ‖x‖:
 *
 * <pre>
 * own user, each edge c:   Re(c hᵀx) ≥ γ sinθ φ + k ε a
 * foreign, partial-ci:     |hᵀx| + r ε a ≤ t
 * foreign, stat-ci:        √(|μᵀx|² + v a²) ≤ t
 * </pre>
 */
final class CellConstraints {
    final int bs;
    final int[] members;
    /** By user: the variable that is its cap, or −1 where the cap is the constant in {@link #fixedCap}. */
    final int[] cap;
    /** By user; infinite where a foreign user needs no row. */
    final double[] fixedCap;
    /** By case. */
    final List<TransmitVariables> sent = new ArrayList<>();

    private final ConeProgram program;
    private final CapsInstance net;
    private final List<PlannedCase> cases;
    private final double gammaScale;
    private double typical;

    CellConstraints(
            ConeProgram program, CapsInstance net, int bs, int[] members, List<PlannedCase> cases, double gammaScale) {
        this.program = program;
        this.net = net;
        this.bs = bs;
        this.members = members;
        this.cases = cases;
        this.gammaScale = gammaScale;
        cap = new int[net.users];
        Arrays.fill(cap, -1);
        fixedCap = new double[net.users];
    }

    /** The power that its users would need, were there no error, leakage bounds or other caps than the fixed ones. */
    double powerAlone() {
        double alone = 0;
        for (int k = 0; k < members.length; k++) {
            double wanted = gammaScale * net.gamma[members[k]] * Math.max(1, fixedCap[members[k]]);
            alone += wanted * wanted / PlannedCase.meanGain(cases, k);
        }
        return alone;
    }

    /** Adds one block for each case's vector, starting near this power, and their mean power to the objective. */
    void addVectors(double powerW) {
        typical = net.startingAmplitude(powerW);
        for (int c = 0; c < cases.size(); c++) {
            program.block();
            sent.add(TransmitVariables.add(program, net, typical, 1.0 / cases.size()));
        }
    }

    boolean owns(int user) {
        return Arrays.binarySearch(members, user) >= 0;
    }

    /** A leakage bound that the starting point meets with room to spare. */
    double startingLeakage(int user) {
        return 1.5 * net.leakageGain(bs, user) * typical + 0.01;
    }

    /** Adds every case's rows, once the caps are set. */
    void addRows() {
        for (int c = 0; c < cases.size(); c++) {
            for (int k = 0; k < members.length; k++) {
                addOwnRows(
                        sent.get(c),
                        members[k],
                        cases.get(c).channels()[k],
                        cases.get(c).symbols()[k]);
            }
            for (int u = 0; u < net.users; u++) {
                if (!owns(u) && fixedCap[u] < Double.POSITIVE_INFINITY) {
                    addLeakageRows(sent.get(c), u);
                }
            }
        }
    }

    private void addOwnRows(TransmitVariables vector, int u, double[] channel, int symbol) {
        double perTarget = 1 / (gammaScale * net.gamma[u] * net.psk.sinTheta);
        for (int edge = 0; edge < net.psk.edges; edge++) {
            double re = perTarget * net.psk.edgeRe(symbol, edge);
            double im = perTarget * net.psk.edgeIm(symbol, edge);
            capRow(ConeType.NON_NEGATIVE, u, -1)
                    .plusGain(vector.x(), channel, re, im)
                    .plus(vector.amplitude(), -perTarget * net.safety[u] * net.error[bs][u]);
        }
    }

    private void addLeakageRows(TransmitVariables vector, int u) {
        capRow(ConeType.SECOND_ORDER, u, 1).plus(vector.amplitude(), -net.leakageSafety * net.error[bs][u]);
        double[] channel = net.statistical ? net.mean[bs][u] : net.h[bs][u];
        program.row(0).plusGain(vector.x(), channel, 1, 0);
        program.row(0).plusGain(vector.x(), channel, 0, -1);
        if (net.statistical) {
            program.row(0).plus(vector.amplitude(), net.spread[bs][u]);
        }
    }

    /** Opens a cone whose first row holds the user's cap with this sign. */
    private ConeProgram capRow(ConeType kind, int u, double sign) {
        program.cone(kind).row(sign * fixedCap[u]);
        return cap[u] < 0 ? program : program.plus(cap[u], sign);
    }
}
