package io.multicell.engine.results;

import static io.multicell.engine.results.Numbers.rounded;

import io.multicell.backhaul.meter.Tally;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.results.BusiestLink.LinkLoad;
import io.multicell.engine.sampling.Bootstrap;
import io.multicell.engine.sampling.Interval;
import io.multicell.engine.sampling.Proportion;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The content of summary.json. */
public final class Summary {
    static final int FORMAT = 1;

    private Summary() {}

    static Map<String, Object> of(List<SchemeResult> schemes) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("format", FORMAT);
        summary.put("schemes", schemes.stream().map(Summary::entry).toList());
        return summary;
    }

    /** One scheme's fields, in order. */
    public static Map<String, @Nullable Object> entry(SchemeResult result) {
        Map<String, @Nullable Object> entry = new LinkedHashMap<>();
        entry.put("scheme", result.scheme().name());
        entry.put("frames", result.frames());
        put(entry, Metric.MEDIAN_POWER, result);
        entry.put("power_dbm_p95", orNull(result.powerDbm().quantile(0.95)));
        entry.put(Metric.MEAN_POWER.label().field(), orNull(result.meanPowerW()));
        entry.put(
                "bs_power_w_mean",
                Arrays.stream(result.meanStationPowerW())
                        .mapToObj(Numbers::rounded)
                        .toList());
        // The field ser is put early so that it keeps its place before the interval over symbols.
        entry.put("ser", rounded(result.ser().value()));
        entry.put("ser_low", rounded(result.ser().low()));
        entry.put("ser_high", rounded(result.ser().high()));
        put(entry, Metric.SER, result);
        entry.put("target_met", rounded(result.targetMet()));
        for (StationEvent event : StationEvent.values()) {
            entry.put(event.label(), rounded(result.share(event)));
        }
        entry.put("back_off_db_mean", rounded(result.meanBackOffDb()));
        entry.put("scaled_down", rounded(result.scaledDown()));
        entry.put("solver_failures", result.solverFailures());
        entry.put("infeasible_solves", result.infeasibleSolves());
        entry.put("inexact_solves", result.inexactSolves());
        entry.put("lead_ms", Numbers.milliseconds(result.leadNs()));
        entry.put("paper_bits_per_frame", result.paperBitsPerFrame());
        entry.put("payload_bits", byKind(result.traffic(), Tally::payloadBits));
        entry.put("message_bytes", result.traffic().messageBytes());
        entry.put("message_bytes_by_kind", byKind(result.traffic(), Tally::messageBytes));
        Map<String, Long> messages = new LinkedHashMap<>();
        LinksCsv.ACCOUNT.forEach(
                count -> messages.put(count.name(), result.traffic().messages(count.of())));
        entry.put("messages", messages);
        entry.put("backhaul_bit_s", rounded(result.linkUse().backhaulBitsPerSecond()));
        entry.put("backhaul_load_bit_s", rounded(result.backhaulLoadBps()));
        entry.put("payload_bit_s", rounded(result.linkUse().payloadBitsPerSecond()));
        entry.put("busiest_link", busiestLink(BusiestLink.of(result)));
        // Metrics with no place above come last, so that the earlier columns of sweep.csv keep theirs.
        for (Metric metric : Metric.values()) {
            if (!entry.containsKey(metric.label().field())) {
                put(entry, metric, result);
            }
        }
        entry.put("rate_from_margin", orNull(result.rateFromMargin()));
        entry.put("feasible", rounded(result.feasible()));
        entry.put("power_dbm_median_feasible", orNull(result.feasiblePowerDbm().median()));
        entry.put("on_site_bit_s", rounded(result.linkUse().onSiteBitsPerSecond()));
        entry.put("throughput_bit_s", orNull(result.cellThroughputBps()));
        entry.put("on_site_payload_bits", result.linkUse().onSitePayloadBits());
        entry.put("busiest_site", busiestSite(BusiestSite.of(result)));
        entry.put("busiest_shared_link", busiestLink(BusiestLink.ofShared(result)));
        return entry;
    }

    private static void put(Map<String, @Nullable Object> entry, Metric metric, SchemeResult result) {
        entry.put(metric.label().field(), orNull(result.value(metric)));
        putEnds(entry, metric.intervalStem(), result.bootstrap(metric).map(Bootstrap::interval));
        if (metric.isErrorRate()) {
            Proportion errors = result.errors(metric);
            entry.put(metric.errorsField(), errors.count());
            entry.put(metric.trialsField(), errors.trials());
        }
    }

    private static Map<String, @Nullable Object> busiestLink(Optional<BusiestLink> busiest) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("link", busiest.map(BusiestLink::name).orElse(null));
        putLoad(fields, "up", busiest.map(BusiestLink::up));
        putLoad(fields, "down", busiest.map(BusiestLink::down));
        fields.put("share_of_capacity", rounded(busiest.map(BusiestLink::share).orElse(0.0)));
        return fields;
    }

    private static Map<String, @Nullable Object> busiestSite(Optional<BusiestSite> busiest) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("site", busiest.map(site -> site.site().toString()).orElse(null));
        fields.put("up_bit_s", rounded(busiest.map(BusiestSite::upBps).orElse(0.0)));
        fields.put("down_bit_s", rounded(busiest.map(BusiestSite::downBps).orElse(0.0)));
        return fields;
    }

    private static void putLoad(Map<String, @Nullable Object> fields, String direction, Optional<LinkLoad> load) {
        fields.put(direction + "_bit_s", rounded(load.map(LinkLoad::loadBps).orElse(0.0)));
        OptionalLong capacityBps = load.map(LinkLoad::capacityBps).orElse(OptionalLong.empty());
        fields.put(direction + "_capacity_bit_s", capacityBps.isPresent() ? capacityBps.getAsLong() : null);
    }

    private static void putEnds(Map<String, @Nullable Object> entry, String stem, Optional<Interval> interval) {
        entry.put(stem + "_low", interval.map(ends -> rounded(ends.low())).orElse(null));
        entry.put(stem + "_high", interval.map(ends -> rounded(ends.high())).orElse(null));
    }

    private static Map<String, Long> byKind(Traffic traffic, ToLongFunction<Tally> amount) {
        Map<String, Long> kinds = new LinkedHashMap<>();
        Traffic.KINDS.forEach(kind -> kinds.put(Traffic.label(kind), amount.applyAsLong(traffic.of(kind))));
        return kinds;
    }

    private static @Nullable BigDecimal orNull(OptionalDouble value) {
        return value.isPresent() ? rounded(value.getAsDouble()) : null;
    }
}
