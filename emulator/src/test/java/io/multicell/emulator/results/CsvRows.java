package io.multicell.emulator.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A result file's rows, by column name. */
public final class CsvRows {
    private CsvRows() {}

    public static List<Map<String, String>> of(Path file) throws IOException {
        try (CSVParser rows = CSVFormat.DEFAULT.builder().setHeader().get().parse(Files.newBufferedReader(file))) {
            return rows.stream().map(CSVRecord::toMap).toList();
        }
    }
}
