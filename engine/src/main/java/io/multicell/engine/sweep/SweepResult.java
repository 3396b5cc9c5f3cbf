package io.multicell.engine.sweep;

import io.multicell.engine.results.Contest;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.Ranking;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.scenario.Scenario;
import io.multicell.schemes.SchemeRegistry;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A finished sweep.
 *
 * @param base the scenario before any key is varied, or the first point's if it is incomplete without them
 * @param points in the grid's order, in which the last axis changes fastest
 * @param warnings about the channel, from any point
 */
public record SweepResult(Scenario base, List<VariedKey> axes, List<GridPoint> points, List<String> warnings) {

    /** Whether any point ran at full power. */
    public boolean goesByRate() {
        return points.stream().anyMatch(point -> point.ranking().contest().isAtFullPower());
    }

    /** @param listed some of a contest's metrics. If only some points have a code, both kinds get theirs. */
    public List<Metric> metrics(Function<Contest, List<Metric>> listed) {
        boolean fullPower = goesByRate();
        return points.stream()
                .map(point -> Contest.of(fullPower, point.ranking().contest().isCoded()))
                .distinct()
                .sorted(Comparator.reverseOrder())
                .flatMap(contest -> listed.apply(contest).stream())
                .distinct()
                .toList();
    }

    /** One varied key and its values, all as typed. */
    public record VariedKey(String key, List<String> values) {}

    /**
     * @param values by axis
     * @param schemes each one's {@link Summary#entry}, as read back from JSON: take its numbers as {@link Number}
     */
    public record GridPoint(
            List<String> values,
            List<Map<String, @Nullable Object>> schemes,
            Ranking ranking,
            SchemeRegistry registry) {
        public List<SummaryEntry> entries() {
            return schemes.stream()
                    .map(fields -> SummaryEntry.of(fields, registry))
                    .toList();
        }
    }
}
