package io.multicell.bench;

import io.multicell.engine.air.Air;
import io.multicell.phy.Detection;
import io.multicell.phy.Detector;
import io.multicell.phy.Modulation;
import io.multicell.phy.Samples;
import io.multicell.phy.Subbands;
import io.multicell.phy.Symbols;
import io.multicell.phy.Vectors;
import io.multicell.precoding.Instance;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Problem;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * The power of full-ci-qam less that of comp, for the same mutual information of the demapped bits. The network is the
 * default one, with exact CSI and no P_max. In each drop, each scheme's target is tuned until the mean information of a
 * bit over all users equals the code rate. The argument is the number of drops. It fails if a gap is over 1 dB from an
 * independent simulator's.
 */
final class QamGap {
    private static final int PERIODS = 500;
    private static final double AGREEMENT_DB = 1;

    /** The reference is the independent simulator's gap. */
    private record Cell(int usersEach, String modulation, double rate, double referenceDb) {}

    private static final List<Cell> CELLS = List.of(
            new Cell(2, "4psk", 0.5, -0.1),
            new Cell(2, "4psk", 0.9, -0.1),
            new Cell(2, "16qam", 0.5, 0.0),
            new Cell(2, "16qam", 0.75, -0.1),
            new Cell(2, "64qam", 0.75, -0.1),
            new Cell(4, "4psk", 0.5, 1.2),
            new Cell(4, "4psk", 0.9, -1.8),
            new Cell(4, "16qam", 0.5, 1.7),
            new Cell(4, "16qam", 0.75, -1.2),
            new Cell(4, "64qam", 0.75, -1.1));

    /** What a scheme spends at one target, and what each user receives without noise. */
    private record Signal(double powerW, Samples[] byUser) {}

    private final Scenario scenario;
    private final Modulation modulation;
    private final int users;
    private final double[][][] h;
    private final int[][] symbols;
    private final double[][] noise;
    private final Detector detector = Detector.equalising(Subbands.ONE_SUBCARRIER, PERIODS, 0);

    private QamGap(Scenario scenario, Modulation modulation, int drop) {
        this.scenario = scenario;
        this.modulation = modulation;
        users = scenario.network().users();
        Air air = new Air(scenario, drop);
        Random random = new Random(drop);
        h = new double[scenario.network().cells()][users][];
        for (int bs = 0; bs < h.length; bs++) {
            for (int user = 0; user < users; user++) {
                h[bs][user] = Vectors.scaled(air.channel(bs, user, 0), 1 / Math.sqrt(scenario.noiseW()));
            }
        }
        symbols = new int[PERIODS][];
        Arrays.setAll(symbols, t -> random.ints(users, 0, modulation.order()).toArray());
        noise = new double[users][2 * PERIODS];
        for (double[] row : noise) {
            Arrays.setAll(row, i -> Math.sqrt(0.5) * random.nextGaussian());
        }
    }

    public static void main(String[] args) {
        int drops = args.length > 0 ? Integer.parseInt(args[0]) : 200;
        System.out.println("users  modulation  rate   gap, dB   95% interval     of medians  reference");
        boolean agrees = true;
        for (Cell cell : CELLS) {
            Scenario scenario = ScenarioReader.read(null, List.of("network.users=" + cell.usersEach(), "schemes=comp"));
            double[] ci = new double[drops];
            double[] comp = new double[drops];
            for (int drop = 0; drop < drops; drop++) {
                QamGap study = new QamGap(scenario, Modulation.named(cell.modulation()), drop);
                ci[drop] = study.tunedPowerDb(study.fullCiQam(), cell.rate());
                comp[drop] = study.tunedPowerDb(study::comp, cell.rate());
            }
            double[] gaps = IntStream.range(0, drops)
                    .mapToDouble(drop -> ci[drop] - comp[drop])
                    .toArray();
            // The number of drops below the true median is binomial, with the deviation √n / 2.
            double spread = 0.98 / Math.sqrt(drops);
            System.out.printf(
                    Locale.ROOT,
                    "%5d  %-10s  %4.2f  %+8.2f   %+.2f to %+.2f   %+10.2f  %+9.1f%n",
                    cell.usersEach(),
                    cell.modulation(),
                    cell.rate(),
                    quantile(gaps, 0.5),
                    quantile(gaps, 0.5 - spread),
                    quantile(gaps, 0.5 + spread),
                    quantile(ci, 0.5) - quantile(comp, 0.5),
                    cell.referenceDb());
            agrees &= Math.abs(quantile(gaps, 0.5) - cell.referenceDb()) <= AGREEMENT_DB;
        }
        System.exit(agrees ? 0 : 1);
    }

    /** Without P_max its answer is proportional to γ, so one solve serves every target. */
    private DoubleFunction<Signal> fullCiQam() {
        double[][][] x = Objects.requireNonNull(new FramePrecoder()
                .transmit(Problem.FULL_CI_QAM, instance(0), symbols)
                .value());
        double[][] received = new double[users][2 * PERIODS];
        for (int user = 0; user < users; user++) {
            for (int t = 0; t < PERIODS; t++) {
                System.arraycopy(gain(user, x[t]), 0, received[user], 2 * t, 2);
            }
        }
        double powerW = power(x) / PERIODS;
        return targetDb -> {
            double gamma = Math.pow(10, targetDb / 20);
            return new Signal(
                    gamma * gamma * powerW,
                    Arrays.stream(received)
                            .map(y -> new Samples(
                                    Vectors.scaled(y, gamma), new double[PERIODS], new double[0], new boolean[] {false
                                    }))
                            .toArray(Samples[]::new));
        };
    }

