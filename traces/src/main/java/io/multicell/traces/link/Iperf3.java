package io.multicell.traces.link;

import io.multicell.backhaul.link.LinkTrace;
import io.multicell.input.BadInput;
import io.multicell.input.Lines;
import java.io.IOException;

/** What iperf3 prints. */
final class Iperf3 {
    private Iperf3() {}

    static boolean recognises(String line) {
        return line.startsWith("[ ID] Interval");
    }

    @SuppressWarnings("DoNotCallSuggester")
    static LinkTraceFiles.Reading read(Lines lines, LinkTrace.SourceFile source) throws IOException {
        throw new BadInput("is the output of iperf3; convert it to a table such as time_s,rate_mbps")
                .at("line " + lines.number());
    }
}
