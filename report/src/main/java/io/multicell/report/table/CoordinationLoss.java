package io.multicell.report.table;

import io.multicell.engine.results.StationEvent;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.scheme.AgentScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** How tables and sentences tell of base stations that fell back, were cut off, or followed a partial decision. */
public final class CoordinationLoss {
    static final String NOT_COUNTED = "but agents are never counted as fallen back or cut off";

    private CoordinationLoss() {}

    public static String cell(SummaryEntry entry, StationEvent event) {
        return Double.isNaN(entry.share(event)) ? "-" : NumberText.percent(entry.share(event));
    }

    /** With a space before it, or empty if every decision was whole and no agent lost a message. */
    public static String sentence(String subject, SummaryEntry entry) {
        List<String> parts = new ArrayList<>();
        addPart(parts, "fell back", entry, StationEvent.FALLBACK);
        addPart(parts, "was cut off from the other cells", entry, StationEvent.CUT_OFF);
        addPart(parts, "followed a partial decision", entry, StationEvent.PARTIAL);
        return (parts.isEmpty() ? "" : " " + subject + " " + String.join(" and ", parts) + " of base-station frames.")
                + ofAgents(entry).map(loss -> " " + subject + " " + loss + ".").orElse("");
    }

    /** Agents follow no decisions, so they are never counted as cut off, however little they hear. */
    static Optional<String> ofAgents(SummaryEntry entry) {
        if (entry.scheme() instanceof AgentScheme
                && entry.fields().get("messages") instanceof Map<?, ?> messages
                && messages.get("sent") instanceof Number sent
                && messages.get("duplicated") instanceof Number copies
                && messages.get("dropped") instanceof Number dropped
                && dropped.longValue() > 0) {
            double share = dropped.doubleValue() / (sent.doubleValue() + copies.doubleValue());
            return Optional.of("lost " + NumberText.percent(share) + " of its messages, " + NOT_COUNTED);
        }
        return Optional.empty();
    }

    /** A terminal has little room, so cut off and partial get columns only if some row has either. */
    static <T> TextTable<T> withColumns(TextTable<T> table, List<T> rows, Function<T, SummaryEntry> entry) {
        table.column("fell", "back", row -> cell(entry.apply(row), StationEvent.FALLBACK));
        if (rows.stream()
                .map(entry)
                .anyMatch(one -> one.share(StationEvent.CUT_OFF) > 0 || one.share(StationEvent.PARTIAL) > 0)) {
            table.column("cut", "off", row -> cell(entry.apply(row), StationEvent.CUT_OFF))
                    .column("partial", "", row -> cell(entry.apply(row), StationEvent.PARTIAL));
        }
        return table;
    }

    private static void addPart(List<String> parts, String words, SummaryEntry entry, StationEvent event) {
        if (entry.share(event) > 0) {
            parts.add(words + " in " + cell(entry, event));
        }
    }
}