    private Signal comp(double targetDb) {
        double[][][] w = new Precoder()
                .solve(Problem.COMP, instance(targetDb), new int[0])
                .w();
        Samples[] byUser = new Samples[users];
        for (int user = 0; user < users; user++) {
            double[] y = new double[2 * PERIODS];
            double disturbance = 1;
            for (int beam = 0; beam < users; beam++) {
                double[] gain = gain(user, w[beam]);
                sent(beam).modulate(gain, y);
                disturbance += beam == user ? 0 : Vectors.power(gain);
            }
            double[] own = gain(user, w[user]);
            double[] gains = new double[2 * PERIODS];
            Arrays.setAll(gains, i -> own[i % 2]);
            double[] sinr = new double[PERIODS];
            Arrays.fill(sinr, Vectors.power(own) / disturbance);
            byUser[user] = new Samples(y, sinr, gains, new boolean[] {true});
        }
        return new Signal(power(w), byUser);
    }

    /** Brackets the target in steps of 2 dB, and then closes in by false position. */
    private double tunedPowerDb(DoubleFunction<Signal> scheme, double rate) {
        double[] db = {10 * Math.log10(Math.pow(2, rate * modulation.bits()) - 1), 0};
        double[] excess = {information(scheme.apply(db[0])) - rate, 0};
        double step = excess[0] > 0 ? -2 : 2;
        while (true) {
            db[1] = db[0] + step;
            if (Math.abs(db[1]) > 60) {
                throw new IllegalStateException("no target gives the rate " + rate);
            }
            excess[1] = information(scheme.apply(db[1])) - rate;
            if (excess[0] * excess[1] <= 0) {
                break;
            }
            db[0] = db[1];
            excess[0] = excess[1];
        }
        for (int trial = 0; trial < 30; trial++) {
            double between = (db[0] * excess[1] - db[1] * excess[0]) / (excess[1] - excess[0]);
            Signal signal = scheme.apply(between);
            double miss = information(signal) - rate;
            if (Math.abs(miss) < 2e-4) {
                return 10 * Math.log10(signal.powerW());
            }
            int end = miss * excess[0] > 0 ? 0 : 1;
            db[end] = between;
            excess[end] = miss;
        }
        throw new IllegalStateException("the target for the rate " + rate + " did not settle");
    }

    /** The mean over users of the information in one of their demapped bits. */
    private double information(Signal signal) {
        int bits = modulation.bits();
        float[] ratios = new float[bits * PERIODS];
        double sum = 0;
        for (int user = 0; user < users; user++) {
            Samples samples = signal.byUser()[user];
            Vectors.add(samples.values(), 1, 0, noise[user]);
            Detection seen = detector.detect(sent(user), samples);
            double[] y = seen.received();
            for (int t = 0; t < PERIODS; t++) {
                modulation.demap(y[2 * t], y[2 * t + 1], seen.demapSinr()[t], ratios, t * bits);
                int label = modulation.label(symbols[t][user]);
                for (int bit = 0; bit < bits; bit++) {
                    ratios[t * bits + bit] *= 1 - 2 * ((label >> (bits - 1 - bit)) & 1);
                }
            }
            sum += informationAtBestScale(ratios);
        }
        return sum / users;
    }

    /**
     * The most that the mean of 1 − log₂(1 + exp(−cL)) reaches over c ≥ 0, for ratios L in favour of the bits that were sent.
     * Min-sum decodes alike at any c. At c = 1 a point that moved outward would count as noise. Newton's method rises to c from 0.
     */
    private static double informationAtBestScale(float[] ratios) {
        double scale = 0;
        double gain = Double.POSITIVE_INFINITY;
        while (gain > 1e-5 * ratios.length) {
            double slope = 0;
            double curvature = 0;
            for (float ratio : ratios) {
                double wrong = 1 / (1 + Math.exp(scale * ratio));
                slope += ratio * wrong;
                curvature += ratio * ratio * wrong * (1 - wrong);
            }
            double step = slope > 0 ? slope / curvature : 0;
            scale += step;
            gain = slope * step;
        }
        double loss = 0;
        for (float ratio : ratios) {
            loss += Math.log(1 + Math.exp(-scale * ratio));
        }
        return 1 - loss / (Math.log(2) * ratios.length);
    }

    private Instance instance(double targetDb) {
        return Instance.builder()
                .channels(h)
                .serving(scenario.network().serving().stream()
                        .mapToInt(cell -> cell)
                        .toArray())
                .sinrDb(IntStream.range(0, users).mapToDouble(user -> targetDb).toArray())
                .qamOrders(IntStream.range(0, users)
                        .map(user -> modulation.order())
                        .toArray())
                .noiseW(1)
                .maxPowerW(1e12)
                .build();
    }

    private Symbols sent(int user) {
        return new Symbols(
                modulation,
                Arrays.stream(symbols).mapToInt(period -> period[user]).toArray());
    }

    /** Σ_j h_juᵀ v_j. */
    private double[] gain(int user, double[][] vectors) {
        double[] sum = new double[2];
        for (int bs = 0; bs < h.length; bs++) {
            Vectors.add(sum, 1, 0, Vectors.product(h[bs][user], vectors[bs]));
        }
        return sum;
    }

    private static double power(double[][][] vectors) {
        return Arrays.stream(vectors)
                .flatMap(Arrays::stream)
                .mapToDouble(Vectors::power)
                .sum();
    }

    private static double quantile(double[] values, double share) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return sorted[(int) Math.round(Math.max(0, Math.min(1, share)) * (sorted.length - 1))];
    }
}
