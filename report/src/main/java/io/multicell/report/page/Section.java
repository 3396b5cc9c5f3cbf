package io.multicell.report.page;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A heading and what follows it, in the order added. */
public final class Section {
    private final String heading;
    private final StringBuilder body = new StringBuilder();

    Section(String heading) {
        this.heading = heading;
    }

    /** A paragraph. */
    public Section text(String text) {
        return append(Html.element("p", text));
    }

    /** A paragraph that opens in bold. */
    public Section finding(String opening, String rest) {
        return append(
                "<p class=\"finding\">" + Html.element("strong", opening) + " " + Html.element("span", rest) + "</p>");
    }

    /** A paragraph of small print. */
    public Section note(String text) {
        return append(Html.element("p", "note", text));
    }

    /** Preformatted text. */
    public Section code(String text) {
        return append(Html.element("pre", text));
    }

    public Section table(Table table) {
        return append(table.html());
    }

    public Section map(TileMap map) {
        return append(map.html());
    }

    /** Text and tables that stay hidden until the reader opens their title. */
    public Section fold(String title, Consumer<Section> content) {
        append("<details>" + Html.element("summary", title));
        content.accept(this);
        return append("</details>");
    }

    /** Two abreast where there is room. */
    public Section charts(Figure... figures) {
        return append(grid("pairs", List.of(figures)));
    }

    /** Three abreast where there is room. */
    public Section small(List<Chart> charts) {
        return append(grid("small", charts));
    }

    /** Small multiples, all on the same scales. */
    public Section multiples(List<Chart> charts) {
        Chart.shareScales(charts);
        return append(grid(charts.size() % 3 == 0 || charts.size() > 4 ? "small" : "pairs", charts));
    }

    /** One group of figures at a time, which the reader picks by its name. */
    public Section choice(String label, Map<String, List<Figure>> groups) {
        append("<div class=\"choice\"><label>" + Html.element("span", label) + " <select autocomplete=\"off\">");
        groups.keySet().forEach(name -> append(Html.element("option", name)));
        append("</select></label>");
        groups.values().forEach(figures -> append(grid("pairs", figures)));
        return append("</div>");
    }

    String heading() {
        return heading;
    }

    String html() {
        return Html.element("h2", heading) + "\n" + body;
    }

    private Section append(String html) {
        body.append(html).append('\n');
        return this;
    }

    private static String grid(String layout, List<? extends Figure> figures) {
        return figures.stream()
                .map(figure -> "<figure>" + Html.data(figure.data()) + "</figure>\n")
                .collect(joining("", "<div class=\"grid " + layout + "\">\n", "</div>"));
    }
}
