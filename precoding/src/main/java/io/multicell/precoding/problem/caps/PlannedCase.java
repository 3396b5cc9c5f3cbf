package io.multicell.precoding.problem.caps;

import io.multicell.precoding.matrix.VectorMath;
import io.multicell.precoding.problem.formulation.SymbolPattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * One symbol period that a cell must be able to serve under its caps.
 *
 * @param channels from the base station to each of its own users, [member][2M]
 * @param symbols by member
 */
record PlannedCase(double[][] channels, int[] symbols) {
    private static final int MAX_PATTERNS = 64;
    private static final int DRAWS = 32;

    /** These symbols over the estimated channels. */
    static PlannedCase of(CapsInstance net, int bs, int[] members, int[] symbols) {
        double[][] channels = new double[members.length][];
        Arrays.setAll(channels, k -> net.h[bs][members[k]]);
        return new PlannedCase(channels, symbols);
    }

    /** A member's ‖h‖², averaged over these cases. */
    static double meanGain(List<PlannedCase> cases, int member) {
        double gain = 0;
        for (PlannedCase period : cases) {
            gain += VectorMath.power(period.channels[member]) / cases.size();
        }
        return gain;
    }

    /** One period as each base station's only case. */
    static List<List<PlannedCase>> ofPeriod(CapsInstance net, int[] symbols) {
        List<List<PlannedCase>> cases = new ArrayList<>();
        for (int j = 0; j < net.stations; j++) {
            int[] members = net.members(j);
            int[] own = new int[members.length];
            Arrays.setAll(own, k -> symbols[members[k]]);
            cases.add(List.of(of(net, j, members, own)));
        }
        return cases;
    }

    /** How many cases a plan holds for a cell of this many users. */
    static int count(boolean statistical, int members, int pskOrder) {
        if (members == 0) {
            return 0;
        }
        return statistical ? DRAWS : (int) Math.min(MAX_PATTERNS, StrictMath.pow(pskOrder, members - 1));
    }

    /** The cell's symbol patterns up to a common rotation: all of them, or a sample without repeats. */
    static List<PlannedCase> patterns(CapsInstance net, int bs, int[] members, Random random) {
        int order = net.psk.order;
        int count = count(false, members.length, order);
        boolean sampled = StrictMath.pow(order, members.length - 1) > MAX_PATTERNS;
        Set<SymbolPattern> patterns = new LinkedHashSet<>();
        while (patterns.size() < count) {
            int[] symbols = new int[members.length];
            for (int k = 1, digits = patterns.size(); k < members.length; k++, digits /= order) {
                symbols[k] = sampled ? random.nextInt(order) : digits % order;
            }
            patterns.add(new SymbolPattern(symbols, order));
        }
        List<PlannedCase> cases = new ArrayList<>();
        for (SymbolPattern pattern : patterns) {
            cases.add(of(net, bs, members, pattern.symbols));
        }
        return cases;
    }

    /** Draws of the cell's own channels from their statistics, each with random symbols. */
    static List<PlannedCase> draws(CapsInstance net, int bs, int[] members, Random random) {
        List<PlannedCase> cases = new ArrayList<>();
        while (cases.size() < count(true, members.length, net.psk.order)) {
            double[][] channels = new double[members.length][net.reals];
            int[] symbols = new int[members.length];
            for (int k = 0; k < members.length; k++) {
                double deviation = net.spread[bs][members[k]] / Math.sqrt(2);
                for (int i = 0; i < net.reals; i++) {
                    channels[k][i] = net.mean[bs][members[k]][i] + deviation * random.nextGaussian();
                }
                symbols[k] = random.nextInt(net.psk.order);
            }
            cases.add(new PlannedCase(channels, symbols));
        }
        return cases;
    }
}
