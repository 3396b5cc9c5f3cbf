package io.multicell.schemes;

import io.multicell.scheme.Scheme;
import io.multicell.schemes.builtin.BuiltInSchemes;
import io.multicell.schemes.solver.Solver;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The schemes that a process can run, in the order that results list them. Immutable. */
public final class SchemeRegistry {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]*");

    public static final SchemeRegistry BUILT_IN = new SchemeRegistry(BuiltInSchemes.ALL, Map.of(), List.of());

    private final List<Scheme> schemes;
    private final Map<String, Maker> makers;
    private final List<PluginId> plugins;

    private record Maker(PluginId plugin, Supplier<Scheme> scheme) {}

    private SchemeRegistry(List<Scheme> schemes, Map<String, Maker> makers, List<PluginId> plugins) {
        this.schemes = List.copyOf(schemes);
        this.makers = Map.copyOf(makers);
        this.plugins = List.copyOf(plugins);
    }

    /**
     * These schemes, then one more, which displaces a built-in one that {@linkplain BuiltInSchemes#mayBeReplaced gives up
     * its name}. Refuses one whose name is malformed or taken, or that has no single form.
     */
    public SchemeRegistry with(Scheme scheme) {
        String name = Solver.of(scheme).name();
        if (name == null || !NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "the scheme name '" + name + "' must be a letter, then letters, digits, - and _");
        }
        List<Scheme> kept = schemes.stream()
                .filter(held -> !(BuiltInSchemes.mayBeReplaced(held)
                        && fold(held.name()).equals(fold(name))))
                .toList();
        if (Stream.concat(Stream.of("all"), kept.stream().map(Scheme::name))
                .anyMatch(taken -> fold(taken).equals(fold(name)))) {
            throw new IllegalArgumentException("the scheme name '" + name + "' is taken");
        }
        return new SchemeRegistry(
                Stream.concat(kept.stream(), Stream.of(scheme)).toList(), makers, plugins);
    }

    /** These schemes, then a plug-in's. Each of those comes as a maker of new objects, for {@link #forNode}. */
    public SchemeRegistry with(PluginId plugin, List<Supplier<Scheme>> newMakers) {
        SchemeRegistry grown = this;
        Map<String, Maker> allMakers = new HashMap<>(makers);
        for (Supplier<Scheme> maker : newMakers) {
            Scheme scheme = maker.get();
            grown = grown.with(scheme);
            allMakers.put(scheme.name(), new Maker(plugin, maker));
        }
        return new SchemeRegistry(
                grown.schemes,
                allMakers,
                Stream.concat(plugins.stream(), Stream.of(plugin)).toList());
    }

    /** The names of the built-in schemes that plug-ins have displaced. */
    public List<String> replaced() {
        return BuiltInSchemes.ALL.stream()
                .filter(builtIn -> !schemes.contains(builtIn))
                .map(Scheme::name)
                .toList();
    }

    public List<PluginId> plugins() {
        return plugins;
    }

    /**
     * As {@link #get}, but a plug-in's scheme is a new object, so that what it remembers stays with one node. It may be a
     * {@link ClosableScheme}.
     */
    public Scheme forNode(String name) {
        Maker maker = makers.get(name);
        return maker == null ? get(name) : maker.scheme().get();
    }

    /**
     * As {@link #forNode(String)}, at a node that may hold more plug-ins than the run has. Those displace no built-in scheme.
     *
     * @param pluginsOfRun their SHA-256
     */
    public Scheme forNode(String name, Set<String> pluginsOfRun) {
        boolean displacedByOther = replaced().contains(name)
                && makers.entrySet().stream()
                        .anyMatch(maker -> fold(maker.getKey()).equals(fold(name))
                                && !pluginsOfRun.contains(
                                        maker.getValue().plugin().sha256()));
        return displacedByOther ? BUILT_IN.get(name) : forNode(name);
    }

    public List<Scheme> all() {
        return schemes;
    }

    public List<String> names() {
        return schemes.stream().map(Scheme::name).toList();
    }

    /** The scheme of exactly this name, which must be here. */
    public Scheme get(String name) {
        return schemes.get(indexOf(name));
    }

    /** The order of {@link #all}. */
    public Comparator<Scheme> order() {
        return Comparator.comparingInt(scheme -> indexOf(scheme.name()));
    }

    private int indexOf(String name) {
        for (int index = 0; index < schemes.size(); index++) {
            if (schemes.get(index).name().equals(name)) {
                return index;
            }
        }
        throw new IllegalArgumentException("unknown scheme " + name);
    }

    /** Users may type a name in any letter case and with any joiners, so names must differ by more than those. */
    private static String fold(String name) {
        return name.replaceAll("[_-]", "").toLowerCase(Locale.ROOT);
    }
}
