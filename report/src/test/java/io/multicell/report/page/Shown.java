package io.multicell.report.page;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.regex.Pattern;

/** Reads back what a page shows. */
public record Shown(String html) {
    private static final Pattern FIGURE = Pattern.compile("<figure><script[^>]*>(.*?)</script>");

    public List<JsonNode> figures() {
        return FIGURE.matcher(html)
                .results()
                .map(found -> parse(found.group(1)))
                .toList();
    }

    public JsonNode figure(String title) {
        return figures().stream()
                .filter(figure -> figure.get("title").asText().equals(title))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no figure is titled " + title));
    }

    private static JsonNode parse(String json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (JsonProcessingException error) {
            throw new AssertionError(error);
        }
    }
}
