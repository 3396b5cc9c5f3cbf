package io.multicell.traces.link;

import static io.multicell.traces.link.Logs.spells;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.input.BadInput;
import io.multicell.traces.link.LinkTraceFiles.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Iperf3Test {
    private static final String UDP_SENDER = """
            Connecting to host 192.0.2.1, port 5201
            [ ID] Interval           Transfer     Bitrate         Total Datagrams
            [  5]   0.00-1.00   sec  1.19 MBytes  10.0 Mbits/sec  800
            """;

    @TempDir
    Path folder;

    @Test
    void eachIntervalGivesItsRate() throws IOException {
        Reading reading = Logs.read(folder, Logs.resource("iperf3.txt"), OptionalLong.empty());
        assertThat(spells(reading)).isEqualTo("20/1000 40/1000 60/1000");
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void parallelStreamsAddUpWithoutOmittedSecondsOrTotals() throws IOException {
        String log = """
                [ ID] Interval           Transfer     Bitrate         Retr  Cwnd
                [  5]   0.00-1.00   sec  1.19 MBytes  10.0 Mbits/sec    0    200 KBytes       (omitted)
                [  7]   0.00-1.00   sec  1.19 MBytes  10.0 Mbits/sec    0    200 KBytes       (omitted)
                [SUM]   0.00-1.00   sec  2.38 MBytes  20.0 Mbits/sec    0             (omitted)
                - - - - - - - - - - - - - - - - - - - - - - - - -
                [  5]   0.00-0.50   sec   122 KBytes  2.00 Mbits/sec    0    200 KBytes
                [  7]   0.00-0.50   sec  30.5 KBytes   500 Kbits/sec    0    200 KBytes
                [SUM]   0.00-0.50   sec   153 KBytes  2.50 Mbits/sec    0
                - - - - - - - - - - - - - - - - - - - - - - - - -
                [  5]   0.50-1.00   sec  0.00 Bytes  0.00 bits/sec    1   1.41 KBytes
                [  7]   0.50-1.00   sec  0.00 Bytes  0.00 bits/sec    1   1.41 KBytes
                [SUM]   0.50-1.00   sec  0.00 Bytes  0.00 bits/sec    2
                - - - - - - - - - - - - - - - - - - - - - - - - -
                [ ID] Interval           Transfer     Bitrate         Retr
                [  5]   0.00-1.00   sec   122 KBytes  1.00 Mbits/sec    1             sender
                [  5]   0.00-1.04   sec   122 KBytes   960 Kbits/sec                  receiver
                [  7]   0.00-1.00   sec  30.5 KBytes   250 Kbits/sec    1             sender
                [  7]   0.00-1.04   sec  30.5 KBytes   240 Kbits/sec                  receiver
                [SUM]   0.00-1.00   sec   153 KBytes  1.25 Mbits/sec    2             sender
                [SUM]   0.00-1.04   sec   153 KBytes  1.20 Mbits/sec                  receiver

                iperf Done.
                """;
        for (String form : new String[] {
            log,
            log.replaceAll("(?m)^", "Mon Mar  4 10:00:00 2030 "),
            log.replaceAll("(?m)^\\[SUM.*", ""),
            log.replaceAll("(?m)^\\[ .*", "")
        }) {
            assertThat(spells(read(form))).isEqualTo("2.5/500 0/500");
            // Only the titles show that it is a sender's log.
            assertThat(read(form).warnings())
                    .hasSize(form.contains("Retr") ? 1 : 0)
                    .allMatch(warning -> warning.contains("buffer was full"));
        }
        assertThat(spells(read(log + log))).isEqualTo("2.5/500 0/500 2.5/500 0/500");
        assertThat(read(log.replace("1.20 Mbits", "600 Kbits")).warnings())
                .first()
                .asString()
                .contains("average 1.25 Mbit/s, but the receiver's total is 0.600");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1.00 MBytes  1.00 MBytes/sec | 8.388608
            1.00 MBytes  1024 KBytes/sec | 8.388608
            1.00 MBytes  0.01 Gbits/sec  | 8.388608
            1.00 MBytes  8389 Kbits/sec  | 8.389
            0.00 MBytes  0.02 Mbits/sec  | 0.02
            1,10 GBytes  9,41 Gbits/sec  | 9410
            """)
    void bitsCountInThousandsAndBytesIn1024s(String amounts, String megabits) throws IOException {
        assertThat(spells(read("[  5]   0.00-1.00   sec  " + amounts))).isEqualTo(megabits + "/1000");
    }

    @Test
    void udpTakesTheReceiversRateAndLoss() throws IOException {
        String receiver = """
                [ ID] Interval           Transfer     Bandwidth       Jitter    Lost/Total Datagrams
                [  5]   0.00-1.00   sec   916 KBytes  7.50 Mbits/sec  0.704 ms  200/800 (25%)
                [  5]   1.00-2.00   sec  1.19 MBytes  10.0 Mbits/sec  0.630 ms  -1/800 (-0.12%)
                [  5]   2.00-2.00   sec  1.41 KBytes  2.77 Mbits/sec  0.203 ms  0/1 (0%)
                - - - - - - - - - - - - - - - - - - - - - - - - -
                [ ID] Interval           Transfer     Bandwidth       Jitter    Lost/Total Datagrams
                [  5]   0.00-2.00   sec  2.08 MBytes  8.75 Mbits/sec  0.630 ms  199/1600 (12%)
                [SUM]  0.0- 2.0 sec  1 datagrams received out-of-order
                """;
        for (String before : new String[] {
            "Connecting to host 192.0.2.1, port 5201\nReverse mode, remote host 192.0.2.1 is sending\n",
            UDP_SENDER + "Server output:\nAccepted connection from 192.0.2.2, port 40000\n"
        }) {
            assertThat(spells(read(before + receiver))).isEqualTo("7.5-0.25/1000 10/1000");
        }
        assertThatThrownBy(() -> read(UDP_SENDER)).hasMessageContaining("what was offered");
    }

    @Test
    void whatAnOutageLostIsLostDuringIt() throws IOException {
        assertThat(spells(read("""
                [  5]   0.00-1.00   sec  1.19 MBytes  10.0 Mbits/sec  0.704 ms  0/800 (0%)
                [  5]   1.00-2.00   sec  0.00 Bytes  0.00 bits/sec  0.704 ms  0/0 (0%)
                [  5]   2.00-3.00   sec   916 KBytes  7.50 Mbits/sec  0.630 ms  1000/1600 (62%)
                [  5]   3.00-3.04   sec  0.00 Bytes  0.00 bits/sec  0.630 ms  0/0 (0%)
                """))).isEqualTo("10/1000 0-1.0/1000 7.5-0.25/1000");
    }

    @Test
    void aServerRepeatsTheLastIntervalOfAnInterruptedTest() throws IOException {
        assertThat(spells(read("""
                [  5]   0.00-1.00   sec  1.19 MBytes  10.0 Mbits/sec  0.704 ms  0/800 (0%)
                [  5]   1.00-2.00   sec   610 KBytes  5.00 Mbits/sec  0.704 ms  0/400 (0%)
                [  5]   1.00-2.00   sec   610 KBytes  5.00 Mbits/sec  0.704 ms  0/400 (0%)
                [ ID] Interval           Transfer     Bandwidth       Jitter    Lost/Total Datagrams
                [  5]   0.00-2.00   sec  1.79 MBytes  7.50 Mbits/sec  0.704 ms  0/1200 (0%)
                """))).isEqualTo("10/1000 5/1000");
    }

    @Test
    void theTestsOfAServerOfIperf2FollowEachOther() throws IOException {
        String test = """
                [  #] local 192.0.2.1 port 5001 connected with 192.0.2.2 port 4000# (icwnd/mss/irtt=14/1448/900) (sock=3) (ct=0.95 ms)
                [  #]  0.0- 1.0 sec   488 KBytes  #.00 Mbits/sec
                [  #]  1.0- 2.0 sec   122 KBytes  1.00 Mbits/sec
                [  #]  0.0- 2.0 sec   610 KBytes  2.50 Mbits/sec
                """;
        Reading reading = read("Server listening on TCP port 5001\n" + test.replace("#", "4") + test.replace("#", "5"));
        assertThat(spells(reading)).isEqualTo("4/1000 1/1000 5/1000 1/1000");
        assertThat(reading.description()).contains("of iperf 2 in 2 tests");
        assertThat(spells(read("[ *1] 0.0000-1.0000 sec   977 KBytes  8.00 Mbits/sec")))
                .isEqualTo("8/1000");
    }

    @Test
    void oneStreamsTotalDoesNotEndTheOthers() throws IOException {
        String log = "[1] 0-1 @~[2] 0-1 @~[1] 1-2 @~[1] 0-2 @~[2] 1-2 @~[2] 0-2 @";
        assertThat(spells(read(log.replace("~", "\n").replace("@", "sec 1.19 MBytes 10.0 Mbits/sec"))))
                .isEqualTo("20/2000");
    }

    @Test
    void jsonMayHoldTheServersTextAndErrors() throws IOException {
        String log = """
                warning: UDP block size 8192 exceeds TCP MSS 1448
                {"start": {"connected": []},
                 "intervals": [{"sum": {"start": 0, "end": 1, "bits_per_second": 1e7, "packets": 800}}],
                 "server_output_text": "[  5]   0.00-1.00   sec   916 KBytes  7.50 Mbits/sec  0.704 ms  200/800 (25%)\\n"}
                iperf3: interrupt - the client has terminated
                """;
        assertThat(spells(read(log))).isEqualTo("7.5-0.25/1000");
        assertThatThrownBy(() -> read(
                        log.replace("{\"sum\"", "{\"streams\": [{\"sender\": true}, {\"sender\": false}], \"sum\"")))
                .hasMessageContaining("--bidir");
    }

    @Test
    void jsonIsReadWholeOrAsAStream() throws IOException {
        String start = "{\"connected\": [{\"remote_host\": \"192.0.2.1\"}], \"test_start\": {\"reverse\": 1}}";
        String omitted = "{\"sum\": {\"start\": 0, \"end\": 1, \"bits_per_second\": 1e6, \"omitted\": true}}";
        String first = "{\"sum\": {\"start\": 0, \"end\": 1, \"bits_per_second\": 2e7, \"omitted\": false}}";
        String second = "{\"sum\": {\"start\": 1, \"end\": 1.5, \"bits_per_second\": 4e7}}";
        String whole = "{\n\"start\":\t%s,\n\"intervals\": [%s, %s, %s], \"end\": {}}\n"
                .formatted(start, omitted, first, second);
        String event = "{\"event\":\"%s\",\"data\":%s}\n";
        assertThat(spells(Logs.read(folder, whole.getBytes(UTF_16), OptionalLong.empty())))
                .isEqualTo("20/1000 40/500");
        assertThat(spells(read(event.repeat(3).formatted("start", start, "interval", first, "interval", second))))
                .isEqualTo("20/1000 40/500");
        assertThat(spells(read(whole.replace(second, second + "," + second)))).isEqualTo("20/1000 40/500");
        assertThatThrownBy(() -> read(whole.substring(0, 150)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("cut off");
        assertThatThrownBy(() -> read(whole + whole.replace("2.1", "2.7"))).hasMessageContaining("2 hosts");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [  5][TX-C] @~[  7][RX-C] @                                      | --bidir
            Connecting to host a, port 1~[  5] @~Connecting to host b~[  5] @ | 2 hosts
            Connecting to host a~[  5] @~Connecting to host a~Reverse mode~[  5] @ | both directions
            Client connecting to a, UDP port 5001~[  3] @                    | what was offered
            Server listening on UDP port 1~[  1] local a connected with b (reverse)~[  1] @ | what was offered
            [  1] local a connected with b (full-duplex)~[ *1] @~[  1] @     | both directions
            [  3] @~[  3] Server Report:                                     | what was offered
            Server listening on TCP port 1~Client connecting to a, TCP port 1~[  3] @ | -d or -r
            [  4] @~[  5] 7.00-8.00 sec 1.19 MBytes 10.0 Mbits/sec           | side by side
            [  5] @ sender~[  5] @ receiver                                  | no intervals
            [  5] @~[  5] 1.00-2.00 sec 1 MBytes x~[  5] @                   | follows line 2
            [  5] 0.00-1.00 sec 0.00 Bytes 0.00 bits/sec                     | nothing could ever leave
            """)
    void whatIsNoTraceOfOneLinkIsRefused(String log, String cause) {
        assertThatThrownBy(() -> read(log.replace("~", "\n").replace("@", "0.00-1.00 sec 1.19 MBytes 10.0 Mbits/sec")))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(cause);
    }

    private Reading read(String log) throws IOException {
        return Logs.read(folder, log.getBytes(UTF_8), OptionalLong.empty());
    }
}
