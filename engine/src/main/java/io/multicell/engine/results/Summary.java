package io.multicell.engine.results;

import static io.multicell.engine.results.Numbers.rounded;

import io.multicell.backhaul.meter.Tally;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.engine.sampling.Interval;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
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
        entry.put("power_dbm_median", orNull(result.medianPowerDbm()));
        putEnds(entry, "power_dbm_median", result.medianPowerInterval());
        entry.put("power_dbm_p95", orNull(result.powerDbmP95()));
        entry.put("power_w_mean", orNull(result.meanPowerW()));
        entry.put(
                "bs_power_w_mean",
                Arrays.stream(result.meanStationPowerW())
                        .mapToObj(Numbers::rounded)
                        .toList());
        entry.put("ser", rounded(result.ser().value()));
        entry.put("ser_low", rounded(result.ser().low()));
        entry.put("ser_high", rounded(result.ser().high()));
        putEnds(entry, "ser_drops", result.serInterval());
        entry.put("symbol_errors", result.ser().count());
        entry.put("symbols", result.ser().trials());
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
        return entry;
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
