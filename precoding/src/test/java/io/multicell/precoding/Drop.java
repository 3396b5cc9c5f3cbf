package io.multicell.precoding;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** An instance's numbers and one period's symbols, open for tests and benchmarks to read and alter. */
public final class Drop {
    private static final ObjectMapper JSON = new ObjectMapper();

    public String id = "";
    public double[][][] h;
    public double[][] errorStd;
    public double[][][] mean;
    public double[][] variance;
    public int[] serving;
    public int[] symbols;
    public double[] sinrDb;
    public double[] eta;
    public double delta = 0.99;
    public int pskOrder = 4;
    public double noiseW = 3.981071705534986e-15;
    public double maxPowerW = 100;
    /** The oracle's power by problem, NaN where it is infeasible. */
    public final Map<String, Double> expected = new LinkedHashMap<>();

    public Instance instance() {
        return Instance.builder()
                .channels(h)
                .errorStd(errorStd)
                .statistics(mean, variance)
                .serving(serving)
                .sinrDb(sinrDb)
                .eta(eta)
                .delta(delta)
                .pskOrder(pskOrder)
                .noiseW(noiseW)
                .maxPowerW(maxPowerW)
                .build();
    }

    public int users() {
        return serving.length;
    }

    public int[] members(int bs) {
        return IntStream.range(0, users()).filter(u -> serving[u] == bs).toArray();
    }

    /** A drop that shares this one's arrays, but has its targets lowered. */
    public Drop lowered(double db) {
        Drop copy = new Drop();
        copy.id = id;
        copy.h = h;
        copy.errorStd = errorStd;
        copy.mean = mean;
        copy.variance = variance;
        copy.serving = serving;
        copy.symbols = symbols;
        copy.sinrDb = Arrays.stream(sinrDb).map(target -> target - db).toArray();
        copy.eta = eta;
        copy.delta = delta;
        copy.pskOrder = pskOrder;
        copy.noiseW = noiseW;
        copy.maxPowerW = maxPowerW;
        return copy;
    }

    /** What one base station knows: its links to all users. */
    public Instance seenFrom(int bs) {
        Drop view = lowered(0);
        view.h = new double[][][] {h[bs]};
        view.errorStd = new double[][] {errorStd[bs]};
        view.mean = new double[][][] {mean[bs]};
        view.variance = new double[][] {variance[bs]};
        view.serving = new int[users()];
        return view.instance();
    }

    /** Reads the oracle's JSON Lines. */
    public static List<Drop> read(Path file) {
        try {
            List<Drop> drops = new ArrayList<>();
            for (String line : Files.readAllLines(file)) {
                drops.add(parse(JSON.readTree(line)));
            }
            return drops;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Drop parse(JsonNode line) {
        Drop drop = new Drop();
        drop.id = line.get("id").asText();
        drop.h = interleaved(line.get("h"));
        drop.mean = interleaved(line.get("mean"));
        drop.errorStd = JSON.convertValue(line.get("error_std"), double[][].class);
        drop.variance = JSON.convertValue(line.get("variance"), double[][].class);
        drop.serving = JSON.convertValue(line.get("serving"), int[].class);
        drop.symbols = JSON.convertValue(line.get("symbols"), int[].class);
        drop.sinrDb = JSON.convertValue(line.get("sinr_db"), double[].class);
        drop.eta = new double[drop.users()];
        Arrays.fill(drop.eta, line.get("eta").asDouble());
        drop.delta = line.get("delta").asDouble();
        drop.pskOrder = line.get("psk_order").asInt();
        drop.noiseW = line.get("noise_w").asDouble();
        drop.maxPowerW = line.get("max_power_w").asDouble();
        for (Map.Entry<String, JsonNode> answer : line.path("expected").properties()) {
            drop.expected.put(answer.getKey(), answer.getValue().path("power_w").asDouble(Double.NaN));
        }
        return drop;
    }

    private static double[][][] interleaved(JsonNode pairs) {
        return Arrays.stream(JSON.convertValue(pairs, double[][][][].class))
                .map(station -> Arrays.stream(station)
                        .map(link -> Arrays.stream(link)
                                .flatMapToDouble(Arrays::stream)
                                .toArray())
                        .toArray(double[][]::new))
                .toArray(double[][][]::new);
    }

    @Override
    public String toString() {
        return id;
    }
}
