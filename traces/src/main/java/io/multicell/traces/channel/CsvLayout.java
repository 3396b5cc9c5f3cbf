package io.multicell.traces.channel;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.traces.csv.CsvRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What the header of a long-form CSV says.
 *
 * @param delimiter a space stands for any run of spaces
 * @param header its cells
 */
record CsvLayout(char delimiter, List<String> header, Map<Column, Integer> positions) {
    static final String USUAL = "frame,bs,user,antenna,re,im";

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
            List<String> cells = CsvRows.headerCells(line, delimiter);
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
}
