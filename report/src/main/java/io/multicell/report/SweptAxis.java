package io.multicell.report;

import io.multicell.engine.sweep.SweepResult;
import io.multicell.input.BadInput;
import io.multicell.input.Decimal;
import io.multicell.input.Quantity;
import io.multicell.report.page.Axis;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A varied key as a chart's axis: numeric if its values are amounts of one thing, and otherwise categories.
 *
 * @param places by value
 */
record SweptAxis(List<String> values, List<Double> places, Axis axis, boolean numeric) {
    /** Those whose units are all multiples of one another. */
    private static final List<Quantity> CONVERTIBLE = List.of(
            Quantity.TIME,
            Quantity.RATE,
            Quantity.SIZE,
            Quantity.FREQUENCY,
            Quantity.DISTANCE,
            Quantity.SPEED,
            Quantity.ANGLE,
            Quantity.FRACTION);

    /** Keys whose values may look like amounts, as 28ghz.npy does. */
    private static final List<String> NAMES = List.of("seed", "channel.file", "channel.variable");

    private static final double LOG_SPAN = 100;

    static SweptAxis of(SweepResult.VariedKey varied) {
        List<String> values = varied.values();

        Optional<SweptAxis> numeric = NAMES.contains(varied.key())
                ? Optional.empty()
                : readAll(values, text -> Decimal.parse(text, "a number")).flatMap(typed -> numeric(varied, typed));
        return numeric.orElseGet(() -> new SweptAxis(
                values,
                IntStream.range(0, values.size()).asDoubleStream().boxed().toList(),
                Axis.categories(varied.key(), values),
                false));
    }

    double place(String value) {
        return places.get(values.indexOf(value));
    }

    private static Optional<SweptAxis> numeric(SweepResult.VariedKey varied, List<Decimal> typed) {
        // The middle value's unit, or the first if it has none, as a 0 need not.
        String unit = Stream.concat(Stream.of(typed.get(typed.size() / 2)), typed.stream())
                .map(Decimal::suffix)
                .filter(suffix -> !suffix.isEmpty())
                .findFirst()
                .orElse("");
        Optional<List<Double>> inUnit = typed.stream()
                        .allMatch(value -> value.suffix().equals(unit))
                ? Optional.of(
                        typed.stream().map(value -> value.value().doubleValue()).toList())
                : CONVERTIBLE.stream()
                        .flatMap(quantity ->
                                readAll(varied.values(), text -> amount(quantity, text) / amount(quantity, "1" + unit))
                                        .stream())
                        .findFirst();
        return inUnit.map(places -> {
            double least = Collections.min(places);
            boolean log = least > 0 && Collections.max(places) >= LOG_SPAN * least && !unit.matches("(?i)db.*");
            Axis axis = log ? Axis.log(varied.key(), unit) : Axis.linear(varied.key(), unit);
            return new SweptAxis(varied.values(), places, axis, true);
        });
    }

    private static double amount(Quantity quantity, String text) {
        return quantity.real(text, -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    private static <T> Optional<List<T>> readAll(List<String> texts, Function<String, T> read) {
        try {
            return Optional.of(texts.stream().map(read).toList());
        } catch (BadInput notOfThatKind) {
            return Optional.empty();
        }
    }
}
