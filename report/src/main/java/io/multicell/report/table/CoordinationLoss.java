package io.multicell.report.table;

import io.multicell.engine.results.StationEvent;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.scheme.AgentScheme;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** How tables and sentences tell of base stations that fell back, were cut off, or followed a partial decision. */
public final class CoordinationLoss {
    private static final String NOT_COUNTED = "but for that no agent counts as fallen back or cut off";
    private static final String UNFINISHED = "transmitted before its exchanges were over";

    private CoordinationLoss() {}

    public static String cell(SummaryEntry entry, StationEvent event) {
        return Double.isNaN(entry.share(event)) ? "-" : NumberText.percent(entry.share(event));
    }

    /** With a space before it, or empty if every decision was whole and no agent missed a message. */
    public static String sentence(String subject, SummaryEntry entry) {
        List<String> parts = new ArrayList<>();
        addPart(parts, "fell back", entry, StationEvent.FALLBACK);
        addPart(parts, "was cut off from the other cells", entry, StationEvent.CUT_OFF);
        addPart(parts, "followed a partial decision", entry, StationEvent.PARTIAL);
        return (parts.isEmpty() ? "" : " " + subject + " " + String.join(" and ", parts) + " of base-station frames.")
                + ofAgents(entry).stream()
                        .map(loss -> " " + subject + " " + loss + ".")
                        .collect(Collectors.joining());
    }

    /** Agents follow no decisions, so they are never counted as cut off, however little they hear. */
    static List<String> ofAgents(SummaryEntry entry) {
        List<String> lines = new ArrayList<>();
        agentsShare(entry, "dropped")
                .ifPresent(
                        share -> lines.add("lost " + NumberText.percent(share) + " of its messages, " + NOT_COUNTED));
        agentsShare(entry, "late")
                .ifPresent(share -> lines.add(UNFINISHED + ": " + NumberText.percent(share)
                        + " of its messages were late; it needs a longer lead, faster links or fewer exchanges"));
        return lines;
    }

    /** The same for a sweep, which has the shares in its file. */
    static List<String> ofAgentsAtSomePoints(SummaryEntry entry) {
        List<String> lines = new ArrayList<>();
        agentsShare(entry, "dropped")
                .ifPresent(any -> lines.add("lost messages, " + NOT_COUNTED + "; see messages.dropped in sweep.csv"));
        agentsShare(entry, "late").ifPresent(any -> lines.add(UNFINISHED + "; see messages.late in sweep.csv"));
        return lines;
    }

    /** Of agents' messages, those with this fate. Empty if there are none. */
    private static Optional<Double> agentsShare(SummaryEntry entry, String fate) {
        if (entry.scheme() instanceof AgentScheme
                && entry.fields().get("messages") instanceof Map<?, ?> messages
                && messages.get("sent") instanceof Number sent
                && messages.get("duplicated") instanceof Number copies
                && messages.get(fate) instanceof Number count
                && count.longValue() > 0) {
            return Optional.of(count.doubleValue() / (sent.doubleValue() + copies.doubleValue()));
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
