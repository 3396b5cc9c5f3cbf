package io.multicell.report.table;

import io.multicell.controller.ProtocolTiming;
import io.multicell.engine.choice.ChoiceEntry;
import io.multicell.engine.choice.ChosenPoint;
import io.multicell.engine.choice.Criteria;
import io.multicell.engine.choice.EarlyStop;
import io.multicell.engine.results.StationEvent;
import io.multicell.input.Names;
import io.multicell.scenario.NodeSettingsFactory;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.AgentScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** What a reader must know of how a choice's figures came about, a line each. */
public final class ChoiceNotes {
    private final List<ChosenPoint> points;
    private final List<String> lines = new ArrayList<>();

    private ChoiceNotes(List<ChosenPoint> points) {
        this.points = points;
    }

    public static List<String> of(ChosenPoint point, Criteria criteria) {
        ChoiceNotes notes = new ChoiceNotes(List.of(point));
        point.chosen()
                .map(chosen -> CoordinationLoss.sentence(chosen.name(), chosen.summary()))
                .filter(sentence -> !sentence.isEmpty())
                .ifPresent(sentence -> notes.lines.add(sentence.strip().replaceFirst("\\.$", "")));
        notes.addFallback(criteria);
        notes.addSettling(point);
        notes.addFixedPower();
        notes.add(
                "Clearly beaten and so tuned only roughly, which may understate them",
                entry -> entry.stop().equals(Optional.of(EarlyStop.BEATEN)));
        notes.add(
                "Confirmed on fewer drops, so the figures do not compare",
                entry -> entry.confirmingDrops() < point.choice().drops());
        if (!criteria.maximises()) {
            notes.addOfLimit(point, criteria);
        }
        return notes.lines;
    }

    /** Those that are worth saying of a whole grid. */
    public static List<String> ofGrid(List<ChosenPoint> points, Criteria criteria) {
        ChoiceNotes notes = new ChoiceNotes(points);
        notes.addFallback(criteria);
        notes.add(
                "Had unscored frames to settle before each drop",
                entry -> points.stream().anyMatch(point -> point.entries().contains(entry) && settles(point, entry)));
        notes.addFixedPower();
        return notes.lines;
    }

    /** How many drops each scheme had, and what racing saved. */
    public static List<String> racing(ChosenPoint point) {
        List<String> lines = new ArrayList<>();
        for (ChoiceEntry entry : point.entries()) {
            lines.add(entry.name() + " was tuned on " + entry.tuningDrops() + " drops and confirmed on "
                    + entry.confirmingDrops()
                    + entry.stop()
                            .map(stop -> "; stopped early: " + Names.word(stop))
                            .orElse(""));
        }
        lines.add("Racing played " + NumberText.whole((double) point.choice().framesPlayed())
                + " frames; the same settings on all drops are "
                + NumberText.whole((double) point.choice().framesWithoutRacing()));
        return lines;
    }

    private void addFallback(Criteria criteria) {
        add(
                "Fell back in most frames" + (points.size() == 1 ? "" : " at some points")
                        + ", so the figures are mostly the fallback's",
                entry -> entry.summary().share(StationEvent.FALLBACK) > 0.5);
        if (criteria.ranked().isRate()) {
            MetricText.marginWarning(points.stream()
                            .flatMap(point -> point.entries().stream())
                            .map(ChoiceEntry::summary)
                            .toList())
                    .ifPresent(warning -> lines.add(warning.replaceFirst("\\.$", "")));
        }
    }

    private void addSettling(ChosenPoint point) {
        add(
                "Had unscored frames to settle before each drop",
                entry -> settles(point, entry),
                entry -> " (" + warmUpFrames(point.scenarioOf(entry), entry) + ")");
        if (point.entries().stream()
                .anyMatch(entry -> point.scenarioOf(entry).radio().adaptsMcs())) {
            lines.add("Link adaptation starts settled, with feedback from unscored frames");
        }
    }

    private void addFixedPower() {
        add("No gap, since the power does not follow the target (compare by --maximise)", ChoiceEntry::hasFixedPower);
    }

    private void addOfLimit(ChosenPoint point, Criteria criteria) {
        add(
                "Target raised on the confirming drops, which flatters the "
                        + criteria.limited().label().heading() + " a little",
                ChoiceEntry::raised);
        add(
                "Met the limit only when confirmed, perhaps with more power than it needs",
                entry -> entry.meets() && !entry.passedTuning());
        add(
                "No setting passed in tuning, and another might miss by less",
                entry -> !entry.meets() && !entry.passedTuning() && entry.stop().isEmpty());
        if (point.entries().stream().anyMatch(ChoiceEntry::targetsDiffer)) {
            lines.add("The target is the lowest user's; the others keep their distance from it");
        }
    }

    private static boolean settles(ChosenPoint point, ChoiceEntry entry) {
        return entry.scheme() instanceof AgentScheme && warmUpFrames(point.scenarioOf(entry), entry) > 0;
    }

    /** In the cluster that has most. */
    private static long warmUpFrames(Scenario scenario, ChoiceEntry entry) {
        return NodeSettingsFactory.ofClusters(scenario, entry.scheme(), 0)
                        .mapToLong(ProtocolTiming::warmUpNs)
                        .max()
                        .orElseThrow()
                / scenario.frame().durationNs();
    }

    private void add(String opening, Predicate<ChoiceEntry> holds) {
        add(opening, holds, entry -> "");
    }

    private void add(String opening, Predicate<ChoiceEntry> holds, Function<ChoiceEntry, String> detail) {
        List<String> names = points.stream()
                .flatMap(point -> point.entries().stream())
                .filter(holds)
                .map(entry -> entry.name() + detail.apply(entry))
                .distinct()
                .toList();
        if (!names.isEmpty()) {
            lines.add(opening + ": " + String.join(", ", names));
        }
    }
}
