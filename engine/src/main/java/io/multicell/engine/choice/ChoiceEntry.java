package io.multicell.engine.choice;

import io.multicell.engine.choice.MaximumRace.Contender;
import io.multicell.engine.results.Numbers;
import io.multicell.engine.results.Summary;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.engine.sampling.Gap;
import io.multicell.engine.sampling.Interval;
import io.multicell.input.Names;
import io.multicell.scheme.Scheme;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One scheme in choice.json: how it was tuned and ranked, and then the summary of its confirming drops. */
public record ChoiceEntry(SummaryEntry summary) {
    /** @param baseline the best scheme that sends nothing, meets the limit, and has a power that follows its target */
    static Map<String, @Nullable Object> fields(
            SchemeInRace one, SchemeInRace winner, Optional<SchemeInRace> baseline) {
        TargetAndEta setting = one.confirmed().setting();
        List<Double> byUser =
                one.confirmed().total().firstEpisode().scenario().radio().sinrDb();
        boolean follows = one.powerFollowsTarget();
        boolean hasGap = one.isRanked() && follows;
        Optional<Interval> gap = hasGap ? one.gapFrom(winner).map(Gap::interval) : Optional.empty();
        double gapDb = one.cost() - winner.cost();
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("scheme", one.scheme.name());
        fields.put("meets", one.meets());
        fields.put("raised", one.isRaised());
        fields.put("sinr_db", Numbers.rounded(setting.sinrDb()));
        fields.put(
                "sinr_db_by_user",
                Set.copyOf(byUser).size() == 1
                        ? null
                        : byUser.stream().map(Numbers::rounded).toList());
        fields.put("eta", setting.eta() == null ? null : Numbers.rounded(setting.eta()));
        fields.put("gap_db", hasGap && Double.isFinite(gapDb) ? Numbers.rounded(gapDb) : null);
        fields.put("gap_db_low", gap.map(ends -> Numbers.rounded(ends.low())).orElse(null));
        fields.put("gap_db_high", gap.map(ends -> Numbers.rounded(ends.high())).orElse(null));
        fields.put("within_backhaul", one.fitsBackhaul());
        fields.put("passed_tuning", one.tuner.passes(one.tuner.best()));
        fields.put("stopped_early", one.stop == null ? null : Names.word(one.stop));
        fields.put("tuning_drops", one.tuner.drops());
        fields.put("confirming_drops", one.confirmed().dropsPlayed());
        fields.put("power_follows_target", one.meets() ? follows : null);
        fields.put("tuned", setting.keys());
        Optional<SchemeInRace> base = baseline.filter(other -> hasGap && Double.isFinite(one.cost() - other.cost()));
        putShare(
                fields,
                "gain",
                base.map(other -> share(one.cost() - other.cost())),
                base.flatMap(one::gapFrom)
                        .map(Gap::interval)
                        .map(db -> new Interval(share(db.low()), share(db.high()))));
        putShare(fields, "shortfall", Optional.empty(), Optional.empty());
        fields.putAll(Summary.entry(one.confirmed().total()));
        return fields;
    }

