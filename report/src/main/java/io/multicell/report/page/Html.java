package io.multicell.report.page;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.multicell.engine.results.Numbers;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** The only two ways in which a value enters a page: as an element's text, or as JSON for the scripts. */
final class Html {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Html() {}

    static String element(String tag, String text) {
        return element(tag, "", text);
    }

    static String element(String tag, String cssClass, String text) {
        String escaped = text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return "<" + tag + (cssClass.isEmpty() ? "" : " class=\"" + cssClass + "\"") + ">" + escaped + "</" + tag + ">";
    }

    /** With no {@code <} left in it, nothing in the JSON can end the element. */
    static String data(Object value) {
        try {
            return "<script type=\"application/json\">"
                    + JSON.writeValueAsString(value).replace("<", "\\u003c") + "</script>";
        } catch (JsonProcessingException error) {
            throw new IllegalArgumentException(error);
        }
    }

    /** Rounded as in the result files. Null for NaN and the infinities, which JSON lacks. */
    static @Nullable BigDecimal number(double value) {
        return Double.isFinite(value) ? Numbers.rounded(value) : null;
    }
}
