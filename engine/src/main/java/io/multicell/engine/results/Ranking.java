package io.multicell.engine.results;

import io.multicell.engine.sampling.Bootstrap;
import io.multicell.scenario.Scenario;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * Which schemes lead. Each list has the winner's name and then those of its ties, and is empty if there are too few
 * placements to say.
 */
public record Ranking(int placements, List<String> fewestErrors, List<String> leastPower, List<String> leastBackhaul) {
    private static final Comparator<SchemeResult> BY_SER =
            Comparator.comparingDouble(result -> result.ser().value());
    private static final Comparator<SchemeResult> BY_POWER =
            Comparator.comparingDouble(result -> result.medianPowerDbm().orElse(Double.POSITIVE_INFINITY));
    private static final Comparator<SchemeResult> BY_BITS =
            Comparator.comparingDouble(result -> result.upBitsPerFrame() + result.downBitsPerFrame());

    /** @param schemes of one scenario */
    public static Ranking of(List<SchemeResult> schemes) {
        List<SchemeResult> ranked = schemes.stream()
                .filter(result -> result.bootstrap().isPresent())
                .toList();
        // Silence wins nothing.
        List<SchemeResult> radiating = ranked.stream()
                .filter(result -> result.medianPowerInterval().isPresent())
                .toList();
        return new Ranking(
                schemes.get(0).placements(),
                leaders(ranked, BY_SER.thenComparing(BY_POWER), Ranking::tiedInSer),
                leaders(
                        radiating,
                        BY_POWER.thenComparing(BY_SER)
                                .thenComparingDouble(result -> result.share(StationEvent.FALLBACK)),
                        Ranking::tiedInPower),
                leaders(ranked, BY_BITS.thenComparing(BY_SER), (one, other) -> BY_BITS.compare(one, other) == 0));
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

    private static List<String> leaders(
            List<SchemeResult> schemes, Comparator<SchemeResult> order, BiPredicate<SchemeResult, SchemeResult> tied) {
        List<SchemeResult> sorted = schemes.stream().sorted(order).toList();
        return sorted.stream()
                .filter(result -> tied.test(result, sorted.get(0)))
                .map(result -> result.scheme().name())
                .toList();
    }

    /** Resampling a handful of errors would find a difference that the noise on the symbols alone explains. */
    private static boolean tiedInSer(SchemeResult one, SchemeResult other) {
        return bootstrap(one).serDifference(bootstrap(other)).holds(0)
                || one.ser().interval().overlaps(other.ser().interval());
    }

    private static boolean tiedInPower(SchemeResult one, SchemeResult other) {
        return bootstrap(one).medianGap(bootstrap(other)).orElseThrow().isTie();
    }

    private static Bootstrap bootstrap(SchemeResult result) {
        return result.bootstrap().orElseThrow();
    }
}
