package io.multicell.engine.results;

import io.multicell.engine.sampling.Interval;
import io.multicell.engine.sampling.Proportion;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeRegistry;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a {@link Summary#entry}, fresh or back from JSON. */
public record SummaryEntry(Scheme scheme, Map<String, @Nullable Object> fields) {
    public static SummaryEntry of(SchemeResult result) {
        return new SummaryEntry(result.scheme(), Summary.entry(result));
    }

    public static SummaryEntry of(Map<String, @Nullable Object> fields, SchemeRegistry registry) {
        return new SummaryEntry(registry.get(String.valueOf(fields.get("scheme"))), fields);
    }

    /** Empty if the scheme lacks the metric, as one that is always silent lacks a power. */
    public OptionalDouble value(Metric metric) {
        if (!(fields.get(metric.label().field()) instanceof Number stated)) {
            return OptionalDouble.empty();
        } else if (metric.isErrorRate()) {
            return OptionalDouble.of(errors(metric).value());
        }
        return OptionalDouble.of(
                metric == Metric.MEAN_POWER ? Numbers.dbm(stated.doubleValue()) : stated.doubleValue());
    }

    /** Over placements. Empty if there were too few. */
    public Optional<Interval> interval(Metric metric) {
        String stem = metric.intervalStem();
        return fields.get(stem + "_low") == null
                ? Optional.empty()
                : Optional.of(new Interval(number(stem + "_low"), number(stem + "_high")));
    }

    /** The counts behind an error rate. */
    public Proportion errors(Metric metric) {
        return new Proportion((long) number(metric.errorsField()), (long) number(metric.trialsField()));
    }

    public boolean isAlwaysSilent() {
        return value(Metric.MEDIAN_POWER).isEmpty();
    }

    /** The share of symbols. */
    public double targetMet() {
        return number("target_met");
    }

    /** The share of users' frames that count in the rates by a symbol-level fallback's margin. */
    public double rateFromMargin() {
        return numberOrZero("rate_from_margin");
    }

    /** Over the base-station frames that backed off. */
    public double meanBackOffDb() {
        return number("back_off_db_mean");
    }

    public double leadMs() {
        return number("lead_ms");
    }

    /** Of base-station frames. NaN if the release that stored the entry did not count the event. */
    public double share(StationEvent event) {
        return fields.get(event.label()) instanceof Number share ? share.doubleValue() : Double.NaN;
    }

    /**
     * Payload of reports, decisions and peer messages on the backhaul. One-off traffic would make it depend on the number of
     * frames.
     */
    public double bitsPerFrame() {
        Map<?, ?> byKind = (Map<?, ?>) Objects.requireNonNull(fields.get("payload_bits"));
        double bits = Stream.of("csi", "symbols", "decision", "peer")
                .mapToDouble(kind -> ((Number) Objects.requireNonNull(byKind.get(kind))).doubleValue())
                .sum();
        return (bits - numberOrZero("on_site_payload_bits")) / number("frames");
    }

    /** The same within sites, which is no backhaul. */
    public double onSiteBitsPerFrame() {
        return numberOrZero("on_site_payload_bits") / number("frames");
    }

    /** Of whole messages. */
    public double onSiteBps() {
        return numberOrZero("on_site_bit_s");
    }

    public boolean sendsOnSite() {
        return onSiteBps() > 0;
    }

    /** Whether the scheme offers some link or shared link more than its capacity. */
    public boolean overloadsLink() {
        return part("busiest_link", "share_of_capacity") > 1 || overloadsSharedLink();
    }

    public boolean overloadsSharedLink() {
        return part("busiest_shared_link", "share_of_capacity") > 1;
    }

    /** A number within a field such as {@code busiest_site}. It is 0 if the release that stored the entry lacks it. */
    public double part(String field, String part) {
        return fields.get(field) instanceof Map<?, ?> parts && parts.get(part) instanceof Number value
                ? value.doubleValue()
                : 0;
    }

    /** For a field that may be null, or that earlier releases lack. */
    private double numberOrZero(String field) {
        return fields.get(field) instanceof Number value ? value.doubleValue() : 0;
    }

    private double number(String field) {
        return ((Number) Objects.requireNonNull(fields.get(field))).doubleValue();
    }
}
