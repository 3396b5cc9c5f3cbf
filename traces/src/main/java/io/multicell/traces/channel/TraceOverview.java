package io.multicell.traces.channel;

import io.multicell.input.BadInput;
import io.multicell.traces.array.Variable;
import io.multicell.traces.array.Variables;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A request that has been completed by guesses where the user said nothing, and what it gives.
 *
 * @param request with its variables and axes spelled out
 * @param guessedAxes whether they are a guess, which only the user can confirm
 * @param usersByBestSite of all the stored users, if some had to be chosen; otherwise empty
 */
public record TraceOverview(TraceRequest request, boolean guessedAxes, List<Integer> usersByBestSite) {
    /** More users than this are taken for a grid of places. */
    private static final int MAX_USERS = 32;

    /** Every array of a file, also those that cannot be a channel. */
    public static List<Variable> arrays(Path path) {
        return look(path, Variables::all);
    }

    /** Whether the file has anything that could be a channel. */
    public static boolean hasPhases(Path path) {
        return look(path, Variables::hasPhases);
    }

    /** Whether {@link #arrays} refused the file as text without a channel's header, as opposed to a faulty channel. */
    public static boolean isOtherText(BadInput refusal) {
        return Stream.<Throwable>iterate(refusal, Objects::nonNull, Throwable::getCause)
                .anyMatch(CsvTrace.NoHeader.class::isInstance);
    }

    /** @param random how to draw users, should there be too many to keep */
    public static TraceOverview of(TraceRequest given, Selection.Drawn random) {
        TraceRequest named = given.variables().isEmpty() ? withGuessedVariables(given) : given;
        return TraceLoader.withinMemory(given.files(), () -> {
            try (StackedArray array = new StackedArray(named)) {
                return complete(named, array, random);
            }
        });
    }

    private static TraceRequest withGuessedVariables(TraceRequest given) {
        List<String> names = look(
                given.files().first(),
                variables ->
                        variables.all().stream().allMatch(it -> it.name().isEmpty()) ? List.of() : variables.guess());
        return new TraceRequest(
                given.files(), names, names.size() > 1, given.axes(), given.lengths(), given.selection());
    }

    private static <T> T look(Path path, Function<Variables, T> question) {
        return TraceLoader.withinMemory(FileSet.of(path), () -> {
            try (TraceFile file = new TraceFile(path)) {
                return file.guarded(() -> question.apply(new Variables(file.root())));
            }
        });
    }

    private static TraceOverview complete(TraceRequest given, StackedArray array, Selection.Drawn random) {
        boolean guessed = given.axes().names().isEmpty() && !array.isSelfDescribing();
        Axes axes = guessed ? array.guess() : given.axes();
        Selection selection = given.selection();
        List<Integer> sizes = List.of();
        if (selection.users().isEmpty()) {
            TraceExtraction all = new TraceExtraction(array, axes, selection);
            RandomUsers pools = all.pools();
            List<Integer> reachable = pools.reachable();
            if (selection.random() == null && all.users() > MAX_USERS) {
                int each = random.usersByCell().get(0);
                List<Integer> possible =
                        pools.sizes().stream().map(size -> Math.min(size, each)).toList();
                boolean fits = random.usersByCell().size() > 1 || Collections.min(possible) == each;
                selection = new Selection(
                        selection.sites(),
                        List.of(),
                        fits
                                ? random
                                : new Selection.Drawn(random.seed(), possible, random.drops(), random.defaultDrops()));
            } else if (selection.random() == null && reachable.size() < all.users()) {
                selection = new Selection(selection.sites(), reachable, null);
            }
            sizes = selection.random() == null && selection.users().isEmpty() ? sizes : pools.sizes();
        }
        return new TraceOverview(
                new TraceRequest(
                        given.files(), array.variables(), given.stacksVariables(), axes, given.lengths(), selection),
                guessed,
                sizes);
    }
}
