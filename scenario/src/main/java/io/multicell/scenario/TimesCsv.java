package io.multicell.scenario;

import io.multicell.backhaul.clock.Allowance;
import io.multicell.backhaul.clock.MeasuredTime;
import io.multicell.backhaul.clock.MeasuredTime.SocketTime;
import io.multicell.backhaul.clock.MeasuredTime.SolveTime;
import io.multicell.backhaul.link.LinkId;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/**
 * Writes times.csv, the recording of a wall-clock run: a header, the rows, the scenario's settings as comments, and a last
 * line. Every line after the header ends with a CRC-32 of the text so far, so damage shows at the line where it begins.
 */
public final class TimesCsv {
    public static final String FILE = "times.csv";

    static final String HEADER = "scheme,drop,kind,from,to,at_ns,bytes,took_ns,check";
    static final String SETTING = "# ";
    static final String END = "# end";

    /** What a row gives. */
    enum RowKind {
        SOLVE_ALLOWANCE,
        SOCKET_MARGIN,
        SOCKET_MEDIAN,
        /** Begins an episode, which may have no times at all. */
        DROP,
        MESSAGE,
        SOLVE;

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    private TimesCsv() {}

    /** The first row of an episode, without its check. */
    public static String dropRow(String scheme, int drop) {
        return row(scheme, drop, RowKind.DROP, "", "", "", "", "");
    }

    /** Without its check. */
    public static String row(String scheme, int drop, MeasuredTime time) {
        if (time instanceof SocketTime message) {
            return row(
                    scheme,
                    drop,
                    RowKind.MESSAGE,
                    message.link().from(),
                    message.link().to(),
                    message.sentNs(),
                    message.bytes(),
                    message.tookNs().isPresent() ? message.tookNs().getAsLong() : "");
        }
        SolveTime solve = (SolveTime) time;
        return row(scheme, drop, RowKind.SOLVE, solve.node(), "", solve.atNs(), "", solve.tookNs());
    }

    /**
     * @param scenario as it really ran, with its allowances
     * @param parts files of the episodes' rows
     */
    public static void write(Path file, Scenario scenario, Collection<Path> parts) throws IOException {
        CRC32 crc = new CRC32();
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write(HEADER + "\n");
            for (Map.Entry<String, Allowance> scheme :
                    scenario.measuredTimes().allowances().entrySet()) {
                Allowance allowance = scheme.getValue();
                write(out, crc, row(scheme.getKey(), "", RowKind.SOLVE_ALLOWANCE, "", "", "", "", allowance.solveNs()));
                write(out, crc, row(scheme.getKey(), "", RowKind.SOCKET_MARGIN, "", "", "", "", allowance.marginNs()));
                for (Map.Entry<LinkId, Long> link : allowance.medianNs().entrySet()) {
                    write(
                            out,
                            crc,
                            row(
                                    scheme.getKey(),
                                    "",
                                    RowKind.SOCKET_MEDIAN,
                                    link.getKey().from(),
                                    link.getKey().to(),
                                    "",
                                    "",
                                    link.getValue()));
                }
            }
            for (Path part : parts) {
                try (BufferedReader rows = Files.newBufferedReader(part)) {
                    for (String row = rows.readLine(); row != null; row = rows.readLine()) {
                        write(out, crc, row);
                    }
                }
            }
            for (Map.Entry<String, String> setting :
                    RecordedSettings.of(scenario).entrySet()) {
                write(out, crc, SETTING + setting.getKey() + "=" + setting.getValue());
            }
            write(out, crc, END);
        }
    }

    /** Adds a line's text to the sum, and returns what must follow it. */
    static String check(CRC32 crc, String text) {
        crc.update((text + "\n").getBytes(StandardCharsets.UTF_8));
        return "," + HexFormat.of().toHexDigits((int) crc.getValue());
    }

    private static void write(Writer out, CRC32 crc, String text) throws IOException {
        out.write(text + check(crc, text) + "\n");
    }

    private static String row(
            String scheme,
            Object drop,
            RowKind kind,
            Object from,
            Object to,
            Object atNs,
            Object bytes,
            Object tookNs) {
        return Stream.of(scheme, drop, kind.label(), from, to, atNs, bytes, tookNs)
                .map(Object::toString)
                .collect(Collectors.joining(","));
    }
}
