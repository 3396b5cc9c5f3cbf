package io.multicell.report.table;

import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.engine.choice.ChoiceEntry;
import io.multicell.engine.choice.ChosenPoint;
import io.multicell.engine.choice.Criteria;
import io.multicell.engine.choice.EarlyStop;
import io.multicell.engine.results.Metric;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A choice's answer at one point, in sentences. */
public final class ChoiceAnswer {
    private ChoiceAnswer() {}

    /** The scheme to run and its figures, or that there is none. */
    public static String verdict(ChosenPoint point, Criteria criteria) {
        String limit = limit(criteria);
        Long mostBps = criteria.maxBackhaulBps();
        String backhaul = mostBps == null ? "" : " within " + NumberText.rate((double) mostBps) + " of backhaul";
        if (point.chosen().isPresent()) {
            ChoiceEntry chosen = point.chosen().get();
            return "Run " + chosen.name() + " with " + settings(chosen) + ": it meets " + limit + backhaul + ", with "
                    + figures(chosen, criteria) + ".";
        } else if (point.nearest().isEmpty()) {
            ChoiceEntry least = Collections.min(point.entries(), Comparator.comparingDouble(ChoiceEntry::backhaulBps));
            return "No scheme meets " + limit + backhaul + ". The nearest is " + least.name() + ", which needs "
                    + NumberText.rate(least.backhaulBps())
                    + (least.summary().overloadsLink() ? " and overloads a link." : ".");
        }
        ChoiceEntry nearest = point.nearest().get();
        long trials = nearest.summary().errors(criteria.limited()).trials();
        return "No scheme meets " + limit + backhaul
                + (criteria.canBeShownBy(trials)
                        ? ""
                        : " as far as " + NumberText.whole((double) trials) + " "
                                + criteria.limited().label().unit() + "s can show")
                + ". The nearest is " + nearest.name() + " at " + settings(nearest) + ", with "
                + figures(nearest, criteria) + ".";
    }

    /** The winner's ties and its lead over the next. Empty if there is no winner. */
    public static String standing(ChosenPoint point) {
        if (point.chosen().isEmpty()) {
            return "";
        }
        String chosen = point.chosen().get().name();
        String winner = point.best().get(0);
        List<String> sentences = new ArrayList<>();
        List<ChoiceEntry> ranked = point.entries().stream()
                .filter(entry -> entry.gapDb().isPresent())
                .toList();
        if (point.best().size() > 1) {
            sentences.add("It is tied in power with "
                    + point.best().stream().filter(name -> !name.equals(chosen)).collect(Collectors.joining(", "))
                    + (point.best().size() == 2
                            ? ", which needs no less backhaul."
                            : ", none of which needs less backhaul."));
        }
        String subject = winner.equals(chosen) ? "It" : "The least power is that of " + winner + ", which";
        if (ranked.size() > 1) {
            ChoiceEntry next = ranked.get(1);
            String beyondTies = ranked.stream()
                    .filter(entry ->
                            point.best().contains(next.name()) && !point.best().contains(entry.name()))
                    .findFirst()
                    .map(entry -> ", and the first that is not tied, " + lead(entry))
                    .orElse("");
            sentences.add(subject + " leads the next, " + lead(next) + beyondTies + ".");
        } else {
            sentences.add(point.entries().size() == 1 ? "No other scheme was tried." : "No other scheme does.");
        }
        return String.join(" ", sentences)
                + CoordinationLoss.sentence(chosen, point.chosen().get().summary());
    }

    /** What an answer depends on most. */
    public static String assumptions(Scenario scenario) {
        List<String> parts = new ArrayList<>();
        parts.add("a " + Names.word(scenario.topology()) + " with " + links(scenario));
        if (scenario.channel() instanceof Scenario.ModelChannel model) {
            parts.add("users at " + Quantity.SPEED.format(model.speedMps()));
            parts.add(propagation(model));
        } else {
            parts.add("the trace's channels");
        }
        if (scenario.ofdm().isWide()) {
            parts.add(scenario.ofdm().subcarriers() + " subcarriers in subbands of "
                    + scenario.ofdm().subbands().width());
        }
        parts.add("a CSI error of " + Quantity.FRACTION.format(scenario.csi().error()));
        double phaseDeg = scenario.radio().phaseErrorDeg();
        return "This assumes " + String.join(", ", parts) + " and "
                + (phaseDeg == 0 ? "sites locked in phase" : "a phase error of " + Quantity.ANGLE.format(phaseDeg))
                + ".";
    }

    private static String links(Scenario scenario) {
        if (!ScenarioWriter.linkTraces(scenario).isEmpty()) {
            return "the measured links of its link trace";
        }
        BaseLinks base = scenario.links();
        String changes =
                base.overrides().isEmpty() && scenario.faults().isEmpty() ? "" : ", before overrides and faults";
        boolean onSite = !base.onSite().isEmpty();
        if (onSite && scenario.graph().links().stream().allMatch(base::isOnSite)) {
            return "ideal links within one site" + changes;
        }
        LinkConditions links = base.common();
        return (links.delayNs() == 0 ? "no delay" : "a one-way delay of " + Quantity.TIME.format(links.delayNs()))
                + (links.loss() == 0 ? "" : " and a loss of " + Quantity.PERCENTAGE.format(links.loss()))
                + (links.rateBps() == LinkConditions.UNLIMITED
                        ? ""
                        : " at " + NumberText.rate((double) links.rateBps()))
                + (onSite ? " between sites" : "")
                + changes;
    }

