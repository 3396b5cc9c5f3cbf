package io.multicell.emulator.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkTrace;
import io.multicell.input.BadInput;
import io.multicell.traces.link.LinkTraceFiles;
import io.multicell.traces.link.TraceOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;

/** Any bytes are refused, or give a link trace whose conditions make sense at every time. */
public final class LinkTraceTarget {
    private static final OptionalLong STEP = OptionalLong.of(100_000_000);
    private static final List<TraceOptions> OPTIONS = List.of(
            TraceOptions.NONE,
            new TraceOptions(List.of(), STEP),
            new TraceOptions(List.of("delay_ms"), STEP),
            new TraceOptions(List.of("time_s", "rate_mbps"), OptionalLong.empty()),
            new TraceOptions(List.of("skip", "time_s", "rtt_ms"), OptionalLong.empty()));

    private LinkTraceTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        Path file = Scratch.holding(bytes);
        OPTIONS.forEach(options -> check(file, options));
        // The first line also stands for what a user might type as trace_columns.
        String firstLine = new String(bytes, UTF_8).lines().findFirst().orElse("");
        check(file, new TraceOptions(List.of(firstLine.split(",", -1)), STEP));
    }

    private static void check(Path file, TraceOptions options) {
        LinkTrace trace;
        try {
            trace = new LinkTraceFiles(note -> {}).read(file, options);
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
