package io.multicell.engine.choice;

import io.multicell.engine.results.SummaryEntry;
import io.multicell.scenario.Scenario;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * One point of a finished choice.
 *
 * @param values by axis
 * @param scenario with all of its schemes, and a stage's drops and frames
 * @param tunedScenarios by scheme: the same with that scheme alone, at the settings that were confirmed
 */
public record ChosenPoint(
        List<String> values,
        Scenario scenario,
        PointChoice choice,
        Map<String, Scenario> tunedScenarios,
        List<String> warnings) {
    /** The winner and its ties. */
    public List<String> best() {
        return choice.best();
    }

    public List<ChoiceEntry> entries() {
        return choice.schemes().stream()
                .map(fields -> new ChoiceEntry(SummaryEntry.of(fields, scenario.registry())))
                .toList();
    }

    /** The one to run: of the winner and its ties, that with the least backhaul, and then the least traffic on site. */
    public Optional<ChoiceEntry> chosen() {
        return entries().stream()
                .filter(entry -> best().contains(entry.name()))
                .min(Comparator.comparingDouble(ChoiceEntry::backhaulBps)
                        .thenComparingDouble(entry -> entry.summary().onSiteBps()));
    }

    /** Of the ranked schemes that send no message at all, the best. One of fixed power counts only for want of another. */
    public Optional<ChoiceEntry> bestThatSendsNothing() {
        return entries().stream()
                .filter(entry -> entry.isRanked() && entry.sendsNothing())
                .min(Comparator.comparing(ChoiceEntry::hasFixedPower));
    }

    /** What gave a scheme's confirmed figures. Tuned keys may make its clusters or its lead differ from the others'. */
    public Scenario scenarioOf(ChoiceEntry entry) {
        return Objects.requireNonNull(tunedScenarios.get(entry.name()));
    }

    /** Where there is no winner, the one of least SER that the backhaul can carry. */
    public Optional<ChoiceEntry> nearest() {
        return Optional.of(entries().get(0)).filter(first -> best().isEmpty() && first.fitsBackhaul());
    }

    /** The chosen scheme, alone and with its settings. */
    Optional<Scenario> scenarioToRun() {
        return chosen().map(this::scenarioOf);
    }
}
