package io.multicell.precoding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded random drops: users in hexagonal cells 500 m apart, with path loss, shadowing and Rician fading. */
public final class Drops {
    /** The ways in which a drop is made hard. */
    public enum Difficulty {
        NONE,
        OVERLOADED,
        BINDING_POWER,
        IDENTICAL_CHANNELS,
        ZERO_CHANNEL,
        GAINS_80_DB_APART,
        EXACT_CSI,
        LARGE_ERROR
    }

    private Drops() {}

    /** 3 cells of 4 antennas and 2 users, with a 10 dB target, a Rice factor of 10 dB and error 0.01. */
    public static Drop standard(long seed) {
        return grid(seed, 3, 2, 4);
    }

    /** As {@link #standard}, at another size. */
    public static Drop grid(long seed, int cells, int usersEach, int antennas) {
        int[] serving =
                IntStream.range(0, cells * usersEach).map(u -> u / usersEach).toArray();
        Drop drop = place(random(seed), cells, serving, antennas, 10, 0.01);
        drop.id = cells + "x" + usersEach + "x" + antennas + " seed " + seed;
        return drop;
    }

    /** Sizes, targets and settings all random, with users in no order and some cells empty. */
    public static Drop varied(long seed, Difficulty difficulty) {
        Random random = random(seed);
        int cells = 1 + random.nextInt(4);
        int antennas = 1 + random.nextInt(difficulty == Difficulty.OVERLOADED ? 2 : 6);
        int users = difficulty == Difficulty.OVERLOADED
                ? cells * antennas + 1 + random.nextInt(2)
                : 2 + random.nextInt(Math.min(7, cells * antennas));
        double error = switch (difficulty) {
            case EXACT_CSI -> 0;
            case LARGE_ERROR -> 0.1 + 0.7 * random.nextDouble();
            default -> StrictMath.pow(10, -3 + 2 * random.nextDouble());
        };
        double rice = random.nextBoolean() ? 0 : 20 * random.nextDouble();
        Drop drop = place(random, cells, random.ints(users, 0, cells).toArray(), antennas, rice, error);
        drop.id = difficulty + " seed " + seed;
        drop.pskOrder = 2 << random.nextInt(4);
        drop.symbols = random.ints(users, 0, drop.pskOrder).toArray();
        double level = (difficulty == Difficulty.OVERLOADED ? -12 : -8) + 24 * random.nextDouble();
        drop.sinrDb = random.doubles(users, level - 3, level + 3).toArray();
        Arrays.fill(drop.eta, 0.5 + 0.49 * random.nextDouble());
        drop.delta = 0.9 + 0.099 * random.nextDouble();
        apply(difficulty, drop, random);
        return drop;
    }

    /**
     * Sets P_max to a share of what the busiest base station uses, if the problem is feasible. Whether it then stays so
     * depends on how much the others can take over.
     */
    public static void bindPower(Drop drop, Problem problem, double share) {
        Solution free = new Precoder().solve(problem, drop.instance(), drop.symbols);
        if (free.status() == Status.OPTIMAL) {
            drop.maxPowerW = share
                    * Arrays.stream(Constraints.loads(problem, free)).max().orElseThrow();
        }
    }

    /** A {@link #varied} drop whose difficulty follows from the seed, with a binding P_max set for this problem. */
    public static Drop hard(long seed, Problem problem) {
        Difficulty difficulty = Difficulty.values()[(int) (seed % Difficulty.values().length)];
        Drop drop = varied(seed, difficulty);
        if (difficulty == Difficulty.BINDING_POWER) {
            bindPower(drop, problem, 1 - 0.3 * StrictMath.pow(random(~seed).nextDouble(), 3) - 1e-3);
        }
        return drop;
    }

    private static void apply(Difficulty difficulty, Drop drop, Random random) {
        for (int j = 0; j < drop.h.length; j++) {
            switch (difficulty) {
                case IDENTICAL_CHANNELS -> {
                    drop.h[j][1] = drop.h[j][0].clone();
                    drop.errorStd[j][1] = drop.errorStd[j][0];
                }
                case ZERO_CHANNEL -> {
                    int user = random.nextInt(drop.users());
                    Arrays.fill(drop.h[j][user], 0);
                    drop.errorStd[j][user] *= random.nextInt(2);
                }
                case GAINS_80_DB_APART -> {
                    double factor = 1e4 * ownGain(drop, 1) / ownGain(drop, 0);
                    for (int k = 0; j == 0 && k < drop.h.length; k++) {
                        amplify(drop, k, 0, factor);
                    }
                }
                default -> {}
            }
        }
    }

    private static double ownGain(Drop drop, int user) {
        return Math.sqrt(Constraints.power(drop.h[drop.serving[user]][user]));
    }

    private static void amplify(Drop drop, int bs, int user, double factor) {
        Arrays.setAll(drop.h[bs][user], i -> factor * drop.h[bs][user][i]);
        Arrays.setAll(drop.mean[bs][user], i -> factor * drop.mean[bs][user][i]);
        drop.errorStd[bs][user] *= factor;
        drop.variance[bs][user] *= factor * factor;
    }

