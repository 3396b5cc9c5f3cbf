package io.multicell.traces.link;

import static io.multicell.input.Quantity.RATE;

import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.OpportunityTrace;
import io.multicell.input.BadInput;
import io.multicell.input.Decimal;
import io.multicell.input.Lines;
import io.multicell.input.Names;
import java.io.IOException;
import java.util.stream.LongStream;

/** Mahimahi's traces: on each line, a millisecond in which one packet may leave. */
final class Mahimahi {
    private final LongStream.Builder instantsNs = LongStream.builder();
    private long count;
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
                        + RATE.format(trace.meanRateBps().orElseThrow()) + LinkTraceFiles.repeating(trace));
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
            throw count > 0
                    ? error
                    : error.at("the file is not the output of ping, nor CSV with a header such as " + LinkCsv.USUAL
                            + "; as a Mahimahi trace");
        }
        if (ms < lastMs) {
            throw new BadInput(ms + " comes after " + lastMs + ", but a Mahimahi trace's times never decrease");
        }
        LinkTraceFiles.checkCount(++count);
        instantsNs.add(ms * 1_000_000);
        lastMs = ms;
        lastLine = line;
    }
}
