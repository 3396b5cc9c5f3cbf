package io.multicell.scenario.trace;

import io.multicell.scenario.input.BadInput;
import io.multicell.scenario.input.Names;
import io.multicell.scenario.input.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/**
 * What the header of a long-form CSV says.
 *
 * @param delimiter a space stands for any run of spaces
 * @param header its cells
 */
record CsvLayout(char delimiter, List<String> header, Map<Column, Integer> positions) {
    static final String USUAL = "frame,bs,user,antenna,re,im";
    private static final int MAX_HEADER_LENGTH = 10_000;

    enum Column {
        DROP("drops?"),
        FRAME("frames?|snapshot"),
        BS("bs|basestation|cell|tx"),
        USER("users?|ue|rx"),
        ANTENNA("antennas?|ant|txant"),
        SUBCARRIER("subcarriers?|sc"),
        RE("h?(re|real)(part|h)?"),
        IM("h?(im|imag|imaginary)(part|h)?"),
        /** Both parts in one cell, as pandas and MATLAB write a complex column. */
        H("h");

        private final Pattern titles;

        Column(String titles) {
            this.titles = Pattern.compile("(" + titles + ")(id|idx|index)?");
        }
    }

    /** The layout if the line is a header, by naming at least three columns. */
    static Optional<CsvLayout> ofHeader(String line) {
        for (char delimiter : ",;\t| ".toCharArray()) {
            List<String> cells = headerCells(line, delimiter);
            Map<Column, Integer> positions = new EnumMap<>(Column.class);
            List<String> repeated = new ArrayList<>();
            for (int i = 0; i < cells.size(); i++) {
                String title = Names.fold(cells.get(i)).replaceAll("[().]", "");
                for (Column column : Column.values()) {
                    if (column.titles.matcher(title).matches() && positions.putIfAbsent(column, i) != null) {
                        repeated.add(cells.get(positions.getOrDefault(column, i)) + " and " + cells.get(i));
                    }
                }
            }
            if (positions.size() >= 3) {
                CsvLayout layout = new CsvLayout(delimiter, cells, positions);
                if (layout.missing().isEmpty() && !repeated.isEmpty()) {
                    throw new BadInput("the columns " + repeated.get(0) + " mean the same; rename or remove one");
                }
                return Optional.of(layout);
            }
        }
        return Optional.empty();
    }

    /** None if the line cannot be a header. numpy.savetxt puts a # before one. */
    static List<String> headerCells(String line, char delimiter) {
        return line.length() > MAX_HEADER_LENGTH
                ? List.of()
                : split(line.replaceFirst("^\\s*[#%] *", ""), delimiter).orElse(List.of());
    }

    /** A column that a trace needs and this header lacks. Without a frame column, there is one frame. */
    Optional<Column> missing() {
        return Arrays.stream(Column.values())
                .filter(column -> switch (column) {
                    case DROP, FRAME, SUBCARRIER, H -> false;
                    case RE, IM -> !joinsParts();
                    default -> true;
                })
                .filter(column -> !positions.containsKey(column))
                .findFirst();
    }

    boolean joinsParts() {
        return positions.containsKey(Column.H)
                && !positions.containsKey(Column.RE)
                && !positions.containsKey(Column.IM);
    }

    /** A row's trimmed cells, or nothing if a quote is left open. */
    static Optional<List<String>> split(String row, char delimiter) {
        String text = delimiter == ' ' ? Text.trim(row).replaceAll("\\h+", " ") : row;
        if (text.indexOf('"') < 0) {
            List<String> cells = new ArrayList<>();
            for (int start = 0, end; start <= text.length(); start = end + 1) {
                end = text.indexOf(delimiter, start);
                end = end < 0 ? text.length() : end;
                cells.add(Text.trim(text.substring(start, end)));
            }
            return Optional.of(cells);
        }
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .get();
        try (CSVParser parser = CSVParser.parse(text, format)) {
            return parser.stream()
                    .findFirst()
                    .map(cells -> cells.stream().map(Text::trim).toList());
        } catch (IOException | UncheckedIOException openQuote) {
            return Optional.empty();
        }
    }
}
