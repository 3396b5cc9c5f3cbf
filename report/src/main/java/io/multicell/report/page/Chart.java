package io.multicell.report.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.multicell.engine.results.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Series on two axes. */
public final class Chart extends Figure {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Band(
            BigDecimal from,
            BigDecimal to,
            String label,
            @Nullable BigDecimal lag) {}

    private record ChartData(
            String title, String caption, Object x, Object y, List<Object> series, List<Band> bands, boolean square) {}

    private final String title;
    private final List<Series> series = new ArrayList<>();
    private final List<Band> bands = new ArrayList<>();
    private Axis x;
    private Axis y;
    private String caption = "";
    private boolean square;

    public Chart(String title, Axis x, Axis y) {
        this.title = title;
        this.x = x;
        this.y = y;
    }

    public Chart add(Series added) {
        series.add(added);
        return this;
    }

    /** Small print below the chart. */
    public Chart caption(String text) {
        caption = text;
        return this;
    }

    /** Shades a stretch of a linear x axis. The label should be a few characters. */
    public Chart band(double from, double to, String label) {
        return band(from, to, label, 0);
    }

    /** With a dashed outline of the same stretch, later by a lag above 0. */
    public Chart band(double from, double to, String label, double lag) {
        bands.add(new Band(Numbers.rounded(from), Numbers.rounded(to), label, lag > 0 ? Numbers.rounded(lag) : null));
        return this;
    }

    /** Makes the plot as high as it is wide, so that angles are true if both axes span the same. */
    public Chart square() {
        square = true;
        return this;
    }

    @Override
    Object data() {
        return new ChartData(
                title,
                caption,
                x.data(),
                y.data(),
                series.stream().map(Series::data).toList(),
                bands,
                square);
    }

    static void shareScales(List<Chart> charts) {
        double[] xs = extremes(charts, true);
        double[] ys = extremes(charts, false);
        for (Chart chart : charts) {
            chart.x = chart.x.covering(xs);
            chart.y = chart.y.covering(ys);
        }
    }

    /** The least value, the least that a log axis can show, and the greatest. */
    private static double[] extremes(List<Chart> charts, boolean ofX) {
        double[] values = charts.stream()
                .flatMapToDouble(chart ->
                        chart.series.stream().flatMapToDouble(one -> one.values(ofX, ofX == chart.y.isCategories())))
                .toArray();
        return new double[] {
            Arrays.stream(values).min().orElse(Double.NaN),
            Arrays.stream(values).filter(value -> value > 0).min().orElse(Double.NaN),
            Arrays.stream(values).max().orElse(Double.NaN)
        };
    }
}
