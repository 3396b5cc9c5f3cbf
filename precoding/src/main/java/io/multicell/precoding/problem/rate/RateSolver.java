package io.multicell.precoding.problem.rate;

import io.multicell.precoding.Instance;
import io.multicell.precoding.matrix.VectorMath;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Maximises the users' rates by passes of WMMSE, whose equations are in docs/design/model.md. Beams are in root watts.
 *
 * @param fair whether the utility is Σ log(rate), rather than Σ rate
 */
public record RateSolver(boolean fair, int passes) {
    public static final RateSolver DEFAULT = new RateSolver(true, 30);

    /** Returns w, [user][bs][2M], from all base stations, for at least one user. */
    public double[][][] joint(Instance instance) {
        int[] everyone = IntStream.range(0, instance.users()).toArray();
        Transmitter[] stations = new Transmitter[instance.baseStations()];
        Arrays.setAll(stations, j -> new Transmitter(StationLinks.of(instance, j), everyone));
        Receivers users = receivers(everyone.length, everyone.length, stations);
        double[][][] start = StartingBeams.of(stations);
        for (int j = 0; j < stations.length; j++) {
            stations[j].start(start[j], users);
        }
        keepBest(users, stations);
        double[][][] w = new double[everyone.length][stations.length][];
        for (int u : everyone) {
            Arrays.setAll(w[u], j -> stations[j].keptBeam(u));
            double[][] h = new double[stations.length][];
            Arrays.setAll(h, j -> instance.channel(j, u));
            turn(w[u], h);
        }
        return w;
    }

    /** Returns w, [user][bs][2M], from the serving base stations, which spare each other's users. */
    public double[][][] coordinated(Instance instance) {
        int[] cells = servingCells(instance);
        Transmitter[] stations = new Transmitter[cells.length];
        Arrays.setAll(stations, i -> new Transmitter(StationLinks.of(instance, cells[i]), members(instance, cells[i])));
        Receivers users = receivers(instance.users(), instance.users(), stations);
        for (Transmitter station : stations) {
            station.start(StartingBeams.of(station)[0], users);
        }
        keepBest(users, stations);
        double[][][] w = silence(instance);
        for (int i = 0; i < cells.length; i++) {
            for (int k = 0; k < stations[i].carried.length; k++) {
                int u = stations[i].carried[k];
                w[u][cells[i]] = turned(stations[i].keptBeam(k), instance.channel(cells[i], u));
            }
        }
        return w;
    }

    /** Returns w, [user][bs][2M], with each cell as if it were alone. */
    public double[][][] local(Instance instance) {
        double[][][] w = silence(instance);
        for (int bs : servingCells(instance)) {
            int[] own = members(instance, bs);
            double[][] cell = alone(StationLinks.of(instance, bs), own);
            for (int u : own) {
                w[u][bs] = cell[u];
            }
        }
        return w;
    }

    /** Returns w, [user][2M], of one base station that ignores all users but its own. It is zero for the others. */
    public double[][] alone(StationLinks links, int[] own) {
        if (own.length == 0) {
            return silence(links);
        }
        Transmitter station = new Transmitter(links.to(own), first(own.length));
        Receivers users = receivers(own.length, own.length, station);
        station.start(StartingBeams.of(station)[0], users);
        keepBest(users, station);
        return ownBeams(station, links, own);
    }

    /**
     * One base station's passes over its part of joint beams, while the others' parts stay as they are. So it does not
     * turn them. There is at least one user.
     *
     * @param beams its part, [user][2M]
     * @param otherGains the others' part of g_uv in noise amplitudes, [u][2v]
     * @param otherErrors the others' part of T_u's error term in noise powers, by user
     * @return the best of {@code beams} and the passes, [user][2M]
     */
    public double[][] corrected(StationLinks links, double[][] beams, double[][] otherGains, double[] otherErrors) {
        int count = beams.length;
        Transmitter station = new Transmitter(links, first(count));
        boolean[] counted = new boolean[count];
        Receivers users = new Receivers(count, counted, fair);
        for (int u = 0; u < count; u++) {
            counted[u] = station.reaches(u) || otherGains[u][2 * u] != 0 || otherGains[u][2 * u + 1] != 0;
            users.outside[u] = otherErrors[u];
            for (int v = 0; v < count; v++) {
                users.gains[v][2 * u] = otherGains[u][2 * v];
                users.gains[v][2 * u + 1] = otherGains[u][2 * v + 1];
            }
        }
        station.resume(beams, users);
        boolean improved = keepBest(users, station);
        double[][] w = new double[count][];
        Arrays.setAll(w, u -> improved ? station.keptBeam(u) : beams[u].clone());
        return w;
    }

