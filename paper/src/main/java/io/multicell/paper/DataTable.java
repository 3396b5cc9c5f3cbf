package io.multicell.paper;

import io.multicell.engine.files.Csv;
import io.multicell.engine.results.Numbers;
import io.multicell.paper.survey.Estimate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVPrinter;

/** The rows of one CSV file. An estimate fills three columns, and a number that is not finite leaves its cell empty. */
final class DataTable {
    private final List<String> header;
    private final List<List<Object>> rows = new ArrayList<>();

    /** @param header names separated by commas */
    DataTable(String header) {
        this.header = List.of(header.split(",", -1));
    }

    /** The names of an estimate's columns. */
    static String estimate(String name) {
        return name + "," + name + "_low," + name + "_high";
    }

    void add(Object... cells) {
        List<Object> row = new ArrayList<>();
        for (Object cell : cells) {
            if (cell instanceof Estimate estimate) {
                row.addAll(List.of(number(estimate.value()), number(estimate.low()), number(estimate.high())));
            } else {
                row.add(cell instanceof Double value ? number(value) : cell);
            }
        }
        if (row.size() != header.size()) {
            throw new IllegalArgumentException(row + " does not fit " + header);
        }
        rows.add(row);
    }

    void write(Path file) throws IOException {
        try (CSVPrinter csv = Csv.create(file)) {
            csv.printRecord(header);
            csv.printRecords(rows);
        }
    }

    private static String number(double value) {
        return Double.isFinite(value) ? Numbers.rounded(value).toPlainString() : "";
    }
}
