package io.multicell.report.table;

import io.multicell.backhaul.link.Topology;
import io.multicell.engine.choice.ChoiceEntry;
import io.multicell.engine.choice.ChosenPoint;
import io.multicell.engine.choice.Criteria;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.sampling.Interval;
import io.multicell.input.Quantity;
import io.multicell.scenario.Scenario;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A choice's answer at one point, in sentences. */
public final class ChoiceAnswer {
    /** A saving under this share of what base stations may spend is shown beside that. */
    private static final double SLIGHT_SAVING = 0.01;

    private final ChosenPoint point;
    private final Criteria criteria;

    private ChoiceAnswer(ChosenPoint point, Criteria criteria) {
        this.point = point;
        this.criteria = criteria;
    }

    /**
     * What to run, what it gains on sending nothing, what its busiest link must carry, and what may overturn it. Where
     * there is nothing to run: that, the nearest, and the assumptions.
     */
    public static List<String> sentences(ChosenPoint point, Criteria criteria) {
        ChoiceAnswer answer = new ChoiceAnswer(point, criteria);
        return point.chosen()
                .map(chosen -> List.of(
                        answer.whatToRun(chosen),
                        answer.gain(chosen),
                        answer.load(chosen),
                        ChoiceAssumptions.weakest(point, chosen)))
                .orElseGet(() -> List.of(answer.none(), ChoiceAssumptions.all(point.scenario())));
    }

    /** How a scheme stands against the criteria, in a word. */
    public static String status(ChoiceEntry entry, ChosenPoint point, Criteria criteria) {
        if (!entry.fitsBackhaul()) {
            return entry.summary().overloadsLink() ? "overloads" : "backhaul";
        } else if (point.best().contains(entry.name())) {
            return point.best().size() == 1 ? "best" : "tied";
        } else if (criteria.maximises()) {
            return "behind";
        }
        return entry.meets() ? "meets" : "misses";
    }

    /** As in "an SER of 1%", or "the highest fair rate". */
    static String aim(Criteria criteria) {
        return criteria.maximises()
                ? "the highest " + name(criteria.ranked())
                : MetricText.phrase(criteria.limited(), Quantity.PERCENTAGE.format(criteria.limit()));
    }

    /** The error rate that is limited. */
    public static String errorRate(ChoiceEntry entry, Criteria criteria) {
        return NumberText.errorPercent(
                entry.summary().errors(criteria.limited()).value());
    }

    /** The upper end of its interval. */
    static Optional<String> errorRateUpTo(ChoiceEntry entry, Criteria criteria) {
        return entry.summary().interval(criteria.limited()).map(ends -> NumberText.errorPercent(ends.high()));
    }

    /** What was tuned. Empty if nothing was. */
    public static String settings(ChoiceEntry entry, Criteria criteria) {
        List<String> parts = new ArrayList<>();
        if (!criteria.maximises()) {
            parts.add((entry.targetsDiffer() ? "a lowest target of " : "a target of ")
                    + NumberText.plain(entry.sinrDb()) + " dB");
            entry.eta().ifPresent(eta -> parts.add("eta " + NumberText.plain(eta)));
        }
        entry.tuned().forEach((key, value) -> parts.add(key + "=" + value));
        return inWords(parts);
    }

    /** As in "a, b and c". */
    static String inWords(List<String> parts) {
        int last = parts.size() - 1;
        return last < 1
                ? String.join("", parts)
                : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
    }

    /** In the fuller direction of its busiest link. */
    public static double busiestBps(ChoiceEntry entry) {
        return Math.max(ofBusiestLink(entry, "up_bit_s"), ofBusiestLink(entry, "down_bit_s"));
    }

    /** What a scheme gains on the best that sends nothing, as "12.0%" or "2.60 mW". Empty if they do not compare. */
    public static Optional<String> shortGain(ChosenPoint point, Criteria criteria, ChoiceEntry entry) {
        ChoiceAnswer answer = new ChoiceAnswer(point, criteria);
        return point.bestThatSendsNothing()
                .filter(base -> !base.name().equals(entry.name()) && answer.compares(entry, base))
                .map(base -> criteria.maximises()
                        ? NumberText.tenths(100 * (answer.figure(entry) / answer.figure(base) - 1)) + "%"
                        : NumberText.watts(answer.figure(base) - answer.figure(entry)));
    }