    private static Drop place(Random random, int cells, int[] serving, int antennas, double rice, double error) {
        int users = serving.length;
        Drop drop = new Drop();
        drop.serving = serving;
        drop.h = new double[cells][users][2 * antennas];
        drop.mean = new double[cells][users][2 * antennas];
        drop.errorStd = new double[cells][users];
        drop.variance = new double[cells][users];
        drop.symbols = random.ints(users, 0, drop.pskOrder).toArray();
        drop.sinrDb = new double[users];
        drop.eta = new double[users];
        Arrays.fill(drop.sinrDb, 10);
        Arrays.fill(drop.eta, 0.8);
        List<double[]> sites = sites(cells);
        for (int u = 0; u < users; u++) {
            double range = Math.sqrt(35 * 35 + random.nextDouble() * (260 * 260 - 35 * 35));
            double bearing = 2 * Math.PI * random.nextDouble();
            double east = sites.get(serving[u])[0] + range * StrictMath.cos(bearing);
            double north = sites.get(serving[u])[1] + range * StrictMath.sin(bearing);
            double[] gainDb = new double[cells];
            do {
                Arrays.setAll(gainDb, j -> {
                    double km = StrictMath.hypot(east - sites.get(j)[0], north - sites.get(j)[1]) / 1000;
                    return 15 - 128.1 - 37.6 * StrictMath.log10(km) + 8 * random.nextGaussian();
                });
            } while (Arrays.stream(gainDb).max().orElseThrow() > gainDb[serving[u]]);
            for (int j = 0; j < cells; j++) {
                double gain = StrictMath.pow(10, gainDb[j] / 10);
                double angle = StrictMath.atan2(north - sites.get(j)[1], east - sites.get(j)[0]);
                drop.errorStd[j][u] = error * Math.sqrt(gain);
                drop.variance[j][u] = gain / (1 + rice);
                fade(random, drop, j, u, Math.sqrt(gain * rice / (1 + rice)), angle);
            }
        }
        return drop;
    }

    private static void fade(Random random, Drop drop, int j, int u, double lineOfSight, double angle) {
        double phase = 2 * Math.PI * random.nextDouble();
        for (int i = 0; i < drop.h[j][u].length; i++) {
            int antenna = i / 2;
            double turn = phase + Math.PI * StrictMath.sin(angle) * antenna;
            drop.mean[j][u][i] = lineOfSight * (i % 2 == 0 ? StrictMath.cos(turn) : StrictMath.sin(turn));
            drop.h[j][u][i] = drop.mean[j][u][i] + Math.sqrt(drop.variance[j][u] / 2) * random.nextGaussian();
        }
    }

    /** Ring by ring from the centre, in metres. */
    private static List<double[]> sites(int count) {
        List<double[]> sites = new ArrayList<>(List.of(new double[2]));
        for (int ring = 1; sites.size() < count; ring++) {
            for (int k = 0; k < 6 * ring; k++) {
                int side = k / ring;
                double corner = side * Math.PI / 3;
                double along = corner + 2 * Math.PI / 3;
                sites.add(new double[] {
                    500 * (ring * StrictMath.cos(corner) + (k % ring) * StrictMath.cos(along)),
                    500 * (ring * StrictMath.sin(corner) + (k % ring) * StrictMath.sin(along))
                });
            }
        }
        return sites;
    }

    private static Random random(long seed) {
        return new Random(new SplittableRandom(seed).nextLong());
    }

    /** With empty cells, zero links and users, twins, and links from 40 dB under the noise to 60 dB over it. */
    public static Instance awkward(int seed) {
        Random random = new Random(31L * seed * seed + seed);
        int cells = 1 + random.nextInt(4);
        int users = 1 + random.nextInt(7);
        int antennas = new int[] {1, 2, 4, 12}[random.nextInt(4)];
        double level = 4 * random.nextDouble() - 1;
        double error = random.nextBoolean() ? 0 : 0.1;
        double[][][] h = new double[cells][users][2 * antennas];
        double[][] errorStd = new double[cells][users];
        for (int u = 0; u < users; u++) {
            int kind = random.nextInt(8);
            for (int j = 0; j < cells; j++) {
                double size = Math.pow(10, level - random.nextDouble());
                errorStd[j][u] = error * size;
                if (kind == 1 && u > 0) {
                    h[j][u] = h[j][u - 1];
                } else if (kind != 0 && random.nextInt(8) > 0) {
                    Arrays.setAll(h[j][u], i -> size * random.nextGaussian());
                }
            }
        }
        return Instance.builder()
                .channels(h)
                .errorStd(errorStd)
                .serving(random.ints(users, 0, cells).toArray())
                .sinrDb(new double[users])
                .noiseW(2)
                .maxPowerW(3)
                .build();
    }
}
