package io.multicell.scenario.trace;

import io.multicell.scenario.input.BadInput;
import io.multicell.scenario.input.Names;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One of a file's named arrays, not yet loaded. */
record NamedArray(String name, int[] shape, boolean complex, Loader loader) {
    interface Loader {
        StoredArray load() throws IOException;
    }

    /** Reads the variable of that name or, with no name, the only one that looks like a channel. */
    static LoadedTrace read(List<NamedArray> all, @Nullable String name, Axes axes) throws IOException {
        if (all.isEmpty()) {
            throw new BadInput("holds no array of numbers");
        }
        NamedArray chosen = name == null ? likeliest(all) : named(all, name);
        try {
            if (axes.isSionna() && all.stream().anyMatch(it -> it.isDelaysOf(chosen))) {
                throw new BadInput(
                        "is an impulse response, to judge by tau, and sionna would take its paths for symbols;"
                                + " save the frequency response, or if this is one, name its axes");
            }
            LoadedTrace reading = axes.arrange(chosen.loader.load());
            return new LoadedTrace(
                    reading.trace(),
                    ", from variable " + Names.shorten(chosen.name) + reading.remark(),
                    reading.sionnaTimeSteps());
        } catch (BadInput error) {
            throw error.at("variable " + Names.shorten(chosen.name));
        }
    }

    /** Sionna's a[..., path, time] has as many axes as a frequency response. Only tau[..., path] tells them apart. */
    private boolean isDelaysOf(NamedArray gains) {
        int paths = shape.length == 0 ? 1 : shape[shape.length - 1];
        return isCalled("tau") && paths > 1 && gains.shape.length >= 6 && gains.shape[gains.shape.length - 2] == paths;
    }

    /** Whatever struct or group it is in. */
    private boolean isCalled(String word) {
        return name.substring(name.lastIndexOf('.') + 1).equalsIgnoreCase(word);
    }

    private static NamedArray named(List<NamedArray> all, String name) {
        String dotted = name.replaceFirst("^/", "").replace('/', '.');
        for (Predicate<String> same : List.<Predicate<String>>of(name::equals, dotted::equalsIgnoreCase)) {
            List<NamedArray> found =
                    all.stream().filter(it -> same.test(it.name)).toList();
            if (found.size() == 1) {
                return found.get(0);
            }
        }
        throw new BadInput("has no array of numbers named " + Names.quote(name) + "; it has " + list(all));
    }

    private static NamedArray likeliest(List<NamedArray> all) {
        List<NamedArray> left = all;
        // A real H may have its two parts on an axis.
        for (Predicate<NamedArray> likely :
                List.<Predicate<NamedArray>>of(it -> it.shape.length >= 3, it -> it.complex || it.isCalled("h"))) {
            left = left.stream().anyMatch(likely) ? left.stream().filter(likely).toList() : left;
        }
        if (left.size() > 1) {
            throw new BadInput("could hold the channel in any of " + list(left) + "; name one with channel.variable");
        }
        return left.get(0);
    }

    private static String list(List<NamedArray> variables) {
        return Names.list(variables.stream()
                .map(it -> it.name + " " + Arrays.toString(it.shape))
                .toList());
    }
}
