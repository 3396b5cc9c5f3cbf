package io.multicell.engine.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** CSV files, the same on every platform: UTF-8, commas and LF. */
public final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private static final Pattern FORMULA = Pattern.compile("\\s*[=+\\-@]");
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private Csv() {}

    public static CSVPrinter create(Path file) throws IOException {
        return new CSVPrinter(Files.newBufferedWriter(file), FORMAT);
    }

    /**
     * A row that may hold users' text, ready to print. An apostrophe goes before whatever a spreadsheet would take for
     * a formula. Numbers stay as they are, and null is an empty cell.
     */
    public static List<String> cells(List<? extends @Nullable Object> row) {
        return row.stream().map(Csv::cell).toList();
    }

    private static String cell(@Nullable Object value) {
        String text = value == null ? "" : value.toString();
        return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
    }
}
