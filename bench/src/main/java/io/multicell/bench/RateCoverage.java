package io.multicell.bench;

import io.multicell.engine.results.Metric;
import io.multicell.engine.sampling.PlacementSample;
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
import java.util.function.Function;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.rng.UniformRandomProvider;

/** As {@link IntervalCoverage}, for the figures of users' rates. The first argument is the pool's users.csv. */
final class RateCoverage {
    private RateCoverage() {}

    public static void main(String[] args) throws IOException {
        int size = args.length > 1 ? Integer.parseInt(args[1]) : 50;
        int samples = args.length > 2 ? Integer.parseInt(args[2]) : 200;
        System.out.printf("%-16s %10s %10s %10s%n", "scheme", "rate_mean", "rate_edge", "rate_fair");
        read(Path.of(args[0])).forEach((scheme, byDrop) -> {
            List<double[]> drops = byDrop.values().stream()
                    .map(rates -> rates.stream().mapToDouble(rate -> rate).toArray())
                    .toList();
            System.out.printf(
                    Locale.ROOT,
                    "%-16s %9.1f%% %9.1f%% %9.1f%%%n",
                    scheme,
                    percentHeld(Metric.RATE_MEAN, Sample::ofMean, drops, size, samples),
                    percentHeld(Metric.RATE_EDGE, Metric::everyRate, drops, size, samples),
                    percentHeld(Metric.RATE_FAIR, Metric::logRates, drops, size, samples));
        });
    }

    private static double percentHeld(
            Metric metric, Function<double[], Sample> ofDrop, List<double[]> drops, int size, int samples) {
        Sample pool = new Sample();
        drops.forEach(drop -> pool.add(ofDrop.apply(drop)));
        double truth = PlacementSample.of(metric.statistic(), pool, drops.size())
                .value()
                .orElseThrow();
        int held = 0;
        for (int number = 0; number < samples; number++) {
            UniformRandomProvider random = Draws.of(number).at("coverage").stream();
            Sample sample = new Sample();
            for (int i = 0; i < size; i++) {
                sample.add(ofDrop.apply(drops.get(random.nextInt(drops.size()))));
            }
            held += PlacementSample.of(metric.statistic(), sample, size)
                            .bootstrap(number)
                            .orElseThrow()
                            .interval()
                            .holds(truth)
                    ? 1
                    : 0;
        }
        return 100.0 * held / samples;
    }

    /** By scheme, then drop. */
    private static Map<String, Map<Integer, List<Double>>> read(Path file) throws IOException {
        Map<String, Map<Integer, List<Double>>> schemes = new LinkedHashMap<>();
        try (CSVParser rows = CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(file))) {
            for (CSVRecord row : rows) {
                schemes.computeIfAbsent(row.get("scheme"), scheme -> new TreeMap<>())
                        .computeIfAbsent(Integer.parseInt(row.get("drop")), drop -> new ArrayList<>())
                        .add(Double.parseDouble(row.get("rate")));
            }
        }
        return schemes;
    }
}
