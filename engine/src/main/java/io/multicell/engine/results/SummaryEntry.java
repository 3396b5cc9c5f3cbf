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

    public double number(String field) {
        return ((Number) Objects.requireNonNull(fields.get(field))).doubleValue();
    }

    /** Of base-station frames. NaN if the release that stored the entry did not count the event. */
    public double share(StationEvent event) {
        return fields.get(event.label()) instanceof Number share ? share.doubleValue() : Double.NaN;
    }

    /** The median. Empty if the scheme was always silent. */
    public OptionalDouble powerDbm() {
        return fields.get("power_dbm_median") instanceof Number dbm
                ? OptionalDouble.of(dbm.doubleValue())
                : OptionalDouble.empty();
    }

    /** The mean of watts, in dBm. */
    public OptionalDouble meanPowerDbm() {
        return fields.get("power_w_mean") instanceof Number watts
                ? OptionalDouble.of(Numbers.dbm(watts.doubleValue()))
                : OptionalDouble.empty();
    }

    /** Of the median. Like the SER's, it is over placements, and empty if there were too few. */
    public Optional<Interval> powerInterval() {
        return interval("power_dbm_median");
    }

    public Optional<Interval> serInterval() {
        return interval("ser_drops");
    }

    public Proportion ser() {
        return new Proportion((long) number("symbol_errors"), (long) number("symbols"));
    }

    /** Payload of reports, decisions and peer messages. One-off traffic would make it depend on the number of frames. */
    public double bitsPerFrame() {
        Map<?, ?> byKind = (Map<?, ?>) Objects.requireNonNull(fields.get("payload_bits"));
        double bits = Stream.of("csi", "symbols", "decision", "peer")
                .mapToDouble(kind -> ((Number) Objects.requireNonNull(byKind.get(kind))).doubleValue())
                .sum();
        return bits / number("frames");
    }

    /** Whether the scheme offers some link more than its capacity. */
    public boolean overloadsLink() {
        return fields.get("busiest_link") instanceof Map<?, ?> link
                && link.get("share_of_capacity") instanceof Number share
                && share.doubleValue() > 1;
    }

    /** From the fields STEM_low and STEM_high. */
    public Optional<Interval> interval(String stem) {
        return fields.get(stem + "_low") == null
                ? Optional.empty()
                : Optional.of(new Interval(number(stem + "_low"), number(stem + "_high")));
    }
}
