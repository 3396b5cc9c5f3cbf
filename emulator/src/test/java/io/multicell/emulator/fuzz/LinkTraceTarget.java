package io.multicell.emulator.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkTrace;
import io.multicell.input.BadInput;
import io.multicell.traces.link.LinkTraceFiles;
import java.io.IOException;

/** Any bytes are refused, or give a link trace whose conditions make sense at every time. */
public final class LinkTraceTarget {
    private LinkTraceTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        LinkTrace trace;
        try {
            trace = new LinkTraceFiles(note -> {}).read(Scratch.holding(bytes));
        } catch (BadInput refused) {
            return;
        }
        assertThat(trace.periodNs()).isBetween(1L, Long.MAX_VALUE / 8);
        LinkConditions link = new LinkConditions(0, 0, 0, LinkConditions.UNLIMITED, 0, 0, 0, 0, trace);
        for (int part = -7; part <= 7; part++) {
            LinkConditions now = link.at(trace.periodNs() / 7 * part);
            assertThat(now.delayNs()).isNotNegative();
            assertThat(now.loss()).isBetween(0.0, 1.0);
            assertThat(now.rateBps()).isGreaterThanOrEqualTo(LinkConditions.STALLED);
        }
    }
}
