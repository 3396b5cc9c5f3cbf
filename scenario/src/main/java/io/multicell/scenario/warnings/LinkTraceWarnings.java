package io.multicell.scenario.warnings;

import static io.multicell.input.Quantity.PERCENTAGE;
import static io.multicell.input.Quantity.TIME;

import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.TraceTotals;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** How much of each link trace the drops play, and where that part is unlike the whole. */
public final class LinkTraceWarnings {
    /** A part's mean is far from the whole's if they differ by more than this share of the whole's. */
    private static final double FAR = 0.25;
    /** More traces than these are counted, and not named. */
    private static final int MOST_NAMED = 3;

    /** A mean of a trace's conditions. */
    public enum Mean {
        DELAY(TraceTotals::delayNs, TIME, 100_000),
        RATE(TraceTotals::rateBps, Quantity.RATE, 0),
        LOSS(TraceTotals::loss, PERCENTAGE, 0.001);

        @SuppressWarnings("ImmutableEnumChecker") // It is a method of a record.
        private final Function<TraceTotals, OptionalDouble> mean;

        @SuppressWarnings("ImmutableEnumChecker") // A quantity does not change once it is declared.
        private final Quantity quantity;

        private final double negligible;

        Mean(Function<TraceTotals, OptionalDouble> mean, Quantity quantity, double negligible) {
            this.mean = mean;
            this.quantity = quantity;
            this.negligible = negligible;
        }

        public OptionalDouble of(TraceTotals totals) {
            return mean.apply(totals);
        }

        /** To three digits, with its unit. */
        public String format(double value) {
            return rounded(quantity, value);
        }

        public String word() {
            return Names.word(this);
        }
    }

    /**
     * @param key names the trace, since its file has another name among the results
     * @param playedNs how much of it some drop played
     * @param part the totals of all drops
     */
    private record Played(String key, LinkTrace trace, int drops, long firstNs, long playedNs, TraceTotals part) {
        static Played of(String key, LinkTrace trace, Scenario scenario) {
            long dropNs = scenario.frames() * scenario.frame().durationNs();
            long[] startsNs = IntStream.range(0, scenario.drops())
                    .mapToLong(drop -> scenario.linksInDrop(drop).startNs(trace))
                    .toArray();
            long firstNs = startsNs[0];
            Arrays.sort(startsNs);
            long playedNs = 0;
            TraceTotals part = TraceTotals.NONE;
            for (int i = 0; i < startsNs.length; i++) {
                long nextNs = i + 1 < startsNs.length ? startsNs[i + 1] : startsNs[0] + trace.periodNs();
                playedNs += Math.min(dropNs, nextNs - startsNs[i]);
                part = part.plus(trace.totals(startsNs[i], dropNs));
            }
            return new Played(key, trace, startsNs.length, firstNs, playedNs, part);
        }

        double share() {
            return (double) playedNs / trace.periodNs();
        }

        String describe() {
            String length = rounded(TIME, (double) trace.periodNs());
            if (playedNs == trace.periodNs()) {
                return "all " + length + " of " + key;
            }
            return percent(share()) + " of " + key + " (" + rounded(TIME, (double) playedNs) + " of " + length + ", "
                    + where() + ")";
        }

        private String where() {
            if (!trace.settings().spread()) {
                return "from " + TIME.format(firstNs);
            }
            return drops > 1 ? "spread over it" : "from " + rounded(TIME, (double) firstNs);
        }

        List<String> differences() {
            TraceTotals whole = trace.totals(0, trace.periodNs());
            List<String> far = new ArrayList<>();
            for (Mean mean : Mean.values()) {
                double seen = mean.of(part).orElse(Double.NaN);
                double all = mean.of(whole).orElse(Double.NaN);
                if (Math.abs(seen - all) > Math.max(FAR * all, mean.negligible)) {
                    far.add("its " + mean.word() + " is " + mean.format(seen) + " against " + mean.format(all));
                }
            }
            return far;
        }

        String remedy() {
            if (trace.settings().spread()) {
                return "raise drops";
            }
            return key + "_start=spread" + (drops > 1 ? "" : ", with more drops,") + " samples all of it";
        }
    }

    private LinkTraceWarnings() {}

    static List<String> of(Scenario scenario) {
        List<Played> played = played(scenario);
        if (played.isEmpty()) {
            return List.of();
        }
        List<String> unlike = new ArrayList<>();
        for (Played one : played) {
            List<String> far = one.differences();
            if (!far.isEmpty()) {
                unlike.add("The played part of " + one.key + " is unlike the whole: " + String.join(", and ", far)
                        + "; " + one.remedy());
            }
        }
        List<String> lines = new ArrayList<>(List.of("The drops played " + shares(played)));
        lines.addAll(unlike.subList(0, Math.min(MOST_NAMED, unlike.size())));
        if (unlike.size() > MOST_NAMED) {
            lines.add("The same holds for " + Names.count(unlike.size() - MOST_NAMED, "more trace", "more traces"));
        }
        return lines;
    }

    /** Each trace that some link follows, once. */
    private static List<Played> played(Scenario scenario) {
        Map<String, LinkTrace> traces = ScenarioWriter.linkTraces(scenario);
        if (traces.isEmpty()) {
            return List.of();
        }
        Set<LinkTrace> followed = new HashSet<>();
        scenario.graph()
                .links()
                .forEach(link -> followed.add(scenario.links().of(link).trace()));
        List<Played> played = new ArrayList<>();
        traces.forEach((key, trace) -> {
            if (followed.remove(trace)) {
                played.add(Played.of(key, trace, scenario));
            }
        });
        return played;
    }

    private static String shares(List<Played> played) {
        if (played.size() <= MOST_NAMED) {
            return String.join(", and ", played.stream().map(Played::describe).toList());
        }
        double least = played.stream().mapToDouble(Played::share).min().orElseThrow();
        return (least == 1 ? "all" : "at least " + percent(least)) + " of each of the " + played.size()
                + " link traces";
    }

    private static String percent(double share) {
        return rounded(PERCENTAGE, share);
    }

    private static String rounded(Quantity quantity, double value) {
        return quantity.format(new BigDecimal(value).round(new MathContext(3)).doubleValue());
    }
}
