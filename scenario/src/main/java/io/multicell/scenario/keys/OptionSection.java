package io.multicell.scenario.keys;

import io.multicell.input.Decimal;
import io.multicell.input.Names;
import io.multicell.scenario.yaml.Yaml;
import io.multicell.scenario.yaml.YamlNode.Entry;
import io.multicell.scenario.yaml.YamlNode.Mapping;
import io.multicell.scenario.yaml.YamlNode.Scalar;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.builtin.BuiltInSchemes;
import io.multicell.schemes.solver.SchemeCall;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads and writes {@code options.SCHEME.KEY}, whose keys and values are the schemes' own affair. */
public final class OptionSection {
    private static final Pattern KEY = Pattern.compile("[A-Za-z_][A-Za-z0-9_-]*");
    private static final Pattern WHOLE = Pattern.compile("[+-]?\\d+");
    private static final Pattern REAL = Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    /** With the underscores, decimal comma or typeset minus that any other number of a scenario may have. */
    private static final Pattern SPELT =
            Pattern.compile("[+-]?\\d[\\d_]*+(?<fraction>(\\.\\d*+|,\\d++)?([eE][+-]?\\d++)?)");
    /** As saved. Every node is sent them for every drop. */
    private static final int MAX_CHARACTERS = 1 << 20;

    private OptionSection() {}

    /** @param schemes all that may have options, whether or not they run */
    public static Map<String, Map<String, Object>> read(YamlValue section, List<Scheme> schemes) {
        Map<String, Map<String, Object>> options = new TreeMap<>();
        for (Entry entry : entries(section, section, "a scheme's name and then its 'key: value' pairs")) {
            YamlValue given = child(section, entry);
            Map<String, Object> values = new TreeMap<>();
            for (Entry option : entries(section, given, "'key: value' pairs under " + Names.quote(entry.key()))) {
                YamlValue value = child(given, option);
                if (!KEY.matcher(option.key()).matches()) {
                    throw value.refusal("a key must be a letter or _, then letters, digits, - and _");
                }
                values.put(option.key(), value(value));
            }
            Scheme scheme = given.placing(() -> Names.choose(entry.key(), schemes, Scheme::name));
            if (!values.isEmpty()) {
                Map<String, Object> fixed = Collections.unmodifiableMap(values);
                Optional<String> refusal = SchemeCall.of(scheme.name(), "checkOptions", () -> refusal(scheme, fixed));
                if (refusal.isPresent()) {
                    throw given.refusal(refusal.get());
                }
                options.put(scheme.name(), fixed);
            }
        }
        if (yaml(options).length() > MAX_CHARACTERS) {
            throw section.refusal("are past the limit of " + MAX_CHARACTERS + " characters");
        }
        return Collections.unmodifiableMap(options);
    }

    /** Lines that {@link #read} turns back into the same values of the same types. None if there are no options. */
    public static String yaml(Map<String, Map<String, Object>> options) {
        StringBuilder text = new StringBuilder(options.isEmpty() ? "" : "options:\n");
        options.forEach((scheme, values) -> {
            text.append("  ").append(key(scheme)).append(":\n");
            values.forEach((key, value) -> text.append("    " + key(key) + ": " + flow(value) + "\n"));
        });
        return text.toString();
    }

    private static Collection<Entry> entries(YamlValue section, YamlValue value, String needs) {
        if (value.node() instanceof Mapping mapping) {
            return mapping.entries().values();
        } else if (Yaml.isNothing(value.node())) {
            return List.of();
        }
        throw new YamlValue(section.key(), value.node(), true)
                .refusal("needs " + needs + ", as in options.cbf-pricing.rounds=2");
    }

    private static YamlValue child(YamlValue parent, Entry entry) {
        return new YamlValue(parent.keyOf(Names.shorten(entry.key())), entry.value(), true);
    }

    private static Optional<String> refusal(Scheme scheme, Map<String, Object> values) {
        try {
            scheme.checkOptions(values);
            return BuiltInSchemes.takesNoOptions(scheme) ? Optional.of("this scheme has no options") : Optional.empty();
        } catch (IllegalArgumentException refused) {
            return Optional.of(String.valueOf(refused.getMessage()));
        }
    }

    private static Object value(YamlValue value) {
        if (value.isList()) {
            return value.items().stream().map(OptionSection::value).toList();
        }
        if (!(value.node() instanceof Scalar scalar)) {
            throw value.refusal("needs a number, true or false, text or a list, not a mapping");
        }
        String literal = scalar.literal();
        if (literal != null) {
            if (!StandardCharsets.UTF_8.newEncoder().canEncode(literal)) {
                throw value.refusal("has half of a character");
            }
            return literal;
        }
        String text = value.text();
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            return Boolean.valueOf(text);
        }
        String plain = Decimal.withPlainMinus(text);
        Matcher spelt = SPELT.matcher(plain);
        double real;
        if (spelt.matches() && spelt.group("fraction").isEmpty()) {
            return value.parse(digits -> Decimal.whole(digits, Long.MIN_VALUE, Long.MAX_VALUE));
        } else if (REAL.matcher(plain).matches()) {
            real = Double.parseDouble(plain);
        } else if (spelt.matches()) {
            real = value.parse(digits -> Decimal.parse(digits, "a number"))
                    .value()
                    .doubleValue();
        } else {
            return text;
        }
        if (Double.isInfinite(real)) {
            throw value.refusal(Names.quote(text) + " is too large for a number");
        }
        // This turns −0, which would not be saved, into 0.
        return real + 0.0;
    }

    static String key(String name) {
        return name.equalsIgnoreCase("null") ? quoted(name) : name;
    }

    private static String flow(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(OptionSection::flow).collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof Double real) {
            return shortest(real);
        }
        return value instanceof String text ? quoted(text) : value.toString();
    }

    /** Unlike Double.toString, the same on every Java version. It never reads back as a whole number. */
    private static String shortest(double real) {
        BigDecimal rounded = new BigDecimal(real, new MathContext(1));
        for (int digits = 2; rounded.doubleValue() != real; digits++) {
            rounded = new BigDecimal(real, new MathContext(digits));
        }
        String text = rounded.scale() < 0 && Math.abs(real) < 1e9 ? rounded.toPlainString() : rounded.toString();
        return WHOLE.matcher(text).matches() ? text + ".0" : text;
    }

    /** In ASCII, since reading a file changes some other characters, such as the no-break space. */
    public static String quoted(String text) {
        return text.codePoints()
                .mapToObj(c -> c == '"' || c == '\\'
                        ? "\\" + Character.toString(c)
                        : c >= ' ' && c <= '~'
                                ? Character.toString(c)
                                : String.format(Locale.ROOT, c > 0xFFFF ? "\\U%08X" : "\\u%04X", c))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
