package io.multicell.scenario.keys;

import io.multicell.input.Names;
import io.multicell.scenario.yaml.Yaml;
import io.multicell.scenario.yaml.YamlNode.Entry;
import io.multicell.scenario.yaml.YamlNode.Mapping;
import io.multicell.scenario.yaml.YamlNode.Scalar;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.Scheme;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads and writes {@code warm_up.SCHEME}: how many frames a scheme's agents play before the first scored one. */
public final class WarmUpSection {
    public static final String KEY = "warm_up";

    private static final int MOST_FRAMES = 10_000;
    private static final String NEEDS =
            "needs a scheme's name and then its number of frames, as in warm_up.cbf-pricing=0";

    private WarmUpSection() {}

    /** @param schemes all that may be named, whether or not they run */
    public static Map<String, Integer> read(YamlValue section, List<Scheme> schemes) {
        if (Yaml.isNothing(section.node())) {
            return Map.of();
        }
        if (!(section.node() instanceof Mapping mapping)) {
            throw section.refusal(NEEDS);
        }
        Map<String, Integer> frames = new TreeMap<>();
        for (Entry entry : mapping.entries().values()) {
            YamlValue given = new YamlValue(section.keyOf(Names.shorten(entry.key())), entry.value(), true);
            if (!given.is("auto")
                    && !(entry.value() instanceof Scalar && given.text().matches("\\P{L}.*"))) {
                throw section.refusal(NEEDS);
            }
            Scheme scheme = given.placing(() -> Names.choose(entry.key(), schemes, Scheme::name));
            if (!(scheme instanceof AgentScheme)) {
                throw given.refusal("only agents have a warm-up, and " + scheme.name() + " is not a scheme of agents");
            }
            if (!given.is("auto")) {
                frames.put(scheme.name(), given.count(0, MOST_FRAMES));
            }
        }
        return Collections.unmodifiableMap(frames);
    }

    /** Lines that {@link #read} turns back into the same. None if no scheme is named. */
    public static String yaml(Map<String, Integer> frames) {
        StringBuilder text = new StringBuilder(frames.isEmpty() ? "" : KEY + ":\n");
        frames.forEach((scheme, count) -> text.append("  " + OptionSection.key(scheme) + ": " + count + "\n"));
        return text.toString();
    }
}