    /**
     * The same fields where a figure is maximised. No limit can then be missed.
     *
     * @param baseline the best scheme that sends nothing
     */
    static Map<String, @Nullable Object> fields(Contender one, Contender winner, Optional<Contender> baseline) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("scheme", one.scheme.name());
        fields.put("meets", true);
        fields.put("raised", false);
        List.of("sinr_db", "sinr_db_by_user", "eta", "gap_db", "gap_db_low", "gap_db_high")
                .forEach(field -> fields.put(field, null));
        fields.put("within_backhaul", one.fitsBackhaul());
        fields.put("passed_tuning", true);
        fields.put("stopped_early", one.stop == null ? null : Names.word(one.stop));
        fields.put("tuning_drops", one.tuner.drops());
        fields.put("confirming_drops", one.confirmed().drops());
        fields.put("power_follows_target", null);
        fields.put("tuned", one.tuner.bestThatMatter());
        Optional<Contender> base = baseline.filter(other -> other.figure() > 0);
        putShare(
                fields,
                "gain",
                base.map(other -> one.figure() / other.figure() - 1),
                base.flatMap(other -> ratio(one, other)).map(ends -> new Interval(ends.low() - 1, ends.high() - 1)));
        Optional<Contender> first = Optional.of(winner).filter(other -> one.fitsBackhaul() && other.figure() > 0);
        putShare(
                fields,
                "shortfall",
                first.map(other -> 1 - one.figure() / other.figure()),
                first.flatMap(other -> ratio(one, other)).map(ends -> new Interval(1 - ends.high(), 1 - ends.low())));
        fields.putAll(Summary.entry(one.confirmed()));
        return fields;
    }

    /** A ratio of powers, less 1. */
    private static double share(double db) {
        return StrictMath.pow(10, db / 10) - 1;
    }

    private static Optional<Interval> ratio(Contender one, Contender other) {
        return one.bootstrap().flatMap(ours -> other.bootstrap().flatMap(ours::over));
    }

    private static void putShare(
            Map<String, @Nullable Object> fields, String stem, Optional<Double> share, Optional<Interval> interval) {
        fields.put(stem, share.map(Numbers::rounded).orElse(null));
        fields.put(
                stem + "_low", interval.map(ends -> Numbers.rounded(ends.low())).orElse(null));
        fields.put(
                stem + "_high",
                interval.map(ends -> Numbers.rounded(ends.high())).orElse(null));
    }

    public String name() {
        return scheme().name();
    }

    public Scheme scheme() {
        return summary.scheme();
    }

    public boolean meets() {
        return flag("meets");
    }

    public boolean raised() {
        return flag("raised");
    }

    public boolean fitsBackhaul() {
        return flag("within_backhaul");
    }

    public boolean passedTuning() {
        return flag("passed_tuning");
    }

    /** Whether it meets the limit with a power that does not follow its target, and so could not be tuned. */
    public boolean hasFixedPower() {
        return Objects.equals(summary.fields().get("power_follows_target"), false);
    }

    /** Whether it competes: it meets any limit on errors, and the backhaul can carry it. */
    public boolean isRanked() {
        return meets() && fitsBackhaul();
    }

    /** Whether it sends no message at all, on the backhaul or within a site. */
    public boolean sendsNothing() {
        return number("message_bytes") == 0 && backhaulBps() == 0;
    }

    /**
     * The keys that were tuned for it, each with its value as {@code --set} takes it. The target and η under a limit are
     * not among them.
     */
    public Map<String, String> tuned() {
        Map<String, String> tuned = new LinkedHashMap<>();
        if (summary.fields().get("tuned") instanceof Map<?, ?> keys) {
            keys.forEach((key, value) -> tuned.put(String.valueOf(key), String.valueOf(value)));
        }
        return tuned;
    }

    /** Its figure over that of the best scheme that sends nothing, less 1. Empty if there is no such scheme. */
    public OptionalDouble gain() {
        return optional("gain");
    }

    public Optional<Interval> gainInterval() {
        return interval("gain");
    }

    /** 1 less its maximised figure over the winner's. Empty under a limit, and unless it is ranked. */
    public OptionalDouble shortfall() {
        return optional("shortfall");
    }

    public Optional<Interval> shortfallInterval() {
        return interval("shortfall");
    }

    /** The lowest user's target. Only under a limit. */
    public double sinrDb() {
        return number("sinr_db");
    }

    public boolean targetsDiffer() {
        return summary.fields().get("sinr_db_by_user") != null;
    }

    public OptionalDouble eta() {
        return optional("eta");
    }

    /** Empty unless it is ranked by power. */
    public OptionalDouble gapDb() {
        return optional("gap_db");
    }

    public Optional<Interval> gapInterval() {
        return interval("gap_db");
    }

    /** The load, which no fault lowers. A point that an earlier release finished has only what was sent. */
    public double backhaulBps() {
        return optional("backhaul_load_bit_s").orElseGet(() -> number("backhaul_bit_s"));
    }

    public Optional<EarlyStop> stop() {
        return Arrays.stream(EarlyStop.values())
                .filter(stop -> Names.word(stop).equals(summary.fields().get("stopped_early")))
                .findFirst();
    }

    public int tuningDrops() {
        return (int) number("tuning_drops");
    }

    public int confirmingDrops() {
        return (int) number("confirming_drops");
    }

    TargetAndEta setting() {
        return new TargetAndEta(
                (int) Math.round(sinrDb() * TargetAndEta.STEPS_PER_DB),
                eta().isPresent() ? eta().getAsDouble() : null,
                tuned());
    }

    private Optional<Interval> interval(String stem) {
        return optional(stem + "_low").isEmpty()
                ? Optional.empty()
                : Optional.of(new Interval(number(stem + "_low"), number(stem + "_high")));
    }

    private boolean flag(String field) {
        return Objects.equals(summary.fields().get(field), true);
    }

    private double number(String field) {
        return optional(field).orElseThrow();
    }

    private OptionalDouble optional(String field) {
        return summary.fields().get(field) instanceof Number number
                ? OptionalDouble.of(number.doubleValue())
                : OptionalDouble.empty();
    }
}
