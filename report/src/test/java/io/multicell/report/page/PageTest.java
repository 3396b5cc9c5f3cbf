package io.multicell.report.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.multicell.schemes.builtin.BuiltInSchemes;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class PageTest {
    private static final String MARKUP = "</script><!--<img src=x onerror=alert(1)> & %s";

    private final Page page = new Page(MARKUP);

    @Test
    void markupStaysTextWhereverItIsPut() {
        Chart chart = new Chart(MARKUP, Axis.categories(MARKUP, List.of(MARKUP)), Axis.log(MARKUP, MARKUP))
                .add(Series.points(MARKUP).add(0, 1).note(MARKUP))
                .caption(MARKUP);
        page.section(MARKUP)
                .text(MARKUP)
                .note(MARKUP)
                .code(MARKUP)
                .table(new Table(MARKUP, "verdict").row(MARKUP, Badge.bad(MARKUP)))
                .choice(MARKUP, Map.of(MARKUP, List.of(chart)));

        assertThat(page.html())
                .doesNotContain("<img src=x", "</script><!--")
                .contains("<h1>&lt;/script&gt;&lt;!--&lt;img src=x onerror=alert(1)&gt; &amp; %s</h1>");
        assertThat(new Shown(page.html())
                        .figure(MARKUP)
                        .at("/series/0/points/0/note")
                        .asText())
                .isEqualTo(MARKUP);
    }

    @Test
    void thePolicyAllowsThePagesTwoScriptsAndNoConnection() throws Exception {
        String html = page.html();
        List<String> scripts = Pattern.compile("<script>(.*?)</script>", Pattern.DOTALL)
                .matcher(html)
                .results()
                .map(found -> found.group(1))
                .toList();

        assertThat(scripts).hasSize(2);
        for (String script : scripts) {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8));
            assertThat(html).contains("'sha256-" + Base64.getEncoder().encodeToString(digest) + "'");
        }
        assertThat(html).contains("default-src 'none'", "connect-src 'none'", "The Apache Software Foundation");
    }

    @Test
    void aValueThatIsNotFiniteIsAGap() {
        page.section("")
                .charts(chart(
                        "gaps",
                        Series.line(BuiltInSchemes.COMP)
                                .add(1, Double.NaN)
                                .add(2, Math.log(0))
                                .add(3, 0.1)));

        assertThat(new Shown(page.html()).figure("gaps").at("/series/0/points"))
                .hasToString("[{\"x\":1},{\"x\":2},{\"x\":3,\"y\":0.1}]");
    }

    @Test
    void multiplesShareTheirScalesWithIntervalsAndZeros() {
        page.section("")
                .multiples(List.of(
                        chart("a", Series.line("one").add(1, 0).add(2, 0.01)),
                        chart("b", Series.line("one").add(7, 3, 2, 5))));

        JsonNode first = new Shown(page.html()).figure("a");
        assertThat(first.at("/x/cover")).hasToString("[1,1,7]");
        assertThat(first.at("/y/cover")).hasToString("[0,0.01,5]");
    }

    private static Chart chart(String title, Series series) {
        return new Chart(title, Axis.linear("x", ""), Axis.log("y", "")).add(series);
    }
}
