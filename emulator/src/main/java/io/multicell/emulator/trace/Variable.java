package io.multicell.emulator.trace;

import io.multicell.emulator.input.BadInput;
import io.multicell.emulator.input.Names;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One of a file's named arrays, not yet loaded. */
record Variable(String name, int[] shape, boolean complex, Loader loader) {
    interface Loader {
        StoredArray load() throws IOException;
    }

    /** Reads the variable of that name or, with no name, the only one that looks like a channel. */
    static Reading read(List<Variable> all, @Nullable String name, Axes axes) throws IOException {
        if (all.isEmpty()) {
            throw new BadInput("holds no array of numbers");
        }
        Variable chosen = name == null ? likeliest(all) : named(all, name);
        try {
            Reading reading = axes.arrange(chosen.loader.load());
            return new Reading(reading.trace(), ", from variable " + Names.shorten(chosen.name) + reading.remark());
        } catch (BadInput error) {
            throw error.at("variable " + Names.shorten(chosen.name));
        }
    }

    private static Variable named(List<Variable> all, String name) {
        String dotted = name.replaceFirst("^/", "").replace('/', '.');
        for (Predicate<String> same : List.<Predicate<String>>of(name::equals, dotted::equalsIgnoreCase)) {
            List<Variable> found = all.stream().filter(it -> same.test(it.name)).toList();
            if (found.size() == 1) {
                return found.get(0);
            }
        }
        throw new BadInput("has no array of numbers named " + Names.quote(name) + "; it has " + list(all));
    }

    private static Variable likeliest(List<Variable> all) {
        List<Variable> left = all;
        for (Predicate<Variable> likely : List.<Predicate<Variable>>of(it -> it.shape.length >= 3, Variable::complex)) {
            left = left.stream().anyMatch(likely) ? left.stream().filter(likely).toList() : left;
        }
        if (left.size() > 1) {
            throw new BadInput("could hold the channel in any of " + list(left) + "; name one with channel.variable");
        }
        return left.get(0);
    }

    private static String list(List<Variable> variables) {
        return Names.list(variables.stream()
                .map(it -> it.name + " " + Arrays.toString(it.shape))
                .toList());
    }
}
