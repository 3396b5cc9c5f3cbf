package io.multicell.traces.array;

import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.traces.array.FileContent.Floats;
import io.multicell.traces.array.FileContent.Struct;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** All the arrays in a file, and which of them is the channel if the user does not say. */
public final class Variables {
    private static final int MAX_VISITS = 1 << 25;

    private final Map<String, Variable> byName = new LinkedHashMap<>();

    /** By name, of those that cannot be read: what to do about it. */
    private final Map<String, String> mayBeChannels = new LinkedHashMap<>();

    /** By name: the path that picks the first element of each cell array on the way. */
    private final Map<String, String> firstElements = new HashMap<>();

    private int visits;

    public Variables(FileContent root) {
        add("", "", root, new int[0], false, 0);
    }

    public List<Variable> all() {
        return List.copyOf(byName.values());
    }

    /**
     * The name of the only one that looks like a channel.
     *
     * @param partsOnAxis whether a real array may serve, since an axis is taken for its two parts
     */
    public String likeliest(boolean partsOnAxis) {
        List<Variable> arrays = offered();
        for (String word : List.of("h", "channel")) {
            List<Variable> named = where(arrays, it -> it.isCalled(word) && it.complex() && it.shape().length >= 2);
            int most = named.stream().mapToInt(it -> it.shape().length).max().orElse(0);
            if (!named.isEmpty()) {
                return only(where(named, it -> it.shape().length == most));
            }
        }
        // An H that cannot be read must not give way to a precoder beside it.
        List<Variable> unreadable = where(
                all(), it -> (it.isCalled("h") || it.isCalled("channel")) && mayBeChannels.containsKey(it.name()));
        if (arrays.isEmpty() && unreadable.isEmpty()) {
            throw new BadInput("holds no array of single or double precision"
                    + (byName.isEmpty()
                            ? ""
                            : ", only "
                                    + Names.list(all().stream()
                                            .map(it -> it.name() + " (" + (it.floats() ? "a scalar" : it.type()) + ")")
                                            .toList()))
                    + (mayBeChannels.isEmpty() ? "" : "; " + firstAdvice()));
        } else if (!partsOnAxis && unreadable.isEmpty() && arrays.stream().noneMatch(Variable::complex)) {
            throw nothingComplex();
        }
        // A real H may have its two parts on an axis.
        Predicate<Variable> likely = it -> it.complex() || it.isCalled("h");
        List<Variable> plain = where(arrays, it -> !it.inCells() || it.isCalled("h"));
        boolean onlyInCells = plain.isEmpty()
                || (plain.stream().noneMatch(likely) && arrays.stream().anyMatch(likely));
        List<Variable> left = new ArrayList<>(unreadable);
        List<Variable> pool = preferring(onlyInCells ? arrays : plain, it -> partsOnAxis || likely.test(it));
        left.addAll(preferring(preferring(pool, it -> it.shape().length >= 3), likely));
        return only(left);
    }

    /** What to offer the user: also two parts that belong together, or one element of cells that differ. */
    public List<String> guess() {
        if (offered().stream().noneMatch(Variable::complex) && parts().isPresent()) {
            return parts().orElseThrow();
        }
        String name = likeliest(offered().stream().anyMatch(Variables::endsInParts));
        boolean ragged = all().stream().anyMatch(it -> it.name().equals(name) && it.ragged());
        return List.of(ragged ? firstElements.getOrDefault(name, name) : name);
    }

    /** Whether an array is complex, or real ones look like the two parts. */
    public boolean hasPhases() {
        return parts().isPresent() || offered().stream().anyMatch(it -> it.complex() || endsInParts(it));
    }

    /** Sionna's a[..., path, time] has as many axes as a frequency response. Only tau[..., path] tells them apart. */
    public boolean holdsDelaysOf(int[] gains) {
        return gains.length >= 6
                && byName.values().stream().anyMatch(it -> {
                    int paths = it.shape().length == 0 ? 1 : it.shape()[it.shape().length - 1];
                    return it.isCalled("tau") && paths > 1 && gains[gains.length - 2] == paths;
                });
    }

    /** For a message. */
    String offer() {
        return offered().isEmpty() ? "none" : list(offered());
    }

    private List<Variable> offered() {
        return where(all(), it -> it.floats() && !it.isScalar());
    }

