package io.multicell.controller.exchange;

import io.multicell.phy.Modulation;
import io.multicell.phy.Qam;
import io.multicell.phy.Symbols;
import io.multicell.precoding.Instance;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.schemes.solver.SolverInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;

/** The cells that a solver has heard from, as one subband's problem. Its base stations and users are numbered afresh, in order. */
public final class ReceivedReports {
    private final ClusterProtocol setup;
    private final List<CellReport> views;
    private final CellSet cells;
    private final int[] users;
    private final long seed;

    /** @param seed for whatever the solver samples */
    public ReceivedReports(ClusterProtocol setup, SortedMap<Integer, CellReport> views, long seed) {
        this.setup = setup;
        this.views = List.copyOf(views.values());
        this.seed = seed;
        long mask = 0;
        for (int cell : views.keySet()) {
            mask |= 1L << cell;
        }
        cells = new CellSet(mask);
        users = setup.usersOf(cells);
    }

    public CellSet cells() {
        return cells;
    }

    ClusterProtocol setup() {
        return setup;
    }

    /** Where a user stands in the problem, or a negative number if its cell was not heard. */
    int indexOf(int user) {
        return Arrays.binarySearch(users, user);
    }

    boolean hasUsers() {
        return users.length > 0;
    }

    SolverInput withSymbols(FramePrecoder workspace) {
        Map<Integer, Symbols> byUser = symbolsByUser();
        List<Modulation> modulations = new ArrayList<>();
        for (int user : users) {
            modulations.add(Objects.requireNonNull(byUser.get(user)).modulation());
        }
        return input(symbolsByPeriod(), modulations, workspace);
    }

    /** Where modulations change by frame, each user counts with the largest that it may have. */
    SolverInput withoutSymbols(FramePrecoder workspace) {
        return input(
                new int[0][], Arrays.stream(users).mapToObj(setup::modulation).toList(), workspace);
    }

    private SolverInput input(int[][] symbols, List<Modulation> modulations, FramePrecoder workspace) {
        return new SolverInput(
                instance(modulations),
                symbols,
                seed,
                workspace,
                setup.options(),
                setup.subband(),
                setup.subbands().count(),
                setup.log());
    }

    Instance instance() {
        return instance(List.of());
    }

    private Instance instance(List<Modulation> modulations) {
        Instance.Builder parts =
                parts(users, user -> cells.indexOf(setup.settings().getServing(user)));
        if (modulations.stream().anyMatch(Qam.class::isInstance)) {
            parts.pskOrder(4)
                    .qamOrders(modulations.stream().mapToInt(Modulation::order).toArray());
        }
        return parts.build();
    }

    /** The heard base stations' links to any users, each served as given. */
    Instance instance(int[] chosen, IntUnaryOperator serving) {
        return parts(chosen, serving).build();
    }

    private Instance.Builder parts(int[] chosen, IntUnaryOperator serving) {
        double[][][] channels = new double[views.size()][chosen.length][];
        double[][][] mean = new double[views.size()][chosen.length][];
        double[][] errorStd = new double[views.size()][chosen.length];
        double[][] variance = new double[views.size()][chosen.length];
        for (int j = 0; j < views.size(); j++) {
            CellReport view = views.get(j);
            for (int u = 0; u < chosen.length; u++) {
                channels[j][u] = view.channels().get(chosen[u]).vector();
                errorStd[j][u] = Math.sqrt(view.channels().get(chosen[u]).errorVariance());
                mean[j][u] = view.statistics().get(chosen[u]).mean();
                variance[j][u] = view.statistics().get(chosen[u]).variance();
            }
        }
        int[] cellOf = new int[chosen.length];
        for (int u = 0; u < chosen.length; u++) {
            cellOf[u] = serving.applyAsInt(chosen[u]);
        }
        return setup.requirements(chosen)
                .channels(channels)
                .errorStd(errorStd)
                .statistics(mean, variance)
                .serving(cellOf);
    }

    /** By user number. */
    Map<Integer, Symbols> symbolsByUser() {
        Map<Integer, Symbols> symbols = new TreeMap<>();
        views.forEach(view -> symbols.putAll(view.symbols()));
        return symbols;
    }

    /** [period][user of the problem] */
    int[][] symbolsByPeriod() {
        Map<Integer, Symbols> byUser = symbolsByUser();
        int[][] symbols = new int[setup.periods()][users.length];
        for (int u = 0; u < users.length; u++) {
            Symbols row = Objects.requireNonNull(byUser.get(users[u]));
            for (int period = 0; period < symbols.length; period++) {
                symbols[period][u] = row.indices()[period];
            }
        }
        return symbols;
    }
}