    private static String propagation(Scenario.ModelChannel model) {
        return switch (model.kind()) {
            case SIMPLE -> {
                Double riceDb = model.riceFactorDb();
                yield riceDb == null ? "Rayleigh fading" : "a Rice factor of " + Quantity.DECIBELS.format(riceDb);
            }
            case UMA -> "the urban macro model of TR 38.901";
            case UMI -> "the urban micro model of TR 38.901";
        };
    }

    /** How a scheme stands against the criteria, in a word or two. */
    public static String status(ChoiceEntry entry, ChosenPoint point) {
        if (!entry.fitsBackhaul()) {
            return entry.summary().overloadsLink() ? "overloads" : "backhaul";
        } else if (point.best().contains(entry.name())) {
            return point.best().size() == 1 ? "best" : "tied";
        }
        return entry.meets() ? "meets" : "misses";
    }

    /** Which schemes were not tuned in full or in the usual way, and what racing saved. A line each. */
    public static List<String> remarks(ChosenPoint point) {
        List<String> lines = new ArrayList<>();
        for (EarlyStop stop : EarlyStop.values()) {
            String why = switch (stop) {
                case BEATEN -> "clearly beaten, so fuller tuning might narrow the gap";
                case MISSES -> "clearly over the limit";
                case BACKHAUL -> "over --max-backhaul or a link's capacity";
            };
            remark(
                    lines,
                    point,
                    "Stopped early as " + why,
                    entry -> entry.stop().equals(Optional.of(stop)),
                    entry -> " (" + entry.tuningDrops() + " drops)");
        }
        remark(
                lines,
                point,
                "Confirmed on fewer drops, so the power does not compare",
                entry -> entry.confirmingDrops() < point.choice().drops(),
                entry -> " (" + entry.confirmingDrops() + ")");
        remark(
                lines,
                point,
                "Target raised on the confirming drops, which flatters the SER a little",
                ChoiceEntry::raised,
                entry -> "");
        remark(
                lines,
                point,
                "Met the limit only when confirmed, perhaps with more power than it needs",
                entry -> entry.meets() && !entry.passedTuning(),
                entry -> "");
        remark(
                lines,
                point,
                "No setting passed in tuning, and another might miss by less",
                entry -> !entry.meets() && !entry.passedTuning() && entry.stop().isEmpty(),
                entry -> "");
        if (point.entries().stream().anyMatch(ChoiceEntry::targetsDiffer)) {
            lines.add("The target is the lowest user's; the others keep their distance from it");
        }
        lines.add("Racing played " + NumberText.whole((double) point.choice().framesPlayed())
                + " frames; the same settings on all drops are "
                + NumberText.whole((double) point.choice().framesWithoutRacing()));
        return lines;
    }

    /** As in "an SER of 1%". */
    static String limit(Criteria criteria) {
        return MetricText.phrase(criteria.limited(), Quantity.PERCENTAGE.format(criteria.limit()));
    }

    /** The error rate that is limited. */
    public static String errorRate(ChoiceEntry entry, Criteria criteria) {
        return NumberText.errorPercent(
                entry.summary().errors(criteria.limited()).value());
    }

    /** The upper end of its interval. */
    public static Optional<String> errorRateUpTo(ChoiceEntry entry, Criteria criteria) {
        return entry.summary().interval(criteria.limited()).map(ends -> NumberText.errorPercent(ends.high()));
    }

    public static String settings(ChoiceEntry entry) {
        return (entry.targetsDiffer() ? "a lowest target of " : "a target of ") + NumberText.plain(entry.sinrDb())
                + " dB"
                + (entry.eta().isPresent()
                        ? " and eta " + NumberText.plain(entry.eta().getAsDouble())
                        : "");
    }

    private static void remark(
            List<String> lines,
            ChosenPoint point,
            String opening,
            Predicate<ChoiceEntry> holds,
            Function<ChoiceEntry, String> detail) {
        List<String> names = point.entries().stream()
                .filter(holds)
                .map(entry -> entry.name() + detail.apply(entry))
                .toList();
        if (!names.isEmpty()) {
            lines.add(opening + ": " + String.join(", ", names));
        }
    }

    private static String figures(ChoiceEntry entry, Criteria criteria) {
        Metric ranked = criteria.ranked();
        return (entry.summary().isAlwaysSilent()
                        ? "no power"
                        : MetricText.phrase(ranked, MetricText.cell(ranked, entry.summary())))
                + ", " + MetricText.phrase(criteria.limited(), errorRate(entry, criteria))
                + errorRateUpTo(entry, criteria)
                        .map(high -> " (up to " + high + ")")
                        .orElse("")
                + " and " + (entry.backhaulBps() == 0 ? "no" : NumberText.rate(entry.backhaulBps()) + " of")
                + " backhaul"
                + (entry.summary().sendsOnSite()
                        ? " (" + NumberText.rate(entry.summary().onSiteBps()) + " on site)"
                        : "");
    }

    private static String lead(ChoiceEntry over) {
        return over.name() + ", by " + NumberText.power(over.gapDb()) + " dB"
                + over.gapInterval()
                        .map(ends -> " (95% interval " + NumberText.span(ends) + ")")
                        .orElse("");
    }
}
