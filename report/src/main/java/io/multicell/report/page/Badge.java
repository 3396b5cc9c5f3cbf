package io.multicell.report.page;

/** A verdict, as a table's cell. */
public final class Badge {
    private final String tone;
    private final String text;

    private Badge(String tone, String text) {
        this.tone = tone;
        this.text = text;
    }

    public static Badge good(String text) {
        return new Badge("good", text);
    }

    public static Badge mixed(String text) {
        return new Badge("mixed", text);
    }

    public static Badge bad(String text) {
        return new Badge("bad", text);
    }

    String html() {
        return Html.element("span", "badge " + tone, text);
    }
}
