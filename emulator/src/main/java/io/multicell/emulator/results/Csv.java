package io.multicell.emulator.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** CSV files, the same on every platform: UTF-8, commas and LF. */
public final class Csv {
    private static final CSVFormat FORMAT =
            CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

    private Csv() {}

    public static CSVPrinter create(Path file) throws IOException {
        return new CSVPrinter(Files.newBufferedWriter(file), FORMAT);
    }
}
