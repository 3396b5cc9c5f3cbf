package io.multicell.engine.choice;

import io.multicell.engine.results.SummaryEntry;
import io.multicell.scenario.Scenario;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * One point of a finished choice.
 *
 * @param values by axis
 * @param scenario with all of its schemes, and a stage's drops and frames
 */
public record ChosenPoint(List<String> values, Scenario scenario, PointChoice choice, List<String> warnings) {
    /** The winner and its ties. */
    public List<String> best() {
        return choice.best();
    }

    public List<ChoiceEntry> entries() {
        return choice.schemes().stream()
                .map(fields -> new ChoiceEntry(SummaryEntry.of(fields, scenario.registry())))
                .toList();
    }

    /** The one to run: of the winner and its ties, that with the least backhaul. */
    public Optional<ChoiceEntry> chosen() {
        return entries().stream()
                .filter(entry -> best().contains(entry.name()))
                .min(Comparator.comparingDouble(ChoiceEntry::backhaulBps));
    }

    /** Where there is no winner, the one of least SER that the backhaul can carry. */
    public Optional<ChoiceEntry> nearest() {
        return Optional.of(entries().get(0)).filter(first -> best().isEmpty() && first.fitsBackhaul());
    }

    /** The chosen scheme, alone and with its settings. */
    Optional<Scenario> scenarioToRun() {
        return chosen().map(entry -> entry.setting().applyTo(scenario, List.of(entry.scheme())));
    }
}