    private void add(String name, String first, FileContent content, int[] outer, boolean inCells, int depth) {
        ArraysOnPath.checkDepth(depth);
        if (++visits > MAX_VISITS) {
            throw new BadInput("holds over " + MAX_VISITS + " arrays; name one with channel.variable");
        }
        if (content instanceof Struct struct) {
            struct.fields()
                    .forEach((field, inner) ->
                            add(dotted(name, field), dotted(first, field), inner.get(), outer, inCells, depth + 1));
        } else if (content instanceof CellArray cells) {
            int[] axes = ArraysOnPath.joined(outer, ArraysOnPath.longAxes(cells.shape()));
            double count = Block.entries(cells.shape());
            String picked = first + (count == 1 ? "" : cells.ofStructs() ? "(1)" : "{1}");
            for (int i = 0; i < count; i++) {
                add(
                        name,
                        picked,
                        cells.element().apply(i),
                        axes,
                        inCells || count > 1 || !cells.ofStructs(),
                        depth + 1);
            }
        } else if (content instanceof Floats array) {
            firstElements.putIfAbsent(name, first);
            int[] shape = ArraysOnPath.joined(outer, array.shape());
            byName.merge(
                    name,
                    new Variable(name, shape, outer.length, array.type(), true, array.complex(), inCells, false),
                    Variable::and);
        } else if (content instanceof Unusable other) {
            if (other.mayBeChannel()) {
                mayBeChannels.putIfAbsent(name, other.advice());
            }
            int[] shape = ArraysOnPath.joined(outer, other.shape());
            byName.merge(
                    name,
                    new Variable(name, shape, outer.length, other.type(), false, false, inCells, false),
                    Variable::and);
        }
    }

    private static boolean endsInParts(Variable array) {
        return !array.complex() && array.shape().length >= 2 && array.shape()[array.shape().length - 1] == 2;
    }

    private BadInput nothingComplex() {
        boolean pairs =
                offered().stream().anyMatch(it -> Arrays.stream(it.shape()).anyMatch(length -> length == 2));
        boolean twins = offered().stream()
                        .map(it -> Arrays.toString(it.shape()))
                        .distinct()
                        .count()
                < offered().size();
        List<String> others = where(all(), it -> mayBeChannels.containsKey(it.name())).stream()
                .map(it -> it.name() + " (" + it.type() + ")")
                .toList();
        List<String> ways = new ArrayList<>(others.isEmpty() ? List.of("save the complex gains") : List.of());
        if (pairs) {
            ways.add("if an axis holds the two parts, name it re_im in channel.axes");
        }
        if (twins) {
            ways.add("if two arrays are its real and imaginary parts, list both in channel.variable");
        }
        if (!others.isEmpty()) {
            ways.add(firstAdvice());
        }
        return new BadInput("holds nothing complex" + (others.isEmpty() ? "" : " that can be read")
                + ", only real numbers in " + offer() + (others.isEmpty() ? "" : ", and " + Names.list(others))
                + "; a channel needs its phases, so "
                + parts().map(two -> "name both parts, as in channel.variable: [" + Names.list(two)
                                + "], and start channel.axes with re_im")
                        .orElse(String.join(", or ", ways)));
    }

    private String firstAdvice() {
        Map.Entry<String, String> first = mayBeChannels.entrySet().iterator().next();
        return "if " + Names.shorten(first.getKey()) + " is the channel, " + first.getValue();
    }

    /** Two real arrays of one shape whose names differ as H_real and H_imag do. */
    private Optional<List<String>> parts() {
        for (Variable re : where(offered(), it -> !it.complex())) {
            String name = re.name().toLowerCase(Locale.ROOT);
            List<String> partners = List.of(
                    name.replace("real", "imag"), name.replaceFirst("re?$", "i"), name.replaceFirst("re$", "im"));
            for (Variable im :
                    where(offered(), it -> !it.name().equals(re.name()) && Arrays.equals(it.shape(), re.shape()))) {
                if (partners.contains(im.name().toLowerCase(Locale.ROOT))) {
                    return Optional.of(List.of(re.name(), im.name()));
                }
            }
        }
        return Optional.empty();
    }

    private static String dotted(String path, String field) {
        return path.isEmpty() ? field : path + "." + field;
    }

    private static List<Variable> preferring(List<Variable> variables, Predicate<Variable> test) {
        return variables.stream().anyMatch(test) ? where(variables, test) : variables;
    }

    private static List<Variable> where(List<Variable> variables, Predicate<Variable> test) {
        return variables.stream().filter(test).toList();
    }

    private String only(List<Variable> left) {
        if (left.size() > 1) {
            // What is less likely may still be the one, so every complex array is offered.
            List<Variable> choice = new ArrayList<>(left);
            Set<String> names = left.stream().map(Variable::name).collect(Collectors.toSet());
            choice.addAll(where(offered(), it -> it.complex() && !names.contains(it.name())));
            throw new BadInput("could hold the channel in any of " + list(choice) + "; name one with channel.variable"
                    + parts().map(two -> ", or both parts, as in [" + Names.list(two) + "]")
                            .orElse(""));
        }
        return left.get(0).name();
    }

    private static String list(List<Variable> variables) {
        return Names.list(variables.stream().map(Variable::toString).toList());
    }
}