    /**
     * One base station's passes over its own users' beams, at the other cells' prices. Its own users' utility leaves out
     * what those lose, so it returns the last pass and not the best.
     *
     * @param last where to start, [user][2M]. If an own user with a channel has no beam there, all start afresh.
     * @param prices π by user. The others' are read, and its own users' are written.
     * @param interference from other cells in noise powers, by user
     * @return w, [user][2M], which is zero for the others
     */
    public double[][] priced(StationLinks links, int[] own, double[][] last, double[] prices, double[] interference) {
        if (own.length == 0) {
            return silence(links);
        }
        boolean[] isOwn = new boolean[prices.length];
        Arrays.stream(own).forEach(u -> isOwn[u] = true);
        // A pass never gives a beam to a user who has none.
        boolean afresh =
                Arrays.stream(own).anyMatch(u -> VectorMath.power(last[u]) == 0 && VectorMath.power(links.h()[u]) > 0);
        // Users without a price play no part in a pass, and in a large cluster they are most.
        int[] heeded = IntStream.concat(
                        Arrays.stream(own),
                        IntStream.range(0, prices.length).filter(u -> !isOwn[u] && (afresh || prices[u] > 0)))
                .toArray();
        Transmitter station = new Transmitter(links.to(heeded), first(own.length));
        Receivers users = receivers(heeded.length, own.length, station);
        Arrays.setAll(users.prices, k -> prices[heeded[k]]);
        Arrays.setAll(users.outside, k -> interference[own[k]]);
        if (afresh) {
            station.start(StartingBeams.of(station)[0], users);
        } else {
            station.resume(Arrays.stream(own).mapToObj(u -> last[u]).toArray(double[][]::new), users);
        }
        for (int pass = 0; pass < passes; pass++) {
            users.weigh(new Transmitter[] {station});
            station.update(users);
        }
        station.keep();
        for (int k = 0; k < own.length; k++) {
            prices[own[k]] = users.prices[k];
        }
        return ownBeams(station, links, own);
    }

    /** Makes the passes, and has the base stations keep the best beams. False if those are the start. */
    private boolean keepBest(Receivers users, Transmitter... stations) {
        double best = users.weigh(stations);
        Arrays.stream(stations).forEach(Transmitter::keep);
        boolean improved = false;
        for (int pass = 0; pass < passes; pass++) {
            for (Transmitter station : stations) {
                station.update(users);
            }
            double utility = users.weigh(stations);
            if (utility > best) {
                best = utility;
                improved = true;
                for (Transmitter station : stations) {
                    station.keep();
                }
            }
        }
        return improved;
    }

    private Receivers receivers(int users, int served, Transmitter... stations) {
        boolean[] counted = new boolean[served];
        for (Transmitter station : stations) {
            for (int u : station.carried) {
                counted[u] |= station.reaches(u);
            }
        }
        return new Receivers(users, counted, fair);
    }

    private static double[][] ownBeams(Transmitter station, StationLinks links, int[] own) {
        double[][] w = silence(links);
        for (int k = 0; k < own.length; k++) {
            w[own[k]] = turned(station.keptBeam(k), links.h()[own[k]]);
        }
        return w;
    }

    private static double[] turned(double[] beam, double[] h) {
        double[][] parts = {beam};
        turn(parts, new double[][] {h});
        return parts[0];
    }

    /** Makes Σ_j h_jᵀ w_j real and positive. */
    private static void turn(double[][] w, double[][] h) {
        double re = 0;
        double im = 0;
        for (int j = 0; j < w.length; j++) {
            re += VectorMath.gainRe(h[j], w[j]);
            im += VectorMath.gainIm(h[j], w[j]);
        }
        // The beam of a user whom the sum of rates has dropped is so faint that its square loses digits.
        double size = StrictMath.hypot(re, im);
        for (int j = 0; size >= Double.MIN_NORMAL && j < w.length; j++) {
            w[j] = VectorMath.times(w[j], re / size, -im / size);
        }
    }

    private static double[][][] silence(Instance instance) {
        return new double[instance.users()][instance.baseStations()][2 * instance.antennas()];
    }

    private static double[][] silence(StationLinks links) {
        return new double[links.h().length][links.h()[0].length];
    }

    private static int[] servingCells(Instance instance) {
        return IntStream.range(0, instance.users())
                .map(instance::serving)
                .distinct()
                .sorted()
                .toArray();
    }

    private static int[] members(Instance instance, int bs) {
        return IntStream.range(0, instance.users())
                .filter(u -> instance.serving(u) == bs)
                .toArray();
    }

    private static int[] first(int count) {
        return IntStream.range(0, count).toArray();
    }
}
