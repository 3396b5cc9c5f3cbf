package io.multicell.report.page;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** An axis of a {@link Chart}. It spans the data, and whatever it is told to cover. Immutable. */
public final class Axis {
    private record AxisData(String scale, String name, String unit, List<String> categories, List<BigDecimal> cover) {}

    private final AxisData data;

    private Axis(AxisData data) {
        this.data = data;
    }

    /** @param unit empty for a pure number */
    public static Axis linear(String name, String unit) {
        return new Axis(new AxisData("linear", name, unit, List.of(), List.of()));
    }

    /** Zeros stand apart, in a strip before the first decade that is labelled 0, and no line is drawn to them. */
    public static Axis log(String name, String unit) {
        return new Axis(new AxisData("log", name, unit, List.of(), List.of()));
    }

    /** A point's place on this axis is an index into the labels. As the y axis, it lays bars and intervals flat. */
    public static Axis categories(String name, List<String> labels) {
        return new Axis(new AxisData("category", name, "", List.copyOf(labels), List.of()));
    }

    /** The same axis, reaching at least to these values. */
    public Axis covering(double... values) {
        List<BigDecimal> cover = new ArrayList<>(data.cover());
        for (double value : values) {
            BigDecimal number = Html.number(value);
            if (number != null) {
                cover.add(number);
            }
        }
        return new Axis(new AxisData(data.scale(), data.name(), data.unit(), data.categories(), cover));
    }

    Object data() {
        return data;
    }

    boolean isCategories() {
        return !data.categories().isEmpty();
    }
}
