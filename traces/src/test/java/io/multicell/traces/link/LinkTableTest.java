package io.multicell.traces.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkTrace;
import io.multicell.input.BadInput;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** In the tables, ~ ends a line. A table that is only a name is a file of link-tables. */
class LinkTableTest {
    private static final long MS = 1_000_000;
    private static final Path FILES = Path.of("src/test/resources/link-tables");

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            rtt-iso-time.csv   !                    !     ! 200 ! 20ms 30ms 40ms
            throughput.csv     !                    !     ! 500 ! 8M 0M 12M
            rtt-epoch.csv      ! skip time_s rtt_ms !     ! 10  ! 20ms 30ms 40ms
            rtt-epoch.csv      ! time_s skip rtt_ms !     ! 10  ! 20ms 30ms 40ms
            seconds-mbps.txt   ! time_s rate_mbps   !     ! 500 ! 4M 2M 6M
            delay-per-line.txt ! delay_ms           ! 100 ! 100 ! 21ms 21ms 25ms 23ms 19ms 22ms
            megabytes.csv      ! time_ms skip rate_mbyte_s ! ! 10 ! 80M 80M
            no-header.csv      ! rate_mbps skip delay_ms skip skip skip time_ms ! ! 100 ! 30ms20M 31ms22M 29ms21M
            Time (s),Latency [us]~0,1500~0.1,2500                     ! ! ! 100 ! 1.5ms 2.5ms
            t/s;RTT/ms~0;3,0~0,1;5                                    ! ! ! 100 ! 1.5ms 2.5ms
            Time (s)  Round-trip (ms)~0  3~0.1  5                     ! ! ! 100 ! 1.5ms 2.5ms
            time,delay~s,ms~0,1.5~0.1,2.5                             ! ! ! 100 ! 1.5ms 2.5ms
            time,delay~0s,1.5 ms~100ms,2500us                         ! ! ! 100 ! 1.5ms 2.5ms
            | time_s | delay_ms |~|---|---|~| 0 | 1.5 |~| .1 | 2.5 |  ! ! ! 100 ! 1.5ms 2.5ms
            timestampNs,owd_s~1900000000000000001,.0015~1900000000100000001,.0025 ! ! ! 100 ! 1.5ms 2.5ms
            epoch_us,rtt_min_ms,rtt_avg_ms~1900000000000000,1,3~1900000000100000,1,5 ! ! ! 100 ! 1.5ms 2.5ms
            timestamp,icmp_seq,rtt_ms~10:00:00.0,1,3~10:00:00.1,2,5   ! ! ! 100 ! 1.5ms 2.5ms
            time,rtt_ms~2030-03-31T01:59:59.9+01:00,3~2030-03-31 03:00:00+0200,5 ! ! ! 100 ! 1.5ms 2.5ms
            time,rtt_ms~20300304T100000Z,3~20300304T100000.1Z,5       ! ! ! 100 ! 1.5ms 2.5ms
            time rtt_ms~2030-03-04 23:59:59.9 3~2030-03-05 00:00:00 5 ! ! ! 100 ! 1.5ms 2.5ms
            Date;Time;Ping (ms)~2030-03-04;23:59:59,9;3~2030-03-05;00:00:00;5 ! ! ! 100 ! 1.5ms 2.5ms
            time,rtt_ms~23:59:59.9,3~00:00:00,5                       ! ! ! 100 ! 1.5ms 2.5ms
            2030-03-04 23:59:59.9 3~2030-03-05 00:00:00 5 ! time rtt_ms ! ! 100 ! 1.5ms 2.5ms
            Lauf 5~Zeit;Dauer~0;1,5~100;2,5          ! time_ms delay_ms ! ! 100 ! 1.5ms 2.5ms
            0,0 1,5~0,1 2,5                            ! time_s delay_ms ! ! 100 ! 1.5ms 2.5ms
            time_ms,delay_ms~0,3~0.1,5                   ! time_s rtt_ms ! ! 100 ! 1.5ms 2.5ms
            rtt_ms~3~rtt_ms~5                                     ! ! 100 ! 100 ! 1.5ms 2.5ms
            time,rtt_ms,note~10:00:00.0,3,"a~b"~10:00:00.1,5,c ! ! ! 100 ! 1.5ms 2.5ms
            time,rtt_ms~-,ms~10:00:00.0,3~10:00:00.1,5 ! ! ! 100 ! 1.5ms 2.5ms
            seq,rtt_ms~1,3~2,5                                    ! ! 100 ! 100 ! 1.5ms 2.5ms
            time_ms,rtt_ms,delay_ms,time_s~0,9,1.5,7~100,9,2.5,8      ! ! ! 100 ! 1.5ms 2.5ms
            date,time~2030-03-04,10:00:00~~time_ms,delay_ms~0,1.5~100,2.5 ! ! ! 100 ! 1.5ms 2.5ms
            time_ms;delay_ms~0;1,500~100;2,5                          ! ! ! 100 ! 1.5ms 2.5ms
            time_ms;delay_ms;snr~0;1,500;0,5~100;2,500;1              ! ! ! 100 ! 1.5ms 2.5ms
            time_s,rtt_ms~0,3~0.1,timeout~0.2,5                       ! ! ! 100 ! 1.5ms 0ms100% 2.5ms
            time_s,rtt_ms,Packet loss (%)~0,3,0.5~0.1,,100            ! ! ! 100 ! 1.5ms0.5% 0ms100%
            seconds,bits_per_second~0,4e6~1,2e6                       ! ! ! 1000 ! 4M 2M
            TIME_S,RATE_MBPS~0,4~1,2                                  ! ! ! 1000 ! 4M 2M
            time_s,Bandwidth (Mbits/sec)~0,4~1,2                      ! ! ! 1000 ! 4M 2M
            time_s,DL_bitrate_kbps,speed~0,4000,3~1,2000,3            ! ! ! 1000 ! 4M 2M
            time_s,bs,tx_bytes,rx_mbit,Mb/s~0,1,1,1,4~1,1,1,1,2 ! ! ! 1000 ! 4M 2M
            time_ms,rate_mbit_s~0,4~1000,2 ! ! ! 1000 ! 4M 2M
            time_s,Mb/s~0,4~1,2                                       ! ! ! 1000 ! 4M 2M
            time_s,bytes_per_sec~0,500000~1,250000                    ! ! ! 1000 ! 4M 2M
            Zeit;Ping (ms)~04.03.2030 23:59:59;3,0~05.03.2030 00:00:00;5      ! ! ! 1000 ! 1.5ms 2.5ms
            Date,Time,Ping (ms)~03/31/30,23:59,3~04/01/30,00:00,5             ! ! ! 60000 ! 1.5ms 2.5ms
            Date,Time,Ping (ms)~13/03/2030,10:00:00,3~14/03/2030,10:00:00,5   ! ! ! 86400000 ! 1.5ms 2.5ms
            time,rtt_ms~"3/4/2030, 11:59:59 AM",3~"3/4/2030, 12:00:00 PM",5   ! ! ! 1000 ! 1.5ms 2.5ms
            2030/3/4;12:40;4000000~2030/3/4;12:45;2000000 ! date time rate_bps ! ! 300000 ! 4M 2M
            ts_utc,ping_ms~2030-03-04T10:00:00Z,3~2030-03-04T10:00:01Z,<5     ! ! ! 1000 ! 1.5ms 2.5ms
            time_s,started,rtt_ms~0,10:00:00,3~1,10:00:00,5                   ! ! ! 1000 ! 1.5ms 2.5ms
            ,0,1~0,0,3~1,0.1,5                             ! skip time_s rtt_ms ! ! 100 ! 1.5ms 2.5ms
            Timeout/Error~3ms~Destination host unreachable ! rtt_ms ! 100 ! 100 ! 0ms100% 1.5ms 0ms100%
            Time,eth0~0,500 kB/s~1,0.25 MB/s               ! time_s rate_byte_s ! ! 1000 ! 4M 2M
            time_s,pop_ping_latency_ms~0,3~1,5                                ! ! ! 1000 ! 1.5ms 2.5ms
            time_s,ip,rtt_ms~0,192.0.2.1,3~1,192.0.2.2,5~2,192.0.2.1,3        ! ! ! 1000 ! 1.5ms 2.5ms 1.5ms
            seq,rtt_ms~1,3~2,5~4,3~3,5                            ! ! 100 ! 100 ! 1.5ms 2.5ms 1.5ms 2.5ms
            elapsed_s,mean_rtt_ms~2,20~~time_ms,rate_mbps~0,4~1000,2          ! ! ! 1000 ! 4M 2M
            time,rtt_ms,loss_pct~,ms,%~10:00:00,3,0~10:00:01,inf,0            ! ! ! 1000 ! 1.5ms 0ms100%
            time,rtt_ms~47546.25,3~47546.5,5                  ! time_days rtt_ms ! ! 21600000 ! 1.5ms 2.5ms
            time_s,delay_ms~0,0~1,20~2,40                                     ! ! ! 1000 ! 0ms 20ms 40ms
            """)
    void aTableGivesItsRows(String table, String columns, Long stepMs, long rowMs, String rows) throws IOException {
        LinkTrace trace = read(table, columns, stepMs);
        assertThat(trace.periodNs()).isEqualTo(rows.split(" ").length * rowMs * MS);
        assertThat(conditions(trace, 0, rowMs)).isEqualTo(rows);
        assertThat(conditions(trace, rowMs * MS - 1, rowMs)).isEqualTo(rows);
        assertThat(notes).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            thousands.csv      ! ! ! '1,000' is ambiguous, since every comma
            megabytes.csv      ! ! ! 'MBps' could mean bytes or bits; write rate_mbyte_s for bytes, or rate_mbps
            delay-per-line.txt ! ! ! set trace_columns: [delay_ms] and the time between lines, as in trace_step
            rtt-epoch.csv      ! ! ! 'rtt' has no unit; set trace_columns: [time_s, skip, rtt_ms]
            seconds-mbps.txt   ! ! ! has 2 columns and no header; say what each column is, in order, as in trace_columns
            no-header.csv      ! ! ! has 7 columns and no header; say what each column is, in order, as in trace_columns
            no-header.csv      ! ! ! [rtt_ms, skip, skip, skip, skip, skip, skip] and the time between rows
            no-header.csv      ! time_s rtt_ms ! ! has 7 columns, but trace_columns names 2
            rtt-epoch.csv      ! time_s rtt_ms ! ! has 3 columns, but trace_columns names 2
            seconds-mbps.txt   ! time_s rate   ! ! 'rate' has no unit
            seconds-mbps.txt   ! time_s fast   ! ! trace_columns: 'fast': it is not known
            seconds-mbps.txt   ! rtt_ms delay_ms ! 1 ! two columns mean delay
            delay-per-line.txt ! delay_ms      ! ! as in trace_step: 100ms
            delay-per-line-steady.txt ! ! 100    ! a Mahimahi trace takes no trace_step
            12.5~13.5                                    ! ! ! set trace_columns: [delay_ms]
            NaN~NaN                           ! rtt_ms ! 100 ! every row is lost
            time_s rtt_ms loss~0 5 0~1 1                 ! ! ! line 3: has only 2 of the 3 cells
            0 1 5~1 6~2 1 7           ! time_s rtt_ms skip ! ! line 2: has only 2 of the 3 cells
            Zeit;Dauer~0;1~1;2                           ! ! ! no header with known titles
            time_ms;delay_ms~0;5~500;5~1,000;5           ! ! ! '1,000' is ambiguous
            time_ms;delay_ms~0;5~1,000,000;5             ! ! ! no thousands separator
            time_s,Throughput (MB/s)~0,1                 ! ! ! could mean bytes or bits
            time_s,rate_kB_s~0,1                         ! ! ! could mean bytes or bits
            time_s,rtt_min~0,1                           ! ! ! 'rtt_min' is not known
            time_s,dl_mbps,ul_mbps~0,1,2                 ! ! ! set trace_columns: [time_s, dl_mbps, skip]
            timestamp,rtt_ms~1900000000000,1             ! ! ! set trace_columns: [time_ms, rtt_ms]
            time,rtt_ms~Mon Mar 4 10:00:00 2030,1        ! ! ! set trace_columns: [skip, rtt_ms] and the time between rows
            time,rtt_ms~2030-02-30T10:00:00,1            ! ! ! line 2: time: there is no such time
            time,rtt_ms~2030-03-04T10:00Z,1~2030-03-04T10:01,1 ! ! ! do not both have a time zone
            time,rtt_ms~10:00:00,1~10:00:00,1            ! ! ! all its rows have the same time; set trace_columns: [skip, rtt_ms] and
            time_ms,delay_ms~0,1~1,                      ! ! ! log with gaps, set trace_columns: [time_ms, delay_ms]
            time_s,rtt_ms~0,1~1e300,1                    ! ! ! over three years
            time,rtt_ms ! ! ! has a header but no rows
            time_s,packet_loss~0,5                       ! ! ! for percentages, set trace_columns: [time_s, loss_pct]
            time_s,rate_mbps,loss_pct~0,5,-2             ! ! ! set trace_columns: [time_s, rate_mbps, skip]
            time_s,rtt_ms~1,5~0,5                        ! ! ! sort the rows of one link by time
            time_s,host,rtt_ms~0,a,1~0,b,9~1,a,1~1,b,9   ! ! ! take turns between several links, such as 'a' and 'b'
            time_s,rtt_max_us~0,900                      ! ! ! set trace_columns: [time_s, rtt_us]
            time_s,WAN (kbit/s)~0,900                    ! ! ! set trace_columns: [time_s, rate_kbit_s]
            time_s,Ping (ms),bandwidth_mhz~0,9,20        ! ! ! set trace_columns: [time_s, Ping_ms, skip]
            Timestamp,Ping,Download~2030-03-04T10:00:00Z,9,20000000.5 ! ! ! [time, rtt_ms, rate_bps]
            Timestamp,DL_bitrate~2030.03.04_10.00.00,900 ! ! ! set trace_columns: [time, rate_kbps]
            2030-03-04 10:00:00,a,b,up,5~2030-03-04 10:00:01,a,b,up,6~2030-03-04 10:00:02,a,b,down, ! ! ! [time, skip, skip, skip, rtt_ms], if '5' is
            time,rtt_ms~47546.25,3                       ! ! ! a spreadsheet's dates are time_days
            1900000000000,1~1900000001000,2              ! ! ! as in trace_columns: [time_ms, rtt_ms]
            a,2030-03-04 10:00:00,up,5~a,2030-03-04 10:00:01,up,6 ! ! ! as in trace_columns: [skip, time, skip, rtt_ms]
            """)
    void whatIsInDoubtIsRefusedWithAWayOn(String table, String columns, Long stepMs, String cause) {
        assertThatThrownBy(() -> read(table, columns, stepMs))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            delay-per-line-steady.txt          ! ! ! may be delays; if each line is a delay, set trace_columns
            20~21~21~25                        ! ! ! may be delays
            time_ms,delay_ms,throughput~0,1,5  ! ! ! 'throughput' has no unit, so that is left out
            time_s,packet_loss~0,0.5           ! ! ! 0.5 is 50%
            time_s,rtt_ms~0,1                ! ! 5 ! trace_step is not used
            0,21~1,22               ! delay_ms ! 5 ! its commas are read as decimal marks
            time_ms;delay_ms~0;5~1.000;5       ! ! ! could separate thousands
            time_s,loss~0,0.5                  ! ! ! 0.5 is 50%
            seq,rtt_ms~1,3~2,3~5,3           ! ! 5 ! its sequence numbers skip 2 of 5
            time_s,rtt_ms,wan_mbps~0,1,5       ! ! ! to read it, set trace_columns: [time_s, rtt_ms, rate_mbps]
            0,192.0.2.1,1~1,192.0.2.2,9~2,192.0.2.1,1~3,192.0.2.2,9 ! time_s skip rtt_ms ! ! between several links
            time_s,latency_ms~0,0~1,20~2,21~3,22~4,23 ! ! ! is 0 in 1 of 5 rows
            time_s,rtt_ms~0,1~1,1~2,1~3,1~4,1~5,1~6,1~7,1~98,1~99,1 ! ! ! 91% of its time goes to 1 row
            """)
    void aDoubtfulReadingIsWarnedOf(String table, String columns, Long stepMs, String warning) throws IOException {
        read(table, columns, stepMs);
        assertThat(notes).hasSize(2).last().asString().contains(warning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            time_s,rtt_ms~0,3~1,~2,NaN~3,-1      ! 1000 ! 1.5ms 0ms100% 0ms100% 0ms100% ! 3 of 4 rows, played as lost
            time_s,rtt_ms~0,0~1,6~2,8~3,10~4,12  ! 1000 ! 0ms100% 3ms 4ms 5ms 6ms       ! 0 is played as lost
            time_s,rtt_ms~0,0~1,20~2,40          ! 1000 ! 0ms 10ms 20ms                 ! write lost there
            time_ms,rate_mbps,ping_ms~0,1,0~1,1,6~2,1,8~3,1,10~4,1,12 ! 1 ! 0ms1M100% 3ms1M 4ms1M 5ms1M 6ms1M ! 0 is played as lost
            time_s,rtt_ms,rate_mbps~0,2,4~1,,2   ! 1000 ! 1ms4M 1ms2M                   ! the last one holds
            time_s,rate_mbps~0,-~1,4~2,~3,2      ! 1000 ! 4M 4M 4M 2M                   ! 2 of 4 rows
            time_s,rtt_ms,loss_pct~0,2,5~1,4,N/A ! 1000 ! 1ms5% 2ms5%                   ! the last one holds
            time_s,rate_mbps~0,1~0,2~2,3~2,4     ! 1000 ! 1M 2M 3M 4M                   ! the time repeats in 2 rows
            time,rate_mbps~03/04/30 23:59:59,1~03/05/30 00:00:00,2 ! 1000 ! 1M 2M       ! read month first
            time,rate_mbps~03/04/30 23:59:59,1~04/04/30 00:00:00,2 ! 1000 ! 1M 2M       ! read day first
            """)
    void aLogWithGapsIsReadAndSaysHow(String table, long rowMs, String rows, String warning) throws IOException {
        assertThat(conditions(read(table, null, null), 0, rowMs)).isEqualTo(rows);
        assertThat(notes).hasSize(2).last().asString().contains(warning);
    }

    /** Earlier releases read only the plain titles, and stored scenarios still have such tables. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "time_ms,rate_mbps,ping_ms~0,4,9~1000,2,",
                "time_ms,rate_mbps,ping_ms~0,4,lost~1000,2,lost",
                "time_ms,rate_mbps,owd_ms~0,4,-3~1000,2,5",
                "time_ms,rate_mbps,plr~0,4,7~1000,2,0",
                "time_ms;rate_mbps;ping_ms~0;4.0;1,5~1000;2;1",
                "time_ms,rate_mbps,ping_ms,roundtrip_ms~0,4,1,1~1000,2,1,1"
            })
    void otherColumnsNeverRefuseAPlainTable(String table) throws IOException {
        assertThat(conditions(read(table, null, null), 0, 1000)).isEqualTo("4M 2M");
        assertThat(notes).hasSize(2).last().asString().contains("left out");
    }

    @Test
    void steadyDelaysAreDelaysOnceNamed() throws IOException {
        LinkTrace trace = read("delay-per-line-steady.txt", "delay_ms", 10L);
        assertThat(conditions(trace, 0, 10).split(" ")).hasSize(200).containsOnly("12ms");
        assertThat(notes).hasSize(1);
    }

    @Test
    void mahimahiTracesStayThemselvesAndGetNoWarning() throws IOException {
        for (String trace : List.of(
                "12", "1~1~1~1", "0~2~2~6", "5~10~15", "# time (ms)~1", "# rate 12 Mbps~1", "# time_s rtt_ms~1")) {
            notes.clear();
            read(trace, null, null);
            assertThat(notes).singleElement().asString().contains("a Mahimahi trace");
        }
    }

    /** Delay, megabits a second and loss, where the trace gives them. */
    private static String conditions(LinkTrace trace, long fromNs, long stepMs) {
        LinkConditions link = new LinkConditions(7, 0, 0, 7, 0, 0, 0, 0, trace);
        return LongStream.iterate(fromNs, ns -> ns < trace.periodNs(), ns -> ns + stepMs * MS)
                .mapToObj(link::at)
                .map(now -> (now.delayNs() == 7 ? "" : plain(now.delayNs() / 1e6) + "ms")
                        + (now.rateBps() == 7 ? "" : plain(Math.max(0, now.rateBps()) / 1e6) + "M")
                        + (now.loss() == 0 ? "" : plain(100 * now.loss()) + "%"))
                .collect(Collectors.joining(" "));
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private LinkTrace read(String table, String columns, Long stepMs) throws IOException {
        Path file = table.matches("[\\w-]+\\.(csv|txt)")
                ? FILES.resolve(table)
                : Files.writeString(folder.resolve("trace"), table.replace('~', '\n'));
        return new LinkTraceFiles(notes::add)
                .read(
                        file,
                        new TraceOptions(
                                columns == null ? List.of() : List.of(columns.split(" ")),
                                stepMs == null ? OptionalLong.empty() : OptionalLong.of(stepMs * MS)));
    }
}
