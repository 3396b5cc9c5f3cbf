package io.multicell.report;

import io.multicell.phy.Modulation;
import io.multicell.phy.Qam;
import io.multicell.report.PointSample.Received;
import io.multicell.report.page.Axis;
import io.multicell.report.page.Chart;
import io.multicell.report.page.Section;
import io.multicell.report.page.Series;
import io.multicell.scheme.Scheme;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** Received points, with the decision regions. */
final class ConstellationSection {
    /** A few points far out would shrink the rest to a dot. */
    private static final double SHARE_IN_VIEW = 0.95;

    /** QAM's levels lie within 1.2, and outer ones that were moved far out would squeeze its regions together. */
    private static final double QAM_VIEW = 2;

    private ConstellationSection() {}

    static void fill(Section section, boolean equalised, Map<Scheme, PointSample> samples) {
        List<Chart> charts = new ArrayList<>();
        samples.forEach((scheme, sample) -> charts.add(chart(scheme, sample.points(), equalised)));
        section.text(
                        "The same random sample of symbols under each scheme, from all users, "
                                + (equalised
                                        ? "as received and divided by each user's gain, so that the points sent have a mean power of 1."
                                        : "as received with noise of amplitude σ.")
                                + " A point is in error if it left the region of the symbol sent, whatever a code then corrects. Each chart has its own scale.")
                .small(charts);
    }

    private static Chart chart(Scheme scheme, List<Received> sample, boolean equalised) {
        Modulation modulation = commonest(sample);
        List<Received> points = sample.stream()
                .filter(point -> point.modulation().bits() == modulation.bits())
                .toList();
        String unit = equalised ? "" : "σ";
        double[] reaches = points.stream()
                .mapToDouble(ConstellationSection::reach)
                .sorted()
                .toArray();
        double limit = roundUp(reaches[(int) (SHARE_IN_VIEW * reaches.length)]);
        if (modulation instanceof Qam) {
            limit = Math.min(limit, QAM_VIEW);
        }
        Series right = Series.cloud("correct").like(scheme);
        Series wrong = Series.crosses("in error");
        int errors = 0;
        int beyond = 0;
        for (Received point : points) {
            errors += point.correct() ? 0 : 1;
            if (reach(point) > limit) {
                beyond++;
            } else {
                (point.correct() ? right : wrong)
                        .add(Math.rint(1000 * point.re()) / 1000, Math.rint(1000 * point.im()) / 1000);
            }
        }
        String among = points.size() == sample.size()
                ? ""
                : "Only the symbols in " + modulation.name() + ", the commonest modulation. ";
        return new Chart(
                        "Received: " + scheme.name(),
                        Axis.linear("In-phase", unit).covering(-limit, limit),
                        Axis.linear("Quadrature", unit).covering(-limit, limit))
                .add(right)
                .add(wrong)
                .add(boundaries(modulation, limit))
                .square()
                .caption(among + errors + " of " + points.size() + " in error"
                        + (beyond == 0 ? "." : "; " + beyond + " beyond the axes."));
    }

    /** Users' modulations may differ, and a chart has the regions of only one. Of equals, it is the lowest. */
    private static Modulation commonest(List<Received> sample) {
        Map<Modulation, Integer> counts = new TreeMap<>(Comparator.comparingInt(Modulation::bits));
        sample.forEach(point -> counts.merge(point.modulation(), 1, Integer::sum));
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    private static Series boundaries(Modulation modulation, double limit) {
        Series lines = Series.guide("boundary");
        for (Modulation.Boundary line : modulation.boundaries(limit)) {
            lines.add(line.fromRe(), line.fromIm())
                    .add(line.toRe(), line.toIm())
                    .add(Double.NaN, Double.NaN);
        }
        return lines;
    }

    private static double reach(Received point) {
        return Math.max(Math.abs(point.re()), Math.abs(point.im()));
    }

    /** To a value on which an axis of six steps ends. */
    private static double roundUp(double value) {
        double decade = StrictMath.pow(10, Math.floor(StrictMath.log10(Math.max(1, value))));
        return DoubleStream.of(1.5, 2, 3, 4, 6, 10)
                .map(factor -> factor * decade)
                .filter(limit -> limit >= value)
                .findFirst()
                .orElse(value);
    }
}