    private String whatToRun(ChoiceEntry chosen) {
        String settings = settings(chosen, criteria);
        String opening = "Run " + chosen.name() + (settings.isEmpty() ? "" : " with " + settings) + ": ";
        if (criteria.maximises()) {
            Metric ranked = criteria.ranked();
            return opening + "it gives " + rankedPhrase(chosen)
                    + (chosen.summary().interval(ranked).isPresent()
                            ? " (95% interval " + MetricText.interval(ranked, chosen.summary()) + ")"
                            : "")
                    + withinBackhaul() + ".";
        }
        return opening + "it meets " + aim(criteria) + " (" + errorRate(chosen, criteria)
                + errorRateUpTo(chosen, criteria).map(high -> ", up to " + high).orElse("") + ")" + withinBackhaul()
                + ", with " + power(chosen) + ".";
    }

    private String none() {
        String opening = criteria.maximises()
                ? "No scheme fits" + (criteria.maxBackhaulBps() == null ? " the links" : withinBackhaul())
                : "No scheme meets " + aim(criteria) + withinBackhaul();
        if (criteria.maximises() || point.nearest().isEmpty()) {
            ChoiceEntry least = Collections.min(point.entries(), Comparator.comparingDouble(ChoiceEntry::backhaulBps));
            return opening + ". The nearest is " + least.name() + ", which needs "
                    + NumberText.rate(least.backhaulBps())
                    + (least.summary().overloadsLink() ? " and overloads a link." : ".");
        }
        ChoiceEntry nearest = point.nearest().get();
        long trials = nearest.summary().errors(criteria.limited()).trials();
        return opening
                + (criteria.canBeShownBy(trials)
                        ? ""
                        : " as far as " + NumberText.whole((double) trials) + " "
                                + criteria.limited().label().unit() + "s can show")
                + ". The nearest is " + nearest.name() + " at " + settings(nearest, criteria) + ", with "
                + figures(nearest) + ".";
    }

    private String gain(ChoiceEntry chosen) {
        if (point.bestThatSendsNothing().isEmpty()) {
            return point.entries().stream()
                    .filter(entry -> entry.sendsNothing() && !criteria.maximises())
                    .findFirst()
                    .map(nearest -> "No scheme that sends nothing meets the limit: the nearest, " + nearest.name()
                            + ", has " + MetricText.phrase(criteria.limited(), errorRate(nearest, criteria)) + ".")
                    .orElse("No scheme that sends nothing was compared; to see what coordination gains, add "
                            + (criteria.maximises() ? "wmmse-local" : "slnr") + " to --schemes.");
        }
        ChoiceEntry base = point.bestThatSendsNothing().get();
        if (!chosen.sendsNothing()) {
            String baseline = "The best scheme that sends nothing"
                    + (criteria.maximises() ? "" : " and meets the limit") + " is " + base.name();
            return compares(chosen, base)
                    ? baseline + ", and " + chosen.name() + " " + difference(chosen, base) + "."
                    : baseline + ", but the gain on it is unknown, since " + whyNotCompared(chosen, base) + ".";
        }
        String opening = "It is the best scheme that sends nothing";
        return point.entries().stream()
                .filter(rival -> rival.isRanked() && !rival.sendsNothing() && compares(rival, base))
                .findFirst()
                .map(rival -> opening + "; of those that send, the best is " + rival.name() + ", which "
                        + difference(rival, base) + ".")
                .orElse(opening + ", and none that sends anything can be ranked against it.");
    }

    private boolean compares(ChoiceEntry entry, ChoiceEntry base) {
        return !entry.hasFixedPower() && !base.hasFixedPower() && figure(base) > 0 && figure(entry) >= 0;
    }

    private String whyNotCompared(ChoiceEntry entry, ChoiceEntry base) {
        return entry.hasFixedPower() || base.hasFixedPower()
                ? "the power of " + (base.hasFixedPower() ? base : entry).name() + " does not follow its target"
                : "one of them has no " + name(criteria.ranked());
    }

    /** As in "gains 12.0% (95% interval 9.1 to 15.2) on it". */
    private String difference(ChoiceEntry entry, ChoiceEntry base) {
        double gain = figure(entry) / figure(base) - 1;
        int sign = gain < 0 ? -1 : 1;
        Optional<Interval> ends = entry.gainInterval();
        String share = NumberText.tenths(100 * Math.abs(gain)) + "% ("
                + ends.map(both -> "95% interval " + NumberText.percentSpan(both, sign)
                                + (both.holds(0) ? ", so perhaps by chance" : ""))
                        .orElse("too few placements for an interval")
                + ")";
        if (criteria.maximises()) {
            return (gain < 0 ? "loses " : "gains ") + share + " on it";
        }
        double watts = Math.abs(figure(entry) - figure(base));
        Scenario scenario = point.scenario();
        double mostW = scenario.network().cells() * scenario.radio().maxPowerW();
        return (gain <= 0 ? "saves " : "loses ") + NumberText.watts(watts) + " on it, or " + share
                + (watts < SLIGHT_SAVING * mostW
                        ? ", where the base stations may spend " + NumberText.watts(mostW)
                        : "");
    }

