package io.multicell.precoding.problem.caps;

import java.util.Arrays;
import java.util.List;

/**
 * The cases that one base station must serve, and the users that it must reach or spare.
 *
 * @param receivers its own users, then the foreign ones
 */
record CellCases(CapsInstance net, int bs, List<PlannedCase> cases, int[] receivers) {
    static CellCases toPlan(CapsInstance net, int bs, List<PlannedCase> cases) {
        return new CellCases(net, bs, cases, receivers(net.members(bs), new double[net.users]));
    }

    /** The members, then the other users whose caps are finite. */
    static int[] receivers(int[] members, double[] caps) {
        int[] users = Arrays.copyOf(members, caps.length);
        int count = members.length;
        for (int u = 0; u < caps.length; u++) {
            if (Arrays.binarySearch(members, u) < 0 && caps[u] < Double.POSITIVE_INFINITY) {
                users[count++] = u;
            }
        }
        return Arrays.copyOf(users, count);
    }

    /** How many of the receivers are its own. */
    int own() {
        return cases.get(0).symbols().length;
    }

    /** The power that its users would need, were there no error or leakage. */
    double powerAlone(double gammaScale) {
        double alone = 0;
        for (int k = 0; k < own(); k++) {
            double wanted = gammaScale * net.gamma[receivers[k]];
            alone += wanted * wanted / PlannedCase.meanGain(cases, k);
        }
        return alone;
    }
}
