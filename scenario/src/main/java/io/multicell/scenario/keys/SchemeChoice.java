package io.multicell.scenario.keys;

import io.multicell.input.Names;
import io.multicell.phy.Modulation;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeRegistry;
import io.multicell.schemes.builtin.BuiltInSchemes;
import io.multicell.schemes.solver.Solver;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Reads the key {@code schemes}, whose {@code all} depends on the power and the modulation. */
public final class SchemeChoice {
    private SchemeChoice() {}

    /** In the order that results list them. {@link ModulationKeys} must have been settled. */
    public static List<Scheme> read(KeyReader keys, SchemeRegistry registry, Consumer<String> notes) {
        YamlValue value = keys.root().get("schemes");
        List<YamlValue> names = value.words();
        if (names.isEmpty()) {
            throw value.refusal("needs at least one scheme, or all");
        }
        Optional<Modulation> fixedQam = ModulationKeys.fixedQam(keys);
        boolean qam = fixedQam.isPresent();
        boolean mcs = keys.get(Keys.MCS).isSet();
        Key<?> source = mcs ? Keys.MCS : Keys.MODULATION;
        boolean fullPower = keys.get(Keys.POWER_USE) == Keys.Power.FULL;
        List<Scheme> all = registry.all().stream()
                .filter(scheme -> BuiltInSchemes.isInAll(scheme, fullPower, qam || mcs))
                .toList();
        boolean standsForAll =
                qam && spellsOut(value, all) && !keys.yaml(source).isFromFile();
        List<Scheme> chosen = new ArrayList<>();
        for (YamlValue name : names) {
            if (name.is("all") || standsForAll) {
                chosen.addAll(qam ? takingQam(all, notes) : all);
                continue;
            }
            Scheme scheme = name.choice(registry.all(), Scheme::name);
            if (qam && !Solver.of(scheme).takesQam()) {
                throw name.refusal(scheme.name() + " takes only PSK, and " + source.name() + (mcs ? " gives " : " is ")
                        + fixedQam.orElseThrow().name()
                        + "; leave it out, or use --schemes all for those that take QAM");
            }
            chosen.add(scheme);
        }
        return chosen.stream().distinct().sorted(registry.order()).toList();
    }

    /** Whether a file names just these schemes, as a scenario that was saved from {@code all} does. */
    private static boolean spellsOut(YamlValue value, List<Scheme> all) {
        Set<String> named = value.words().stream().map(YamlValue::text).collect(Collectors.toCollection(HashSet::new));
        // It holds full-ci-qam only if it had an MCS.
        named.add(BuiltInSchemes.FULL_CI_QAM.name());
        return value.isFromFile() && named.equals(all.stream().map(Scheme::name).collect(Collectors.toSet()));
    }

    private static List<Scheme> takingQam(List<Scheme> all, Consumer<String> notes) {
        List<String> left = all.stream()
                .filter(scheme -> !Solver.of(scheme).takesQam())
                .map(Scheme::name)
                .toList();
        notes.accept("These schemes take only PSK, and are left out: " + Names.list(left));
        return all.stream().filter(scheme -> !left.contains(scheme.name())).toList();
    }
}
