package io.multicell.report.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.multicell.scheme.Scheme;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Named points of a {@link Chart}. A scheme's series has that scheme's colour, marker and dash on every page. Others
 * take colours that no scheme has.
 */
public final class Series {
    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Point(
            @Nullable BigDecimal x,
            @Nullable BigDecimal y,
            @Nullable BigDecimal low,
            @Nullable BigDecimal high,
            @Nullable String note) {}

    private record SeriesData(String mark, String name, String scheme, boolean hollow, List<Point> points) {}

    private final String mark;
    private final String name;
    private final List<Point> points = new ArrayList<>();
    private String scheme = "";
    private boolean hollow;

    private Series(String mark, String name) {
        this.mark = mark;
        this.name = name;
    }

    /** Markers joined by a line. A long one, such as a CDF, shows only a few of its markers. */
    public static Series line(String name) {
        return new Series("line", name);
    }

    public static Series line(Scheme scheme) {
        return line(scheme.name()).like(scheme);
    }

    /** Markers alone. */
    public static Series points(String name) {
        return new Series("points", name);
    }

    public static Series points(Scheme scheme) {
        return points(scheme.name()).like(scheme);
    }

    /** Bars from zero, on a chart with one axis of categories and one linear. Several series stand side by side. */
    public static Series bars(String name) {
        return new Series("bars", name);
    }

    /** Bars that stand on those of the stacked series before. */
    public static Series stacked(String name) {
        return new Series("stacked", name);
    }

    /** A thin grey line without markers, for a formula, a limit or a boundary. */
    public static Series guide(String name) {
        return new Series("guide", name);
    }

    /** Small dots, for hundreds of samples. */
    public static Series cloud(String name) {
        return new Series("cloud", name);
    }

    /** Black crosses, which stand out over any other series. */
    public static Series crosses(String name) {
        return new Series("crosses", name);
    }

    /** Takes the scheme's colour, marker and dash. */
    public Series like(Scheme scheme) {
        this.scheme = scheme.name();
        return this;
    }

    /** Hollow markers and a dotted line set a series apart from others of its colour. */
    public Series hollow(boolean hollow) {
        this.hollow = hollow;
        return this;
    }

    /** NaN or an infinity leaves a gap. */
    public Series add(double x, double y) {
        return add(x, y, Double.NaN, Double.NaN);
    }

    /** With an error bar along y, or along x if y is an axis of categories. */
    public Series add(double x, double y, double low, double high) {
        points.add(new Point(Html.number(x), Html.number(y), Html.number(low), Html.number(high), null));
        return this;
    }

    /** A remark on the last point, such as its count, for its tooltip and the CSV. */
    public Series note(String note) {
        Point last = points.remove(points.size() - 1);
        points.add(new Point(last.x(), last.y(), last.low(), last.high(), note));
        return this;
    }

    Object data() {
        return new SeriesData(mark, name, scheme, hollow, points);
    }

    /** All that one axis must reach. */
    DoubleStream values(boolean ofX, boolean withIntervals) {
        return points.stream()
                .flatMap(point -> Stream.concat(
                        Stream.of(ofX ? point.x() : point.y()),
                        withIntervals ? Stream.of(point.low(), point.high()) : Stream.empty()))
                .filter(Objects::nonNull)
                .mapToDouble(BigDecimal::doubleValue);
    }
}
