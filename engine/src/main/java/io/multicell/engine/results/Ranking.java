package io.multicell.engine.results;

import io.multicell.engine.sampling.Bootstrap;
import io.multicell.engine.sampling.Gap;
import io.multicell.scenario.Scenario;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;

/**
 * Which schemes lead. Each list has the winner's name and then those of its ties, and is empty if there are too few
 * placements to say.
 *
 * @param adaptsMcs whether the schemes ran under link adaptation
 * @param leaders for each of {@link Contest#ranked}. A scheme that lacks a metric wins nothing in it.
 */
public record Ranking(
        Contest contest,
        boolean adaptsMcs,
        int placements,
        Map<Metric, List<String>> leaders,
        List<String> leastBackhaul) {
    private static final Comparator<SchemeResult> BY_BITS =
            Comparator.comparingDouble(result -> result.linkUse().backhaulBitsPerFrame());

    /** @param schemes of one scenario */
    public static Ranking of(List<SchemeResult> schemes) {
        int placements = schemes.get(0).placements();
        Map<Metric, List<String>> leaders = new EnumMap<>(Metric.class);
        Scenario scenario = schemes.get(0).firstEpisode().scenario();
        Contest contest = Contest.of(scenario);
        List<Metric> ranked = contest.ranked();
        for (Metric metric : ranked) {
            List<SchemeResult> having = schemes.stream()
                    .filter(result -> result.bootstrap(metric).isPresent())
                    .toList();
            leaders.put(metric, winnerAndTies(having, order(metric, ranked), (one, best) -> tied(metric, one, best)));
        }
        return new Ranking(
                contest,
                scenario.radio().adaptsMcs(),
                placements,
                leaders,
                winnerAndTies(
                        placements < Bootstrap.MIN_PLACEMENTS ? List.of() : schemes,
                        BY_BITS.thenComparing(by(contest.errors())),
                        (one, best) -> BY_BITS.compare(one, best) == 0));
    }

    public List<String> leadersIn(Metric metric) {
        return leaders.getOrDefault(metric, List.of());
    }

    public boolean hasEnoughPlacements() {
        return placements >= Bootstrap.MIN_PLACEMENTS;
    }

    /** For a terminal. */
    public static String tooFew(Scenario scenario) {
        return "Too few placements to rank or give intervals: " + remedy(scenario);
    }

    /** What to do about too few placements. */
    public static String remedy(Scenario scenario) {
        return scenario.channel() instanceof Scenario.TraceChannel
                ? "run " + Bootstrap.MIN_PLACEMENTS + " or more drops along a trace's drop axis"
                : "run with drops set to " + Bootstrap.MIN_PLACEMENTS + " or more";
    }

    private static List<String> winnerAndTies(
            List<SchemeResult> schemes, Comparator<SchemeResult> order, BiPredicate<SchemeResult, SchemeResult> tied) {
        List<SchemeResult> sorted = schemes.stream().sorted(order).toList();
        return sorted.stream()
                .filter(result -> tied.test(result, sorted.get(0)))
                .map(result -> result.scheme().name())
                .toList();
    }

    /** Equal figures are put in the order of the other ranked metrics. */
    private static Comparator<SchemeResult> order(Metric metric, List<Metric> ranked) {
        Comparator<SchemeResult> order = by(metric);
        for (Metric next : ranked) {
            order = order.thenComparing(by(next));
        }
        return metric.isErrorRate() ? order : order.thenComparingDouble(result -> result.share(StationEvent.FALLBACK));
    }

    private static Comparator<SchemeResult> by(Metric metric) {
        return Comparator.comparingDouble(result -> metric.cost(result.value(metric)));
    }

    private static boolean tied(Metric metric, SchemeResult one, SchemeResult best) {
        Gap gap =
                metric.shortfall(one.bootstrap(metric), best.bootstrap(metric)).orElseThrow();
        // Resampling a handful of errors would find a difference that the noise on the trials alone explains.
        return gap.isTie(metric.tieMargin(best.value(metric).orElseThrow()))
                || (metric.isErrorRate()
                        && one.errors(metric)
                                .interval()
                                .overlaps(best.errors(metric).interval()));
    }
}
