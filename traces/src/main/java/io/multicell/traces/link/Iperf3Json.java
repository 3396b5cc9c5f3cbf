package io.multicell.traces.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.multicell.backhaul.link.LinkTrace;
import io.multicell.input.BadInput;
import io.multicell.input.Lines;
import io.multicell.input.Text;
import io.multicell.traces.link.Iperf3Run.Interval;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;

/** What iperf3 prints with --json, a document for each test, or with --json-stream, one for each event. */
final class Iperf3Json {
    private static final int HEAD_BYTES = 4096;
    private static final Pattern START =
            Pattern.compile("\"(?:start|data)\"\\s*:\\s*\\{\\s*\"(?:connected|connecting_to|accepted_connection)\""
                    + "|\"cpu_utilization_percent\"\\s*:");
    /** Its own errors, where they went to the same file. */
    private static final Pattern MESSAGE = Pattern.compile("(?m)^(?:iperf3|warning|WARNING):.*");

    private Iperf3Json() {}

    static boolean recognises(byte[] bytes) {
        // Without its zero bytes, the ASCII of every Unicode encoding is the same.
        String head = new String(bytes, 0, Math.min(bytes.length, HEAD_BYTES), ISO_8859_1);
        return START.matcher(head.replace("\0", "")).find();
    }

    static LinkTraceFiles.Reading read(byte[] bytes, LinkTrace.SourceFile source) throws IOException {
        List<Iperf3Run> runs = new ArrayList<>();
        try (MappingIterator<JsonNode> documents = new ObjectMapper()
                .readerFor(JsonNode.class)
                .readValues(MESSAGE.matcher(Text.decode(bytes)).replaceAll(""))) {
            while (documents.hasNextValue()) {
                JsonNode document = documents.nextValue();
                String event = document.path("event").asText();
                if (document.has("start")) {
                    runs.add(wholeRun(document));
                } else if (event.equals("start")) {
                    runs.add(start(document.path("data")));
                } else if (event.equals("interval") && !runs.isEmpty()) {
                    addInterval(runs.get(runs.size() - 1), document.path("data"));
                } else if (event.equals("end") && !runs.isEmpty()) {
                    end(runs.get(runs.size() - 1), document.path("data"));
                }
            }
        } catch (JsonProcessingException error) {
            String line = error.getLocation() == null
                    ? ""
                    : "line " + error.getLocation().getLineNr() + ": ";
            throw new BadInput(line + "the JSON of iperf3 is cut off, or has other text in it");
        }
        return Iperf3Run.toTrace(runs, source);
    }

    private static Iperf3Run wholeRun(JsonNode document) throws IOException {
        Iperf3Run run = start(document.path("start"));
        document.path("intervals").forEach(interval -> addInterval(run, interval));
        end(run, document.path("end"));
        if (document.has("server_output_json")) {
            run.preferReceiver(wholeRun(document.path("server_output_json")));
        } else if (document.has("server_output_text")) {
            byte[] text = document.path("server_output_text").asText().getBytes(UTF_8);
            Iperf3.runs(new Lines(new ByteArrayInputStream(text), text.length)).forEach(run::preferReceiver);
        }
        return run;
    }

    private static Iperf3Run start(JsonNode start) {
        Iperf3Run run = new Iperf3Run();
        run.host = start.path("connected").path(0).path("remote_host").asText();
        run.reverse = start.path("test_start").path("reverse").asBoolean();
        return run;
    }

    private static void addInterval(Iperf3Run run, JsonNode interval) {
        JsonNode sum = interval.path("sum");
        if (interval.has("sum_bidir_reverse")
                || new HashSet<>(interval.path("streams").findValuesAsText("sender")).size() > 1) {
            throw new BadInput("a test with --bidir holds both directions, but a trace is one; test each on its own");
        } else if (!sum.path("start").isNumber()
                || !sum.path("end").isNumber()
                || !sum.path("bits_per_second").isNumber()) {
            throw new BadInput("an interval of iperf3 needs a sum with start, end and bits_per_second");
        } else if (!sum.path("omitted").asBoolean()) {
            boolean received = sum.has("lost_packets");
            run.retransmits |= sum.has("retransmits");
            run.udpSender |= sum.has("packets") && !received;
            run.intervals.add(Interval.of(
                    sum.path("start").asDouble(),
                    sum.path("end").asDouble(),
                    sum.path("bits_per_second").asDouble(),
                    sum.path("lost_packets").asLong(),
                    received ? sum.path("packets").asLong() : -1));
        }
    }

    private static void end(Iperf3Run run, JsonNode end) {
        run.receivedBps = end.path("sum_received").path("bits_per_second").asDouble(Double.NaN);
    }
}
