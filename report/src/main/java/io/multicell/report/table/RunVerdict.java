package io.multicell.report.table;

import io.multicell.engine.results.Contest;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.Ranking;
import io.multicell.engine.results.RunResult;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.input.Names;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** One line on who leads a run, by the ties of {@link Ranking}. */
final class RunVerdict {
    private final Ranking ranking;
    private final List<SummaryEntry> entries;

    private RunVerdict(Ranking ranking, List<SummaryEntry> entries) {
        this.ranking = ranking;
        this.entries = entries;
    }

    /**
     * Empty if there is nothing to compare.
     *
     * @param entries best first
     */
    static Optional<String> of(RunResult run, List<SummaryEntry> entries) {
        Ranking ranking = Ranking.of(run.schemes());
        Metric chief =
                ranking.contest().isAtFullPower() ? ranking.contest().ranked().get(0) : Metric.MEDIAN_POWER;
        if (entries.stream().filter(one -> one.value(chief).isPresent()).count() < 2) {
            return Optional.empty();
        }
        RunVerdict verdict = new RunVerdict(ranking, entries);
        if (!ranking.hasEnoughPlacements()) {
            return Optional.of(verdict.soFar(chief));
        } else if (ranking.leadersIn(chief).isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(chief.isPower() ? verdict.atLeastPower() : verdict.atFullPower(chief));
    }

    /** By the figures alone, where there are too few placements to tell a lead from chance. */
    private String soFar(Metric chief) {
        String first = entries.get(0).scheme().name();
        String opening = "So far " + first + " has the ";
        String closing = "; more drops or choose would settle it.";
        if (!chief.isPower()) {
            return objection(first).orElse(opening + "highest " + chief.label().heading() + closing);
        }
        Metric errors = ranking.contest().errors();
        String surest = Collections.min(entries, Comparator.comparingDouble(one -> errors.cost(one.value(errors))))
                .scheme()
                .name();
        return surest.equals(first)
                ? objection(first).orElse(opening + "least power and the fewest errors" + closing)
                : opening + "least power, and " + surest + " the fewest errors; choose would settle it.";
    }

    /** Missing the target saves power, so a winner must also have the fewest errors. */
    private String atLeastPower() {
        List<String> fewestErrors = ranking.leadersIn(ranking.contest().errors());
        List<String> both = ranking.leadersIn(Metric.MEDIAN_POWER).stream()
                .filter(fewestErrors::contains)
                .toList();
        if (both.isEmpty()) {
            return "No verdict: no scheme has both the least power and the fewest errors. choose ranks at equal errors.";
        }
        return objection(both.get(0))
                .orElseGet(() -> withTies("Verdict: " + both.get(0) + " leads in both power and errors", both));
    }

    private String atFullPower(Metric chief) {
        List<String> leaders = ranking.leadersIn(chief);
        String winner = leaders.get(0);
        String opening =
                "Verdict: " + winner + " has the highest " + chief.label().heading();
        return objection(winner)
                .orElseGet(() -> leaders.size() > 1 ? withTies(opening, leaders) : opening + lead(chief, winner));
    }

    /** Why the leader's figures are not those that the scheme itself would keep up. */
    private Optional<String> objection(String name) {
        SummaryEntry leader = entry(name);
        String opening = "No verdict: " + name + " leads, but ";
        if (ranking.contest() == Contest.RATE
                && entries.stream().anyMatch(one -> one.rateFromMargin() > 0 && !one.equals(leader))) {
            return Optional.of("No verdict: the fallback holds some rates down.");
        } else if (leader.overloadsLink()) {
            return Optional.of(opening + "overloads a link.");
        }
        return leader.share(StationEvent.FALLBACK) > 0.5
                ? Optional.of(opening + "mostly by its fallback.")
                : Optional.empty();
    }

    private String lead(Metric chief, String winner) {
        SummaryEntry next = entries.stream()
                .filter(one -> !one.scheme().name().equals(winner))
                .min(Comparator.comparingDouble(one -> chief.cost(one.value(chief))))
                .orElseThrow();
        double ratio =
                entry(winner).value(chief).orElseThrow() / next.value(chief).orElseThrow();
        return ", " + NumberText.tenths(100 * (ratio - 1)) + "% above "
                + next.scheme().name() + ".";
    }

    private static String withTies(String opening, List<String> leaders) {
        List<String> ties = leaders.subList(1, leaders.size());
        if (ties.isEmpty()) {
            return opening + ".";
        }
        String named = opening + ", tied with " + Names.list(ties) + ".";
        return named.length() <= ShortTable.WIDTH || ties.size() == 1
                ? named
                : opening + ", tied with " + ties.size() + " others.";
    }

    private SummaryEntry entry(String name) {
        return entries.stream()
                .filter(one -> one.scheme().name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
