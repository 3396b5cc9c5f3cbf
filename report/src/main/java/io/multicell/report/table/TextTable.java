package io.multicell.report.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Columns of text for a terminal: the first aligned left, and the rest right. */
public final class TextTable<T> {
    private record TextColumn<T>(String name, String unit, Function<T, Object> cell) {}

    private final List<TextColumn<T>> columns = new ArrayList<>();

    public TextTable<T> column(String name, String unit, Function<T, Object> cell) {
        columns.add(new TextColumn<>(name, unit, cell));
        return this;
    }

    public String render(List<T> rows) {
        List<StringBuilder> lines = new ArrayList<>();
        for (int i = 0; i < rows.size() + 2; i++) {
            lines.add(new StringBuilder());
        }
        for (TextColumn<T> column : columns) {
            List<String> cells = new ArrayList<>(List.of(column.name(), column.unit()));
            rows.forEach(row -> cells.add(String.valueOf(column.cell().apply(row))));
            int width = cells.stream().mapToInt(String::length).max().orElse(0);
            boolean first = column.equals(columns.get(0));
            for (int i = 0; i < cells.size(); i++) {
                String padding = " ".repeat(width - cells.get(i).length());
                lines.get(i).append(first ? cells.get(i) + padding : "  " + padding + cells.get(i));
            }
        }
        StringBuilder text = new StringBuilder();
        lines.forEach(line -> text.append(line.toString().stripTrailing()).append('\n'));
        return text.toString();
    }
}
