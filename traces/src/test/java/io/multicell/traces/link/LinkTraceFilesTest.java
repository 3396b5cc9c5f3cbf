package io.multicell.traces.link;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkTrace;
import io.multicell.input.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LinkTraceFilesTest {
    private static final long MS = 1_000_000;
    private static final String REPLY = "64 bytes from 192.0.2.1: icmp_seq=";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_ms,delay_ms,loss\n0,2.5,0\n10,4,1\n15,1,0\n",
                "Last night's delay_ms\r\n\r\nLoss;Note;Time (ms);Delay [ms]\r\n0%;\"a;b\";1000;2,5\r\n;;;\r\n100 %;;1010;4\r\n0;;1015;1",
                "\uFEFF# time_ms delay_ms loss\n0.0e+00  2.5e+00 0\n# a remark\n10 4 1\n15 1 0\n"
            })
    void aRowHoldsUntilTheNextAndTheLastAsLongAsTheOneBefore(String csv) throws IOException {
        assertThat(delays(read(csv), 5)).containsExactly("2.5", "2.5", "lost", "1.0");
        assertThat(delays(read(Files.writeString(folder.resolve("wide"), csv, UTF_16)), 5))
                .containsExactly("2.5", "2.5", "lost", "1.0");
    }

    @Test
    void whatATraceLeavesOutStaysTheLinksOwn() throws IOException {
        LinkConditions link =
                new LinkConditions(7, 1, 0.5, 1000, 100, 0, 0, 9, read("time_ms,rate_mbps\n0,1.5\n1,0\n"));
        assertThat(link.at(0)).isEqualTo(new LinkConditions(7, 1, 0.5, 1_500_000, 100, 0, 0, 9, link.trace()));
        assertThat(link.at(-1).rateBps()).isEqualTo(LinkConditions.STALLED);
    }

    @Test
    void theMahimahiFileOneIsTwelveMegabits() throws IOException {
        assertThat(read("1\n").meanRateBps()).hasValue(12_000_000);
        assertThat(read("0\r\n2\r\n2\r\n\r\n6").meanRateBps()).hasValue(8_000_000);
    }

    @Test
    void linuxLeavesOutTheProbesThatItLoses() throws IOException {
        assertThat(delays(read("""
PING 192.0.2.1 (192.0.2.1) 56(84) bytes of data.
64 bytes from 192.0.2.1: icmp_seq=2 ttl=57 time=12.4 ms
64 bytes from 192.0.2.1: icmp_seq=2 ttl=57 time=13.0 ms (DUP!)
From 192.0.2.9 icmp_seq=3 Destination Host Unreachable
64 bytes from 192.0.2.1: icmp_seq=4 ttl=57 time=30.0 ms
^C
--- 192.0.2.1 ping statistics ---
5 packets transmitted, 2 received, +1 duplicates, +1 errors, 60% packet loss, time 4005ms
rtt min/avg/max/mdev = 12.400/18.466/30.000/8.159 ms
"""), 1000)).containsExactly("lost", "6.2", "lost", "15.0", "lost");
    }

    @Test
    void macOsCountsFromZero() throws IOException {
        assertThat(delays(read("""
PING 192.0.2.1 (192.0.2.1): 56 data bytes
Request timeout for icmp_seq 0
64 bytes from 192.0.2.1: icmp_seq=1 ttl=57 time=12.400 ms
92 bytes from 192.0.2.9: Destination Host Unreachable
Vr HL TOS  Len   ID Flg  off TTL Pro  cks      Src      Dst
 4  5  00 5400 8f3a   0 0000  3f  01 6a1c 192.0.2.7  192.0.2.1

ping: sendto: No route to host
Request timeout for icmp_seq 2
64 bytes from 192.0.2.1: icmp_seq=3 ttl=57 time=30.000 ms
^C
--- 192.0.2.1 ping statistics ---
5 packets transmitted, 2 packets received, 60.0% packet loss
round-trip min/avg/max/stddev = 12.400/21.200/30.000/8.800 ms
"""), 1000)).containsExactly("lost", "6.2", "lost", "15.0", "lost");
    }

    @Test
    void windowsHasALineForEachProbe() throws IOException {
        assertThat(delays(read("""

Pinging 192.0.2.1 with 32 bytes of data:
Request timed out.
Reply from 192.0.2.1: bytes=32 time=12ms TTL=57
Reply from 192.0.2.9: Destination host unreachable.
Reply from 192.0.2.1: bytes=32 time<1ms TTL=57
General failure.

Ping statistics for 192.0.2.1:
    Packets: Sent = 5, Received = 3, Lost = 2 (40% loss),
Approximate round trip times in milli-seconds:
    Minimum = 0ms, Maximum = 12ms, Average = 6ms
"""), 1000))
                .containsExactly("lost", "lost", "lost", "lost", "6.0", "lost", "0.5", "lost");
    }

    @Test
    void aColourAtALinesStartHidesNeitherItsTimeNorItsMeaning() throws IOException {
        String coloured = Stream.of(
                        "[0.010] " + REPLY + "1 time=10 ms", "Vr HL TOS  Len", "[0.220] " + REPLY + "2 time=20 ms")
                .map(line -> "\u001B[32m" + line + "\u001B[0m\n")
                .collect(Collectors.joining());
        assertThat(delays(read(coloured), 200)).containsExactly("5.0", "10.0");
    }

    @Test
    void aProbeWasSentOneRoundTripBeforeItsLinesTime() throws IOException {
        assertThat(delays(read("""
PING 2001:db8::10:20:30(2001:db8::10:20:30) 56 data bytes
[1700000000.010000] 64 bytes from 2001:db8::10:20:30: icmp_seq=1 ttl=57 time=10.0 ms
[1700000000.400000] no answer yet for icmp_seq=2
[1700000000.420000] 64 bytes from 2001:db8::10:20:30: icmp_seq=3 ttl=57 time=20.0 ms
[1700000000.500000] 64 bytes from 2001:db8::10:20:30: icmp_seq=2 ttl=57 time=300 ms
[1700000000.840000] 64 bytes from 2001:db8::10:20:30: icmp_seq=5 ttl=57 time=40.0 ms
"""), 200)).containsExactly("5.0", "150.0", "10.0", "lost", "20.0");
        LinkTrace overMidnight =
                read("23:59:59.910 " + REPLY + "65535 time=10 ms\n00:00:00.120 " + REPLY + "1 time=20 ms\n");
        assertThat(delays(overMidnight, 100)).containsExactly("5.0", "lost", "10.0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            time_ms,delay_ms/0,1/5,x          | line 3: delay_ms: needs a finite number; got 'x'
            time_ms,delay_ms/0,1/5,-1         | line 3: delay_ms: must be from 0
            time_ms,delay_ms/5,1/5,2          | line 3: time_ms: '5' is not later
            time_ms,loss/0,10                 | line 2: loss: must be from 0 to 1, or
            time_ms,loss,delay_ms/0,0         | line 2: delay_ms: has no value
            time_ms,loss/0,0,5                | line 2: has 3 cells
            time_ms,loss,rate_baud/0,0,5      | line 1: the column 'rate_baud' is not known
            delay_ms/1/2                      | line 1: no column is a time
            time_ms,rate_mbps/0,0             | nothing could ever leave
            time_ms,loss                      | no rows
            0,5/10,7                          | has 2 columns and no header
            1/5/4                             | line 3: 4 comes after 5
            1/2.5                             | line 2: needs a whole number
            0/0                               | line 2: the last number
            ``                                | is empty
            @1 time=3 ms/@2 time=x ms         | line 2: needs a round trip
            @1 time=3 ms/@2 ttl=5             | line 2: the reply has no round trip
            @1 time=3 ms/64 bytes from/@3 time=3 ms | line 2: is neither a reply nor a lost probe
            @1 time=3 ms/@1 time=3 ms         | line 2: a second reply
            @1 time=3 ms/@999999999 time=3 ms | line 2: the trace is past the limit
            Request timed out.                | ping got no reply
            """)
    void aMalformedTraceIsRefusedWithItsLine(String lines, String cause) {
        assertThatThrownBy(() -> read(lines.replace("/", "\n").replace("@", REPLY)))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("trace: ", cause);
    }

    @Test
    void theLeadAllowsForNinetyNinePercentOfTheTime() throws IOException {
        assertThat(slowMs(read("time_ms,delay_ms\n0,2\n985,30\n992,90\n996,90\n"), 100))
                .isEqualTo(30);
        // 125 bytes take 1 ms at 1 Mbit/s.
        assertThat(slowMs(read("time_ms,delay_ms,rate_mbps\n0,2,100\n900,3,1\n950,3,1\n"), 125))
                .isEqualTo(4);
        // Of the 200 waits, which run from 200 ms down to 1 ms, two may be longer.
        assertThat(slowMs(read("200\n"), 1500)).isEqualTo(198);
        assertThat(slowMs(read("200\n"), 1501)).isEqualTo(398);
    }

    private static double slowMs(LinkTrace trace, long bytes) {
        return (link(trace).serialisationNs(bytes) + link(trace).worstFlightNs(bytes)) / 1e6;
    }

    /** In ms, at each step of one period. */
    private static List<String> delays(LinkTrace trace, long stepMs) {
        return LongStream.iterate(0, ns -> ns < trace.periodNs(), ns -> ns + stepMs * MS)
                .mapToObj(link(trace)::at)
                .map(now -> now.loss() == 1 ? "lost" : String.valueOf(now.delayNs() / 1e6))
                .toList();
    }

    private static LinkConditions link(LinkTrace trace) {
        return new LinkConditions(0, 0, 0, LinkConditions.UNLIMITED, 0, 0, 0, 0, trace);
    }

    private LinkTrace read(String text) throws IOException {
        return read(Files.writeString(folder.resolve("trace"), text));
    }

    private static LinkTrace read(Path file) {
        return new LinkTraceFiles(note -> {}).read(file);
    }
}
