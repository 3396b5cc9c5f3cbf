package io.multicell.report.page;

import io.multicell.scheme.Scheme;
import java.util.List;

/** A scheme for each pair of two keys' values, as tiles in the schemes' colours. */
public final class TileMap {
    private final StringBuilder rows = new StringBuilder();

    /** @param rowKey empty if there is only one row */
    public TileMap(String rowKey, String columnKey, List<String> columns) {
        rows.append("<tr><td></td><th colspan=\"" + columns.size() + "\">" + Html.element("span", columnKey)
                        + "</th></tr>\n<tr>")
                .append(Html.element("th", rowKey));
        columns.forEach(column -> rows.append(Html.element("th", column)));
    }

    /** Starts a row. */
    public void row(String label) {
        rows.append("</tr>\n<tr>").append(Html.element("th", label));
    }

    /** @param lines small print under the name */
    public void tile(Scheme scheme, List<String> lines) {
        add("tile", Html.element("strong", "scheme", scheme.name()), lines);
    }

    /** A hatched tile, where no scheme belongs. */
    public void emptyTile(String text, List<String> lines) {
        add("tile empty", Html.element("strong", text), lines);
    }

    String html() {
        return "<div class=\"table\" tabindex=\"0\"><table class=\"tiles\">\n" + rows + "</tr></table></div>";
    }

    private void add(String cssClass, String heading, List<String> lines) {
        rows.append("<td class=\"" + cssClass + "\">").append(heading);
        lines.forEach(line -> rows.append(Html.element("small", line)));
        rows.append("</td>");
    }
}
