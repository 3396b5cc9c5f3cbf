package io.multicell.engine.results;

import io.multicell.scheme.Scheme;
import io.multicell.schemes.builtin.BuiltInSchemes;
import io.multicell.schemes.solver.SchemeCall;
import io.multicell.schemes.solver.WatchedOptions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Which options plug-ins were given in some runs, and which of those they read in any. Each is SCHEME.KEY, and both lists
 * are sorted.
 */
public record OptionUse(List<String> given, List<String> read) {
    public static OptionUse of(List<SchemeResult> results) {
        return together(results.stream().map(OptionUse::ofOne).toList());
    }

    public static OptionUse together(List<OptionUse> parts) {
        return new OptionUse(
                sorted(parts.stream().flatMap(part -> part.given.stream())),
                sorted(parts.stream().flatMap(part -> part.read.stream())));
    }

    /** A line for each option that was never read. */
    public List<String> notes() {
        return given.stream()
                .filter(option -> !read.contains(option))
                .map(option ->
                        "options." + option + " had no effect, since the plug-in never read it; check its spelling")
                .toList();
    }

    private static OptionUse ofOne(SchemeResult result) {
        Scheme scheme = result.scheme();
        // A built-in scheme refuses an option that it does not know.
        Map<String, Object> options = BuiltInSchemes.ALL.contains(scheme)
                ? Map.of()
                : result.firstEpisode().scenario().options().getOrDefault(scheme.name(), Map.of());
        WatchedOptions checked = new WatchedOptions(options);
        if (!result.optionsRead().containsAll(options.keySet())) {
            // The scenario passed this check as it was read, when nothing watched.
            synchronized (scheme) {
                SchemeCall.of(scheme.name(), "checkOptions", () -> {
                    scheme.checkOptions(checked);
                    return true;
                });
            }
        }
        String prefix = scheme.name() + ".";
        return new OptionUse(
                sorted(options.keySet().stream().map(prefix::concat)),
                sorted(Stream.concat(result.optionsRead().stream(), checked.takeRead().stream())
                        .map(prefix::concat)));
    }

    private static List<String> sorted(Stream<String> options) {
        return options.distinct().sorted().toList();
    }
}
