package io.multicell.engine.sweep;

import io.multicell.engine.files.Csv;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** sweep.csv and choice.csv: a row for each point and scheme, with the varied keys and then the scheme's fields, flattened. */
public final class SweepCsv {
    /** @param values by axis */
    public record PointRows(List<String> values, List<Map<String, @Nullable Object>> schemes) {}

    private SweepCsv() {}

    static void write(Path file, SweepResult sweep) throws IOException {
        write(
                file,
                sweep.axes(),
                sweep.points().stream()
                        .map(point -> new PointRows(point.values(), point.schemes()))
                        .toList());
    }

    public static void write(Path file, List<SweepResult.VariedKey> axes, List<PointRows> points) throws IOException {
        List<String> keys = axes.stream().map(SweepResult.VariedKey::key).toList();
        List<String> fields = fields(points);
        List<String> header = new ArrayList<>(keys);
        // frames and fallback are both keys and fields.
        fields.forEach(field -> header.add(keys.contains(field) ? "summary." + field : field));
        try (CSVPrinter rows = Csv.create(file)) {
            rows.printRecord(Csv.cells(header));
            for (PointRows point : points) {
                for (Map<String, @Nullable Object> scheme : point.schemes()) {
                    List<@Nullable Object> row = new ArrayList<>(point.values());
                    Map<String, @Nullable Object> flat = flat(scheme);
                    fields.forEach(field -> row.add(flat.get(field)));
                    rows.printRecord(Csv.cells(row));
                }
            }
        }
    }

    /** Of all rows, since a point with more cells has more fields, and schemes differ in the keys that were tuned. */
    private static List<String> fields(List<PointRows> points) {
        List<String> fields = new ArrayList<>();
        Set<String> known = new HashSet<>();
        points.stream().flatMap(point -> point.schemes().stream()).forEach(scheme -> {
            String previous = "";
            for (String field : flat(scheme).keySet()) {
                if (known.add(field)) {
                    fields.add(fields.indexOf(previous) + 1, field);
                }
                previous = field;
            }
        });
        return fields;
    }

    private static Map<String, @Nullable Object> flat(Map<String, @Nullable Object> scheme) {
        Map<String, @Nullable Object> flat = new LinkedHashMap<>();
        scheme.forEach((name, value) -> flatten(name, value, flat));
        return flat;
    }

    private static void flatten(String name, @Nullable Object value, Map<String, @Nullable Object> flat) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((key, inner) -> flatten(name + "." + key, inner, flat));
        } else if (value instanceof List<?> list) {
            for (int i = 0; i < list.size(); i++) {
                flatten(name + "." + i, list.get(i), flat);
            }
        } else {
            flat.put(name, value);
        }
    }
}
