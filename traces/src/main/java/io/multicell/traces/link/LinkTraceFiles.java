package io.multicell.traces.link;

import static io.multicell.input.Quantity.TIME;

import com.google.protobuf.ByteString;
import io.multicell.backhaul.link.LinkTrace;
import io.multicell.input.BadInput;
import io.multicell.input.Lines;
import io.multicell.input.Sha256;
import io.multicell.input.Text;
import io.multicell.input.UserFiles;
import io.multicell.traces.csv.CsvRows;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** Reads link traces, each only once, telling the form by the content. Not thread-safe. */
public final class LinkTraceFiles {
    /** Of rows, opportunities or probes. */
    static final int MAX_ENTRIES = 10_000_000;
    /** About three years. */
    static final long MAX_TIME_MS = 100_000_000_000L;

    private static final int MAX_MEBIBYTES = 256;
    private static final int DIGEST_BYTES = 8;

    private final Consumer<String> notes;
    private final Map<Request, Reading> readings = new HashMap<>();

    private record Request(Path file, TraceOptions options) {}

    /**
     * @param description of what was found, for the user
     * @param warnings why the file may not mean what was read, each without the file's name
     */
    public record Reading(LinkTrace trace, String description, List<String> warnings) {
        Reading(LinkTrace trace, String description) {
            this(trace, description, List.of());
        }
    }

    /** @param notes takes a line for the user about each trace, and one for each warning */
    public LinkTraceFiles(Consumer<String> notes) {
        this.notes = notes;
    }

    public LinkTrace read(Path file) {
        return read(file, TraceOptions.NONE);
    }

    public LinkTrace read(Path file, TraceOptions options) {
        return reading(file, options).trace;
    }

    public Reading reading(Path file, TraceOptions options) {
        return readings.computeIfAbsent(new Request(file, options), request -> load(file, options));
    }

    private Reading load(Path file, TraceOptions options) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((MAX_MEBIBYTES << 20) + 1);
            if (bytes.length > MAX_MEBIBYTES << 20) {
                throw new BadInput("is larger than the limit of " + MAX_MEBIBYTES + " MiB");
            }
            Reading reading = parse(file, bytes, options);
            notes.accept("read " + file.getFileName() + " as " + reading.description);
            reading.warnings.forEach(warning -> notes.accept("warning: " + file.getFileName() + ": " + warning));
            return reading;
        } catch (BadInput error) {
            throw error.at(file.toString());
        } catch (IOException error) {
            throw UserFiles.unreadable(file, error);
        } catch (OutOfMemoryError error) {
            throw new BadInput(file + ": does not fit in memory; give Java more, as in MULTICELL_JAVA_OPTS=-Xmx4g");
        }
    }

    private static Reading parse(Path file, byte[] bytes, TraceOptions options) throws IOException {
        if (bytes.length > 1 && bytes[0] == 0x1F && bytes[1] == (byte) 0x8B) {
            throw new BadInput("is compressed with gzip; unpack it first");
        }
        if (Iperf3Json.recognises(bytes)) {
            return Iperf3Json.read(bytes, source(file, bytes, ".txt"));
        }
        Lines lines = lines(bytes);
        boolean table = !options.columns().isEmpty();
        boolean ping = false;
        boolean pingHeading = false;
        boolean iperf3 = false;
        try {
            while (!table && !ping && !iperf3 && lines.number() < CsvRows.MAX_TITLE_LINES) {
                String line = lines.next();
                if (line == null) {
                    break;
                }
                MtrReport.refuse(line);
                pingHeading |= PingOutput.isHeading(line);
                ping = PingOutput.isProbe(line);
                iperf3 = Iperf3.recognises(line);
                table = !ping && !iperf3 && TableHeader.isHeader(line);
            }
        } catch (BadInput error) {
            throw error.at("line " + lines.number());
        }
        if (table) {
            return table(file, bytes, options);
        } else if (ping || (pingHeading && !iperf3)) {
            return new PingOutput().read(lines(bytes), source(file, bytes, ".txt"), options.stepNs());
        } else if (iperf3) {
            return Iperf3.read(lines(bytes), source(file, bytes, ".txt"));
        }
        return table(file, bytes, options);
    }

    /** One column of numbers that the user has not named is a Mahimahi trace. */
    private static Reading table(Path file, byte[] bytes, TraceOptions options) throws IOException {
        TableColumns.checkNames(options.columns());
        List<String> head = TableLayout.head(lines(bytes));
        Optional<TableLayout> layout = TableLayout.find(head, options.columns());
        if (layout.isPresent()) {
            LinkTrace.SourceFile source = source(file, bytes, ".csv");
            try {
                return new LinkTable(layout.get(), options).read(lines(bytes), source);
            } catch (BadInput refusal) {
                Optional<TableLayout> plain = TableHeader.findPlain(head)
                        .filter(other -> options.columns().isEmpty() && !other.equals(layout.get()));
                try {
                    LinkTable table = new LinkTable(plain.orElseThrow(() -> refusal), options);
                    return plainColumns(table.read(lines(bytes), source), refusal);
                } catch (BadInput again) {
                    throw refusal;
                }
            }
        }
        Reading reading = Mahimahi.read(lines(bytes), source(file, bytes, ".txt"));
        if (options.stepNs().isPresent()) {
            throw new BadInput("has no header, and a Mahimahi trace takes no trace_step; say what each line is, as in"
                    + " trace_columns: [delay_ms]");
        }
        return reading;
    }

    /** Stored scenarios have tables whose other columns were never read, so a fault in those refuses nothing. */
    private static Reading plainColumns(Reading plain, BadInput refusal) {
        List<String> warnings = new ArrayList<>(plain.warnings);
        warnings.add("its other columns are left out, because of " + refusal.getMessage());
        return new Reading(plain.trace, plain.description, warnings);
    }

    /** Gives the action each trimmed line that is no comment and is not empty. A refusal names the line. */
    static void forEachLine(Lines lines, Consumer<String> action) throws IOException {
        try {
            for (String line = lines.next(); line != null; line = lines.next()) {
                String text = Text.trim(line);
                if (!text.isEmpty() && !CsvRows.isComment(text)) {
                    action.accept(text);
                }
            }
        } catch (BadInput error) {
            throw error.at("line " + lines.number());
        }
    }

    static void checkCount(long entries) {
        if (entries > MAX_ENTRIES) {
            throw new BadInput("the trace is past the limit of " + MAX_ENTRIES + " entries");
        }
    }

    static String repeating(LinkTrace trace) {
        return ", repeating every " + TIME.format(trace.periodNs());
    }

    private static Lines lines(byte[] bytes) throws IOException {
        return new Lines(new ByteArrayInputStream(bytes), CsvRows.MAX_LINE_LENGTH);
    }

    /** The digest in the name keeps traces apart in a folder, and makes a scenario's text depend on their content. */
    private static LinkTrace.SourceFile source(Path file, byte[] bytes, String extension) {
        String digest = HexFormat.of().formatHex(Sha256.of(bytes), 0, DIGEST_BYTES);
        return new LinkTrace.SourceFile(file, "link-trace-" + digest + extension, ByteString.copyFrom(bytes));
    }
}
