package io.multicell.report.page;

import io.multicell.scheme.Scheme;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Rows under a header. A cell is a {@link Badge}, a {@link Scheme}, which is shown with its marker, or anything else,
 * shown as its string. Columns of numbers align to the right.
 */
public final class Table {
    private static final Pattern NUMBER = Pattern.compile("[-−+<]?(\\d[\\d.,e+-]*( ?\\S{1,6})?)?");

    private final List<String> header;
    private final List<List<?>> rows = new ArrayList<>();

    public Table(String... header) {
        this.header = List.of(header);
    }

    public Table row(Object... cells) {
        if (cells.length != header.size()) {
            throw new IllegalArgumentException(cells.length + " cells under " + header);
        }
        rows.add(List.of(cells));
        return this;
    }

    String html() {
        List<String> classes = new ArrayList<>();
        StringBuilder html = new StringBuilder("<div class=\"table\" tabindex=\"0\"><table>\n<thead><tr>");
        for (int column = 0; column < header.size(); column++) {
            classes.add(cssClass(column));
            html.append(Html.element("th", classes.get(column), header.get(column)));
        }
        html.append("</tr></thead>\n");
        for (List<?> row : rows) {
            html.append("<tr>");
            for (int column = 0; column < header.size(); column++) {
                html.append(cell(row.get(column), classes.get(column)));
            }
            html.append("</tr>\n");
        }
        return html.append("</table></div>").toString();
    }

    private String cssClass(int column) {
        List<String> texts =
                rows.stream().map(row -> row.get(column).toString()).toList();
        if (texts.stream().allMatch(text -> NUMBER.matcher(text).matches())) {
            return "number";
        }
        boolean badges = rows.stream().anyMatch(row -> row.get(column) instanceof Badge);
        return !badges && texts.stream().anyMatch(text -> text.length() > 30) ? "prose" : "";
    }

    private static String cell(Object value, String cssClass) {
        if (value instanceof Badge badge) {
            return "<td>" + badge.html() + "</td>";
        }
        return value instanceof Scheme scheme
                ? Html.element("td", "scheme", scheme.name())
                : Html.element("td", cssClass, value.toString());
    }
}
