package io.multicell.bench;

import io.multicell.engine.results.Metric;
import io.multicell.engine.sampling.Bootstrap;
import io.multicell.engine.sampling.Histogram;
import io.multicell.engine.sampling.PlacementSample;
import io.multicell.engine.sampling.Proportion;
import io.multicell.engine.sampling.Sample;
import io.multicell.random.Draws;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * How often the intervals of a small sample of drops hold the figures of the pool that it was drawn from. The arguments
 * are the pool's frames.csv, then optionally the drops in a sample and the number of samples.
 */
final class IntervalCoverage {
    private record ScoredFrame(long errors, long symbols, double powerW) {}

    /** What a run would report for some frames. */
    private static final class Totals {
        final Histogram powerDbm = new Histogram(1000);
        long errors;
        long symbols;

        Totals add(List<ScoredFrame> frames) {
            for (ScoredFrame frame : frames) {
                errors += frame.errors();
                symbols += frame.symbols();

                if (frame.powerW() > 0) {
                    powerDbm.add(10 * StrictMath.log10(frame.powerW()) + 30);
                }
            }
            return this;
        }

        Proportion ser() {
            return new Proportion(errors, symbols);
        }
    }

    private IntervalCoverage() {}

    public static void main(String[] args) throws IOException {
        int size = args.length > 1 ? Integer.parseInt(args[1]) : 50;
        int samples = args.length > 2 ? Integer.parseInt(args[2]) : 200;
        if (size < Bootstrap.MIN_PLACEMENTS || samples < 1) {
            throw new IllegalArgumentException(
                    "needs a sample or more, of " + Bootstrap.MIN_PLACEMENTS + " drops or more");
        }
        System.out.printf(
                Locale.ROOT, "Share of %d samples of %d drops whose interval holds the pool's figure%n", samples, size);
        System.out.printf(
                "%-16s %9s %10s %13s %13s%n", "scheme", "pool SER", "ser_drops", "ser_low/high", "median power");
        read(Path.of(args[0])).forEach((scheme, drops) -> measure(scheme, List.copyOf(drops.values()), size, samples));
    }

    private static void measure(String scheme, List<List<ScoredFrame>> drops, int size, int samples) {
        Totals pool = new Totals();
        drops.forEach(pool::add);
        double ser = pool.ser().value();
        double medianDbm = pool.powerDbm.median().orElse(Double.NaN);
        int overDrops = 0;
        int overSymbols = 0;
        int power = 0;
        for (int number = 0; number < samples; number++) {
            // With replacement, so that the pool is the population that the intervals speak of.
            UniformRandomProvider random = Draws.of(number).at("coverage").stream();
            Totals sample = new Totals();
            Sample errors = new Sample();
            Sample powers = new Sample();
            for (int i = 0; i < size; i++) {
                List<ScoredFrame> frames = drops.get(random.nextInt(drops.size()));
                Totals drop = new Totals().add(frames);
                errors.add(Sample.ofTotal((double) drop.errors, drop.symbols));
                powers.add(Sample.ofValues(drop.powerDbm, Metric.KEPT_FRAMES));
                sample.add(frames);
            }
            overDrops += holds(Metric.SER, errors, size, number, ser) ? 1 : 0;
            overSymbols += sample.ser().interval().holds(ser) ? 1 : 0;
            power += holds(Metric.MEDIAN_POWER, powers, size, number, medianDbm) ? 1 : 0;
        }
        double percent = 100.0 / samples;
        System.out.printf(
                Locale.ROOT,
                "%-16s %9.2e %9.1f%% %12.1f%% %12.1f%%%n",
                scheme,
                ser,
                percent * overDrops,
                percent * overSymbols,
                percent * power);
    }

    private static boolean holds(Metric metric, Sample sample, int placements, long seed, double truth) {
        return PlacementSample.of(metric.statistic(), sample, placements)
                .bootstrap(seed)
                .filter(resampled -> resampled.interval().holds(truth))
                .isPresent();
    }

    /** By scheme, then drop. */
    private static Map<String, Map<Integer, List<ScoredFrame>>> read(Path file) throws IOException {
        Map<String, Map<Integer, List<ScoredFrame>>> schemes = new LinkedHashMap<>();
        try (CSVParser rows = CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(file))) {
            for (CSVRecord row : rows) {
                schemes.computeIfAbsent(row.get("scheme"), scheme -> new TreeMap<>())
                        .computeIfAbsent(Integer.parseInt(row.get("drop")), drop -> new ArrayList<>())
                        .add(new ScoredFrame(
                                Long.parseLong(row.get("symbol_errors")),
                                Long.parseLong(row.get("symbols")),
                                Double.parseDouble(row.get("power_w"))));
            }
        }
        return schemes;
    }
}
