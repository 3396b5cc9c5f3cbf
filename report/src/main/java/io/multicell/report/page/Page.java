package io.multicell.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.multicell.input.Resources;
import io.multicell.input.Sha256;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** One HTML file that holds all it needs. */
public final class Page {
    private static final String ECHARTS = "/META-INF/resources/webjars/echarts/5.3.1/";
    private static final List<String> SCRIPTS = List.of(
            "look.js",
            "scale.js",
            "labels.js",
            "marks.js",
            "chart.js",
            "diagram.js",
            "network-map.js",
            "figure.js",
            "page.js");

    private final String title;
    private final SchemeRegistry registry;
    private final List<Section> sections = new ArrayList<>();
    private String notes = "";

    /** A megabyte, read when it is first needed. */
    private static final class ChartLibrary {
        static final String SCRIPT = resource(ECHARTS + "dist/echarts.min.js");
        static final String HASH = hash(SCRIPT);
    }

    /** Does beforehand the slow part of making any page. */
    public static void preload() {
        Html.data(List.of(ChartLibrary.HASH));
    }

    public Page(String title) {
        this(title, SchemeRegistry.BUILT_IN);
    }

    /** @param registry whose order gives each scheme its colour */
    public Page(String title, SchemeRegistry registry) {
        this.title = title;
        this.registry = registry;
    }

    /** Adds a section at the end, to be filled in. */
    public Section section(String heading) {
        Section section = new Section(heading);
        sections.add(section);
        return section;
    }

    /** Carries what the command says in words as data, which Python's client reads. It is not shown. */
    public void notes(String answer, List<String> lines) {
        notes = "<div id=\"notes\" hidden>" + Html.data(new TreeMap<>(Map.of("answer", answer, "notes", lines)))
                + "</div>\n";
    }

    /** The page that follows a live cluster through the API of the server that it came from. In UTF-8. */
    public static byte[] live(SchemeRegistry registry) {
        return document(
                        "multicell live",
                        resource("live.html"),
                        resource("live-view.js") + resource("live-sites.js") + resource("live.js"),
                        "'self'",
                        registry)
                .getBytes(UTF_8);
    }

    public void write(Path file) throws IOException {
        Files.write(file, html().getBytes(UTF_8));
    }

    String html() {
        StringBuilder body = new StringBuilder(Html.element("h1", title)).append("\n<nav>");
        for (int i = 0; i < sections.size(); i++) {
            body.append("<a href=\"#section-" + i + "\">"
                    + Html.element("span", sections.get(i).heading()) + "</a>");
        }
        body.append("</nav>\n");
        for (int i = 0; i < sections.size(); i++) {
            body.append("<section id=\"section-" + i + "\">\n" + sections.get(i).html() + "</section>\n");
        }
        return document(title, body + notes, "", "'none'", registry);
    }

    /** @param reach where the page's scripts may connect to, as a Content-Security-Policy source */
    private static String document(String title, String body, String ownScript, String reach, SchemeRegistry registry) {

        String script = SCRIPTS.stream().map(Page::resource).collect(joining("\n", "\"use strict\";\n", ownScript));
        // ECharts styles its SVG inline. A style can fetch nothing, since every source is denied.
        String policy = "default-src 'none'; script-src " + ChartLibrary.HASH + " " + hash(script)
                + "; style-src 'unsafe-inline'; img-src data:; connect-src " + reach
                + "; base-uri 'none'; form-action 'none'";
        String notices = Stream.of("NOTICE", "LICENSE", "licenses/LICENSE-d3")
                .map(name -> resource(ECHARTS + name))
                .collect(joining("\n"));
        return resource("page.html")
                .formatted(
                        policy,
                        Html.element("title", title),
                        resource("page.css"),
                        body,
                        Html.element("pre", notices),
                        Html.data(registry.names()),
                        ChartLibrary.SCRIPT,
                        script);
    }

    private static String resource(String name) {
        return Resources.text(Page.class, name);
    }

    private static String hash(String script) {
        return "'sha256-" + Base64.getEncoder().encodeToString(Sha256.of(script.getBytes(UTF_8))) + "'";
    }
}
