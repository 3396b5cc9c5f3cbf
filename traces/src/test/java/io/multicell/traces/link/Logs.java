package io.multicell.traces.link;

import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkTrace;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.StringJoiner;

/** Reads the logs of measuring tools, and writes out what a link then does. */
final class Logs {
    private static final long MS = 1_000_000;

    private Logs() {}

    static byte[] resource(String name) throws IOException {
        try (var in = Logs.class.getResourceAsStream("/ping/" + name)) {
            return in.readAllBytes();
        }
    }

    static LinkTraceFiles.Reading read(Path folder, byte[] log, OptionalLong stepNs) throws IOException {
        return new LinkTraceFiles(note -> {})
                .reading(Files.write(folder.resolve("log"), log), new TraceOptions(List.of(), stepNs));
    }

    /** Each spell as value/ms. The value is a delay in ms, "lost", or a rate in Mbit/s with any loss after a minus. */
    static String spells(LinkTraceFiles.Reading reading) {
        LinkTrace trace = reading.trace();
        LinkConditions link = new LinkConditions(0, 0, 0, LinkConditions.UNLIMITED, 0, 0, 0, 0, trace);
        StringJoiner spells = new StringJoiner(" ");
        long startNs = 0;
        for (long ns = MS; startNs < trace.periodNs(); ns += MS) {
            String value = value(link.at(startNs));
            if (ns >= trace.periodNs() || !value(link.at(ns)).equals(value)) {
                spells.add(value + "/" + (ns - startNs) / MS);
                startNs = ns;
            }
        }
        return spells.toString();
    }

    private static String value(LinkConditions now) {
        if (now.rateBps() == LinkConditions.UNLIMITED) {
            return now.loss() == 1 ? "lost" : millions(now.delayNs());
        }
        return millions(Math.max(0, now.rateBps())) + (now.loss() > 0 ? "-" + now.loss() : "");
    }

    private static String millions(long number) {
        return BigDecimal.valueOf(number, 6).stripTrailingZeros().toPlainString();
    }
}
