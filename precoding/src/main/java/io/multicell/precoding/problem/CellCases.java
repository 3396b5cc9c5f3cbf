package io.multicell.precoding.problem;

import java.util.Arrays;
import java.util.List;

/**
 * The cases that one base station must serve, and the users that it must reach or spare.
 *
 * @param receivers its own users, then the foreign ones whose leakage is bounded
 * @param fixedCaps by receiver, φ or t; empty if the caps are to be planned
 */
record CellCases(ScaledInstance net, int bs, List<PlannedCase> cases, int[] receivers, double[] fixedCaps) {
    static CellCases toPlan(ScaledInstance net, int bs, List<PlannedCase> cases) {
        return new CellCases(net, bs, cases, receivers(net.members(bs), new double[net.users]), new double[0]);
    }

    /** The only base station's one case, under caps by user: t for a foreign one, √(Σ_j t_ju²) for a member. */
    static CellCases underCaps(ScaledInstance net, int[] members, double[] caps, int[] symbols) {
        int[] receivers = receivers(members, caps);
        double[] fixed = new double[receivers.length];
        for (int k = 0; k < fixed.length; k++) {
            fixed[k] = PartialCiPrograms.fixedCap(k < members.length, caps[receivers[k]]);
        }
        return new CellCases(net, 0, List.of(PlannedCase.of(net, 0, members, symbols)), receivers, fixed);
    }

    private static int[] receivers(int[] members, double[] caps) {
        int[] users = Arrays.copyOf(members, caps.length);
        int count = members.length;
        for (int u = 0; u < caps.length; u++) {
            if (Arrays.binarySearch(members, u) < 0 && caps[u] < Double.POSITIVE_INFINITY) {
                users[count++] = u;
            }
        }
        return Arrays.copyOf(users, count);
    }

    boolean planned() {
        return fixedCaps.length == 0;
    }

    /** How many of the receivers are its own. */
    int own() {
        return cases.get(0).symbols().length;
    }

    /** The power that its users would need, were there no error, leakage bounds or other caps than the fixed ones. */
    double powerAlone(double gammaScale) {
        double alone = 0;
        for (int k = 0; k < own(); k++) {
            double wanted = gammaScale * net.gamma[receivers[k]] * (planned() ? 1 : fixedCaps[k]);
            alone += wanted * wanted / PlannedCase.meanGain(cases, k);
        }
        return alone;
    }
}