    private String load(ChoiceEntry chosen) {
        Scenario scenario = point.scenarioOf(chosen);
        // Traffic grows with the carrier, and most scenarios emulate only a part of one.
        String carrier = scenario.ofdm().isWide()
                ? "For these " + scenario.ofdm().subcarriers() + " subcarriers "
                : "For this one subcarrier ";
        String onSite = NumberText.rate(chosen.summary().onSiteBps()) + " within all sites together";
        List<String> ties = point.best().stream()
                .filter(name -> !name.equals(chosen.name()))
                .toList();
        String tied = ties.isEmpty()
                ? ""
                : "; " + inWords(ties)
                        + (ties.size() == 1 ? " is tied with it, and needs" : " are tied with it, and need")
                        + " no less";
        if (chosen.backhaulBps() > 0) {
            boolean star = scenario.topology() == Topology.Kind.STAR;
            double share = ofBusiestLink(chosen, "share_of_capacity");
            return carrier + "its busiest link must carry " + NumberText.rate(ofBusiestLink(chosen, "down_bit_s"))
                    + (star ? " down and " : " one way and ") + NumberText.rate(ofBusiestLink(chosen, "up_bit_s"))
                    + (star ? " up" : " the other")
                    + (share > 0 ? " (" + NumberText.percent(share) + " of its capacity)" : "")
                    + siteLoad(chosen.summary()) + sharedLoad(chosen.summary())
                    + (chosen.summary().sendsOnSite() ? ", and it sends " + onSite : "") + tied + ".";
        } else if (chosen.summary().sendsOnSite()) {
            return carrier + "it needs no backhaul, and sends " + onSite + tied + ".";
        }
        return (chosen.sendsNothing() ? "It needs no backhaul" : "It loads no link, since it sends only statistics")
                + (ties.isEmpty() ? "" : ", and is tied with " + inWords(ties)) + ".";
    }

    private String withinBackhaul() {
        Long mostBps = criteria.maxBackhaulBps();
        return mostBps == null ? "" : " within " + NumberText.rate((double) mostBps) + " of backhaul";
    }

    /** Under a limit. */
    private String figures(ChoiceEntry entry) {
        return MetricText.phrase(criteria.limited(), errorRate(entry, criteria))
                + errorRateUpTo(entry, criteria)
                        .map(high -> " (up to " + high + ")")
                        .orElse("")
                + " and " + power(entry);
    }

    private String power(ChoiceEntry entry) {
        return entry.summary().isAlwaysSilent() ? "no power" : rankedPhrase(entry);
    }

    private String rankedPhrase(ChoiceEntry entry) {
        return MetricText.phrase(criteria.ranked(), MetricText.cell(criteria.ranked(), entry.summary()));
    }

    /** What is ranked, and a power in watts. NaN if the scheme lacks it. */
    private double figure(ChoiceEntry entry) {
        double value = entry.summary().value(criteria.ranked()).orElse(Double.NaN);
        return criteria.ranked().isPower() ? StrictMath.pow(10, value / 10 - 3) : value;
    }

    private static String name(Metric metric) {
        return metric.label().title().toLowerCase(Locale.ROOT);
    }

    private static double ofBusiestLink(ChoiceEntry entry, String field) {
        return entry.summary().part("busiest_link", field);
    }

    /** Nothing if it is the busiest link's load over again, as where each site has one link. */
    private static String siteLoad(SummaryEntry entry) {
        double downBps = entry.part("busiest_site", "down_bit_s");
        double upBps = entry.part("busiest_site", "up_bit_s");
        return downBps + upBps <= entry.part("busiest_link", "down_bit_s") + entry.part("busiest_link", "up_bit_s")
                ? ""
                : ", its busiest site " + NumberText.rate(downBps) + " down and " + NumberText.rate(upBps) + " up";
    }

    private static String sharedLoad(SummaryEntry entry) {
        double share = entry.part("busiest_shared_link", "share_of_capacity");
        return share > 0 && entry.fields().get("busiest_shared_link") instanceof Map<?, ?> shared
                ? ", the shared link " + shared.get("link") + " " + NumberText.percent(share) + " of its capacity"
                : "";
    }
}
