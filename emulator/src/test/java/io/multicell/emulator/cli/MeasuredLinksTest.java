package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.engine.results.ResultFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Link traces, bursts and transit times, as a user meets them. */
class MeasuredLinksTest {
    @TempDir
    Path folder;

    @Test
    void aStalledLinkLetsItsMessagesGoWhenItRecovers() throws IOException {
        Path out = run("out", "frames=5", "faults=[{at: 0ms, for: 15ms, link: bs-1, rate: 1bit/s}]");
        assertThat(column(rows(out, "links.csv"), "in_flight")).containsOnly("0");
        List<Map<String, String>> reports = messages(out, "bs-1", "csi");
        assertThat(column(reports, "arrived_ms")).containsExactly("15", "15", "20", "30", "40");
        assertThat(column(reports, "fate")).containsExactly("late", "late", "delivered", "delivered", "delivered");
    }

    @Test
    void aDelayWithinTheLeadShowsInTheTransitTimes() throws IOException {
        Path out = run("out", "frames=3", "lead=30ms", "links.delay=10ms");
        assertThat(rows(out, "links.csv"))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(List.of(row.get("transit_ms_mean"), row.get("transit_ms_max")))
                        .containsOnly(row.get("sent").equals("0") ? "" : "10"));
        assertThat(out.resolve("report.html")).content().contains("Transit times: comp");
    }

    @Test
    void aTraceRepeatsFromDropToDropAndFaultsAddToIt() throws IOException {
        Path trace = Files.writeString(folder.resolve("night.csv"), "time_ms,delay_ms\n0,1\n10,2\n20,3\n30,4\n40,5\n");
        Path out = run(
                "out",
                "drops=2",
                "frames=3",
                "lead=0ms",
                "links.delay=50ms",
                "links.trace=" + trace,
                "faults=[{at: 10ms, for: 1ms, link: all, delay: 0.5ms}]");
        // The last report of each drop is still on its way at the end.
        assertThat(column(messages(out, "bs-0", "csi"), "arrived_ms"))
                .containsExactly("1", "12.5", "", "4", "15.5", "");
        Files.delete(trace);
        Replay.assertExact(out);
    }

    @ParameterizedTest
    @ValueSource(strings = {"time_ms,delay_ms,rate_mbps\n0,2,1\n33,9,0.7\n", "3\n3\n10\n"})
    void theAutomaticLeadIsInTime(String text) throws IOException {
        Path out = run("out", "frames=20", "links.trace=" + Files.writeString(folder.resolve("trace"), text));
        assertThat(column(rows(out, "messages.csv"), "fate"))
                .hasSizeGreaterThan(80)
                .containsOnly("delivered");
    }

    @Test
    void schemesMeetTheSameSpellsAndTheLogAgreesWithTheCounts() throws IOException {
        Path out = run(
                "out",
                "schemes=comp,cbf-det",
                "frames=40",
                "links.delay=1ms",
                "links.loss=30%",
                "links.burst=40ms",
                "links.duplicate=20%");
        List<Map<String, String>> log = rows(out, "messages.csv");
        Map<String, Set<String>> lost = new TreeMap<>();
        log.stream()
                .filter(row -> row.get("kind").equals("csi") && row.get("fate").equals("dropped_loss"))
                .forEach(row -> lost.computeIfAbsent(row.get("scheme"), scheme -> new TreeSet<>())
                        .add(row.get("from") + " " + row.get("frame")));
        assertThat(lost.get("comp")).isNotEmpty().isEqualTo(lost.get("cbf-det"));
        for (Map<String, String> link : rows(out, "links.csv")) {
            for (String fate : link.get("kind").equals("symbols")
                    ? List.<String>of()
                    : List.of("delivered", "late", "dropped_loss", "in_flight")) {
                assertThat(log)
                        .filteredOn(row -> row.get("fate").equals(fate)
                                && Stream.of("scheme", "from", "to", "kind")
                                        .allMatch(key -> row.get(key).equals(link.get(key))))
                        .hasSize(Integer.parseInt(link.get(fate)));
            }
        }
        Invocation.of("run", "--force", "--out=" + out, "--schemes=uncoordinated", "--set=drops=1", "--set=frames=1")
                .assertSucceeded();
        assertThat(out.resolve("messages.csv")).as("an earlier run's log").doesNotExist();
    }

    @Test
    void aFaultsBurstNeedsItsLoss() {
        assertThat(Invocation.of("run", "--set=faults=[{link: all, burst: 5ms}]")
                        .err())
                .contains("burst: needs loss too");
    }

    @Test
    void spreadDropsCoverATableThatReplaysByItsKeys() throws IOException {
        Path trace = Files.writeString(folder.resolve("delays"), "1\n2\n3\n4\n");
        Path out = run(
                "out",
                "drops=4",
                "frames=2",
                "lead=0ms",
                "links.trace=" + trace,
                "links.trace_columns=[delay_ms]",
                "links.trace_step=1s",
                "links.trace_start=spread");
        assertThat(column(messages(out, "bs-0", "csi"), "arrived_ms")).contains("1", "2", "3", "4");
        assertThat(out.resolve("report.html")).content().contains("played 2% of links.trace");
        Files.delete(trace);
        Replay.assertExact(out);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 300})
    void aChoiceMeetsAnOutageWhereverItLies(int firstLost) throws IOException {
        StringBuilder ping = new StringBuilder();
        for (int probe = 0; probe < 600; probe++) {
            if (probe <= firstLost || probe > firstLost + 144) {
                ping.append("64 bytes from 192.0.2.1: icmp_seq=" + (probe + 1) + " ttl=60 time=2.0 ms\n");
            }
        }
        Path trace = Files.writeString(folder.resolve("ping.txt"), ping);
        Invocation choice = Invocation.of(
                "choose",
                "--ser=5%",
                "--schemes=comp",
                "--out=" + folder.resolve("out"),
                // One starts in every 24 s, so about six meet the outage of 144 s, and in those nothing is sent.
                "--set=drops=25",
                "--set=fallback=silent",
                "--set=frames=1",
                "--set=network.cells=2",
                "--set=frame.symbols=8",
                "--set=links.trace=" + trace);
        assertThat(choice.out()).contains("No scheme meets").doesNotContain("unlike the whole");
    }

    @Test
    void inspectShowsALinkTable() throws IOException {
        Path titled = Files.writeString(folder.resolve("a.csv"), "time_s,rtt_ms\n0,20\n1,60\n");
        assertThat(Invocation.of("inspect", titled.toString()).assertSucceeded().out())
                .contains("delay 10ms", "delay 30ms", "delay 20ms", "links:");
        Path bare = Files.writeString(folder.resolve("b.csv"), "0,4\n1,2\n");
        assertThat(Invocation.of("inspect", bare.toString()).err()).contains("trace_columns");
        assertThat(Invocation.of("inspect", bare.toString(), "--set=links.trace_columns=[time_s,rate_mbps]")
                        .out())
                .contains("rate 3Mbit/s", "trace_columns: [time_s, rate_mbps]");
    }

    @Test
    void inspectTellsALinkTableFromAChannelByItsHeader() throws IOException {
        Path link = Files.writeString(folder.resolve("a.csv"), "frame,cell,ue,time_s,rtt_ms\n0,1,1,0,20\n1,1,1,1,20\n");
        assertThat(Invocation.of("inspect", link.toString()).assertSucceeded().out())
                .contains("delay 10ms");
        Path channel = Files.writeString(folder.resolve("b.csv"), "bs,user,antenna,re,im\n0,0,0,but no header,1\n");
        assertThat(Invocation.of("inspect", channel.toString()).err())
                .contains("needs a finite number")
                .doesNotContain("links.");
    }

    private Path run(String name, String... settings) {
        List<String> arguments = new ArrayList<>(List.of("run", "--messages", "--out=" + folder.resolve(name)));
        Stream.concat(Stream.of("schemes=comp", "drops=1", "network.cells=2", "frame.symbols=4"), Stream.of(settings))
                .forEach(setting -> arguments.add("--set=" + setting));
        Invocation.of(arguments).assertSucceeded();
        return folder.resolve(name);
    }

    private static List<Map<String, String>> messages(Path out, String from, String kind) throws IOException {
        return rows(out, "messages.csv").stream()
                .filter(row -> row.get("from").equals(from) && row.get("kind").equals(kind))
                .toList();
    }

    private static List<Map<String, String>> rows(Path out, String file) throws IOException {
        return ResultFile.rows(out.resolve(file));
    }

    private static List<String> column(List<Map<String, String>> rows, String name) {
        return rows.stream().map(row -> row.get(name)).toList();
    }
}
