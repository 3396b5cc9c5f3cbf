package io.multicell.traces.link;

import static io.multicell.input.Quantity.RATE;

import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.OpportunityTrace;
import io.multicell.input.BadInput;
import io.multicell.input.Decimal;
import io.multicell.input.Lines;
import io.multicell.input.Names;
import io.multicell.traces.csv.TableCell;
import java.io.IOException;
import java.util.List;
import java.util.stream.LongStream;

/** Mahimahi's traces: on each line, a millisecond in which one packet may leave. */
final class Mahimahi {
    private static final String IF_DELAYS =
            "if each line is a delay, set trace_columns: [delay_ms] and the time between lines, as in trace_step: 100ms";
    /** No link's delay is likely to be longer. */
    private static final long LONGEST_DELAY_MS = 10_000;

    private final LongStream.Builder instantsNs = LongStream.builder();
    private long count;
    private long firstMs;
    private long lastMs;
    private long lastLine;

    private Mahimahi() {}

    static LinkTraceFiles.Reading read(Lines lines, LinkTrace.SourceFile source) throws IOException {
        Mahimahi file = new Mahimahi();
        LinkTraceFiles.forEachLine(lines, text -> file.add(text, lines.number()));
        if (file.count == 0) {
            throw new BadInput("is empty");
        } else if (file.lastMs == 0) {
            throw new BadInput("line " + file.lastLine
                    + ": the last number of a Mahimahi trace is its period, so it must be above 0");
        }
        LinkTrace trace = new OpportunityTrace(source, file.instantsNs.build().toArray());
        return new LinkTraceFiles.Reading(
                trace,
                "a Mahimahi trace with a mean of "
                        + RATE.format(trace.meanRateBps().orElseThrow()) + LinkTraceFiles.repeating(trace),
                file.mayBeDelays()
                        ? List.of("it is read as a Mahimahi trace, but may be delays; " + IF_DELAYS)
                        : List.of());
    }

    /** Opportunities spread over their period, while steady or sorted delays crowd at its end. A few ones are a usual trace. */
    private boolean mayBeDelays() {
        return count > 1
                && lastMs <= LONGEST_DELAY_MS
                && (firstMs > 1 || (firstMs == 1 && count > 10 * lastMs + 40))
                && firstMs * (count - 1) > 2 * (lastMs - firstMs);
    }

    private void add(String text, long line) {
        // A spreadsheet may quote its only column.
        String number = text.length() > 2 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1)
                : text;
        long ms;
        try {
            // With a comma it is more likely a row of a CSV that has no header.
            if (number.contains(",")) {
                throw new BadInput("needs a whole number; got " + Names.quote(text));
            }
            ms = Decimal.whole(number, 0, LinkTraceFiles.MAX_TIME_MS);
        } catch (BadInput error) {
            BadInput advised = TableCell.isValue(number) || count > 0
                    ? new BadInput(error.getMessage() + "; " + IF_DELAYS)
                    : error;
            throw count > 0
                    ? advised
                    : advised.at("the file is not the output of ping, nor CSV with a header such as " + LinkTable.USUAL
                            + "; as a Mahimahi trace");
        }
        if (ms < lastMs) {
            throw new BadInput(
                    ms + " comes after " + lastMs + ", but a Mahimahi trace's times never decrease; " + IF_DELAYS);
        }
        LinkTraceFiles.checkCount(++count);
        instantsNs.add(ms * 1_000_000);
        firstMs = count == 1 ? ms : firstMs;
        lastMs = ms;
        lastLine = line;
    }
}
