package io.multicell.traces.link;

import static io.multicell.traces.link.Logs.spells;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.input.BadInput;
import io.multicell.traces.link.LinkTraceFiles.Reading;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PingOutputTest {
    private static final String HEADING = "PING 192.0.2.1 (192.0.2.1) 56(84) bytes of data.";
    private static final String REPLY = "64 bytes from 192.0.2.1: icmp_seq=";
    private static final String WINDOWS_REPLY = "Reply from 192.0.2.1: bytes=32 time=";
    private static final String ONE_REPLY = "~1 packets transmitted, 1 received, 0% packet loss, time 0ms";
    private static final String NO_REPLY = "~1 packets transmitted, 0 received, 100% packet loss, time 0ms";
    private static final String NO_ROUTE = "ping: connect: Network is unreachable";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(textBlock = """
            ping6-source-address.txt,    0, 10/1000 20/1000 30/1000 40/1000 50/1000 60/1000
            ping-linux-de-lost-tail.txt, 0, 10/1000 20/1000 lost/1000 40/1000 lost/2000
            ping-fast-no-stamps.txt,     0, 10/100 20/100 30/100 40/100 50/100 60/100
            ping-stamped-blank-line.txt, 0, 10/200 20/200 30/200 40/200 50/200 60/200
            ping-windows-ru.txt,         1, 10/1000 20/1000 lost/4000 40/1000
            ping-windows-zh.txt,         1, 10/1000 20/1000 lost/4000 40/1000
            ping-linux-zh.txt,           1, 10/1000 20/1000 lost/1000 40/1000
            """)
    void logsAsPeopleSaveThem(String name, int warnings, String expected) throws IOException {
        Reading reading = read(Logs.resource(name));
        assertThat(spells(reading)).isEqualTo(expected);
        assertThat(reading.warnings()).hasSize(warnings);
    }

    @Test
    void severalHostsAndTotalsAreRefused() {
        assertThatThrownBy(() -> read(Logs.resource("ping-two-hosts.txt")))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("3 hosts (192.0.2.1, 198.51.100.7, 203.0.113.5)");
        assertThatThrownBy(() -> read(Logs.resource("mtr-report.txt")))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("mtr", "only totals", "links.delay", "links.jitter", "links.loss");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            IBM866       | Обмен пакетами с a.example [@] с 32 байтами данных: | Ответ от @: число байт=32 время#мс TTL=60 | Превышен интервал ожидания для запроса. | Ответ от 192.0.2.9: Заданный узел недоступен. | Статистика Ping для @:~Пакетов: отправлено = 5, получено = 3, потеряно = 2~(40% потерь)~Минимальное = 1мсек, Максимальное = 20 мсек, Среднее = 10 мсек
            GBK          | 正在 Ping @ 具有 32 字节的数据: | 来自 @ 的回复: 字节=32 时间#ms TTL=60 | 请求超时。 | 来自 192.0.2.9 的回复: 无法访问目标主机。 | @ 的 Ping 统计信息:~数据包: 已发送 = 5，已接收 = 3，丢失 = 2 (40% 丢失)，~最短 = 1ms，最长 = 20ms，平均 = 10ms
            Big5         | Ping @ (使用 32 位元組的資料): | 回覆自 @: 位元組=32 時間#ms TTL=60 | 要求等候逾時。 | 回覆自 192.0.2.9: 目的地主機無法連線。 | @ 的 Ping 統計資料:~封包: 已傳送 = 5，已收到 = 3, 已遺失 = 2 (40% 遺失)，
            Shift_JIS    | @ に ping を送信しています 32 バイトのデータ: | @ からの応答: バイト数 =32 時間 #ms TTL=60 | 要求がタイムアウトしました。 | 192.0.2.9 からの応答: 宛先ホストに到達できません。 | @ の ping 統計:~パケット数: 送信 = 5、受信 = 3、損失 = 2 (40% の損失)、~最小 = 1ms、最大 = 20ms、平均 = 10ms
            EUC-KR       | Ping @ 32바이트 데이터 사용: | @의 응답: 바이트=32 시간#ms TTL=60 | 요청 시간이 만료되었습니다. | 192.0.2.9의 응답: 대상 호스트에 연결할 수 없습니다. | @에 대한 Ping 통계:~패킷: 보냄 = 5, 받음 = 3, 손실 = 2 (40% 손실),
            IBM850       | Envoi d'une requête 'Ping'  @ avec 32 octets de données\u00A0: | Réponse de @\u00A0: octets=32 temps# ms TTL=60 | Délai d'attente de la demande dépassé. | Réponse de 192.0.2.9\u00A0: Impossible de joindre l'hôte de destination. | Statistiques Ping pour @:~Paquets\u00A0: envoyés = 5, reçus = 3, perdus = 2 (perte 40%),
            IBM850       | Esecuzione di Ping @ con 32 byte di dati: | Risposta da @: byte=32 durata#ms TTL=60 | Richiesta scaduta. | Risposta da 192.0.2.9: Host di destinazione non raggiungibile. | Statistiche Ping per @:~Pacchetti: Trasmessi = 5, Ricevuti = 3,~Persi = 2 (40% persi),~Minimo = 1ms, Massimo =  20ms, Medio =  10ms
            IBM852       | Badanie 2001:db8::10:20:30 z 32 bajtami danych: | Odpowiedź z 2001:db8::10:20:30: czas#ms | Upłynął limit czasu żądania. | Odpowiedź z 2001:db8::9: Host docelowy jest nieosiągalny. | Statystyka badania ping dla 2001:db8::10:20:30:~Pakiety: Wysłane = 5, Odebrane = 2, Utracone = 3~(60% straty),
            windows-1252 | Pinging @ with 32 bytes of data: | Reply from @: bytes=32 time#ms TTL=60 | Request timed out. | PING: transmit failed. General failure. | Ping statistics for @:~Packets: Sent = 5, Received = 2, Lost = 3 (60% loss),~Control-C~^C
            """)
    void windowsInAnyLanguageAndCodePage(
            String codePage, String heading, String reply, String timeout, String error, String summary)
            throws IOException {
        String log = String.join(
                        "~",
                        "",
                        heading,
                        timeout,
                        reply.replace("#", "=20"),
                        error,
                        reply.replace("#", "<1"),
                        timeout,
                        "",
                        summary,
                        "")
                .replace("@", "192.0.2.1")
                .replace("~", "\r\n");
        for (String encoding : List.of(codePage, "UTF-8", "x-UTF-16LE-BOM")) {
            Reading reading = read(log.getBytes(encoding));
            assertThat(spells(reading)).as(encoding).isEqualTo("lost/4000 10/1000 lost/1000 0.5/1000 lost/4000");
            assertThat(reading.warnings()).as(encoding).isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 | PING a.example (192.0.2.1) 56(84) octets de données. | 64 octets de a (192.0.2.1) : icmp_seq=# ttl=60 temps=20,0 ms | 4 paquets transmis, 1 reçus, 75 % paquets perdus, temps 603 ms
            1 | PING 192.0.2.1 (192.0.2.1) 56(84) バイトのデータ | 64 バイト応答 送信元 192.0.2.1: icmp_seq=# ttl=60 時間=20.0ミリ秒 | 送信パケット数 4, 受信パケット数 1, 75% パケット損失, 時間 603ミリ秒
            1 | PING 192.0.2.1 (192.0.2.1) 56(84) bajtů dat. | 64 bajtů od 192.0.2.1: pořadí=# TTL=60 čas=20,0 ms | 4 paketů odesláno, 1 přijato, +1 chyb, 75% ztráta, čas 603 ms
            1 | PING a.example(a.example (2001:db8::1)) 56 Datenbytes | 64 Bytes von 2001:db8::10:20:30: icmp_seq=# ttl=60 Zeit=20.0 ms | 4 Pakete übertragen, 1 empfangen, 75% Paketverlust, Zeit 603ms
            1 | PING 192.0.2.1 (192.0.2.1) from 192.0.2.2 : 56(84) bytes of data. | 64 bytes from 192.0.2.1: icmp_req=# ttl=60 time=20000 usec | 4 packets transmitted, 1 received, 75% packet loss, time 603ms
            1 | Ping 192.0.2.1 (192.0.2.1): 56(84) bytes. | 64 bytes from 192.0.2.1: icmp_seq=# ttl=60 time=20 ms | 4 packets transmitted, 1 received, 75% packet loss
            1 | PING 192.0.2.1 (192.0.2.1) 자료의 56(84) 바이트. | 64 바이트 (192.0.2.1에서): icmp_seq=# ttl=60 시간=20.0 ms | 4 패킷이 전송됨, 1 수신됨, +1 오류, 75% 패킷 손실, 시간 603ms
            0 | PING 192.0.2.1 (192.0.2.1) from 192.0.2.2: 56 data bytes | 64 bytes from 192.0.2.1: seq=# ttl=60 time=20.000 ms | 4 packets transmitted, 1 packets received, 1 duplicates, 75% packet loss
            0 | PING6(56=40+8+8 bytes) 2001:db8::2 --> 2001:db8::1 | 16 bytes from 2001:db8::1, icmp_seq=# hlim=60 time=20.000 ms | 4 packets transmitted, 1 packets received, 75.0% packet loss
            """)
    void theHeadingAndTheSummaryShowLossesAtBothEnds(int first, String heading, String reply, String summary)
            throws IOException {
        Reading reading = read(heading + "~" + reply.replace("#", "" + (first + 1)) + "~~--- a ping ---~" + summary);
        boolean hasLength = summary.contains("603");
        assertThat(spells(reading)).isEqualTo(hasLength ? "lost/200 10/200 lost/400" : "lost/1000 10/1000 lost/2000");
        assertThat(reading.warnings()).hasSize(hasLength ? 0 : 1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @65534 time=2 ms~@0 time=6 ms~@65535 time=4 ms~@2 time=8 ms | 1/1000 2/1000 3/1000 lost/1000 4/1000 | 1 s apart
            @2 time=4 ms~@1 time=2 ms~@1 ttl=5 Zeit=9 ms (DOPPELT!)     | 1/1000 2/1000                         | 1 s apart
            @2 time=4 ms~3 packets transmitted, 1 received, 66% packet loss, time 1001ms | lost/500 2/500 lost/500 |
            H~@1 time=2 ms~@3 time=4 ms~3 packets transmitted, 3 received, 0% packet loss, time 2002ms | 1/1000 lost/1000 2/1000 | 3 received, but the lines give 3 probes and 2 replies
            H~@1 time=2 ms~@2 time=4 ms~2 packets transmitted, 2 received, 0% packet loss, time 2ms | 1/1000 2/1000 | too short a time
            H~@1 time=2 ms~@2 time=4 ms~2 packets transmitted, 2 received, 0% packet loss, time 2ms~rtt = 2/3/4/1 ms, pipe 2 | 1/2 2/2 |
            H~[5.002] @1 time=2 ms~[5.204] @2 time=4 ms~2 packets transmitted, 2 received, 0% packet loss, time 1001ms | 1/200 2/200 | the times were followed
            H~@1 time=2 ms~2 packets transmitted, 1 received, 50% packet loss, time 201ms~H~@1 time=4 ms~@2 time=6 ms~2 packets transmitted, 2 received, 0% packet loss, time 501ms | 1/200 lost/200 2/500 3/500 |
            H~[5.002] @1 time=2 ms~[5.204] @2 time=4 ms~H~[900.006] @1 time=6 ms~[900.208] @2 time=8 ms | 1/200 2/200 3/200 4/200 | without 1 pause
            H~[5.002] @1 time=2 ms~H~[20.004] @1 time=4 ms~H~[35.006] @1 time=6 ms | 1/15000 2/15000 3/15000 |
            H~[5.002] @1 time=2 ms~[5.204] @2 time=4 ms~[5.406] @3 ttl=60 ti | 1/200 2/200 | cut off
            H~[5.002] @1 time=2 ms~[5.204] @2 time=4 ms~[5.406] @3 | 1/200 2/200 | cut off
            H~[5.002] @1 time=2 ms~92 bytes from 192.0.2.9: Ziel nicht erreichbar~[5.404] @3 time=4 ms | 1/200 lost/200 2/200 |
            10:00:00,002 Reply from 192.0.2.1: time=2ms~10:00:05,000 Request timed out.~10:00:06,004 Reply from 192.0.2.1: time=4ms | 1/1000 lost/5000 2/1000 |
            Reply from 192.0.2.1: bytes=32 time=2500ms TTL=5~Reply from 192.0.2.1: bytes=32 time=2ms TTL=5 | 1250/2500 1/1000 |
            Reply from 192.0.2.1: bytes=32 time=2ms TTL=5~Packets: Sent = 2, Received = 1, Lost = 1 (50% loss), | 1/1000 | counts 2 sent
            H~[5.002] @1 time=2 ms~[7.7] eth0: link down~[5.404] @3 time=4 ms | 1/200 lost/200 2/200 | line 3, '[7.7] eth0: link down', and any like it
            H~[5.002] @1 time=2 ms~...~[5.404] @3 time=4 ms | 1/200 lost/200 2/200 | every gap
            H~64 字节，来自 192.0.2.1: icmp_seq=1 ttl=5 时间=2 毫秒64 字节，来自 192.0.2.1: icmp_seq=2 ttl=5 时间=4 毫秒^C~已发送 2 个包， 已接收 2 个包, 0% 包丢失, 耗时 201 毫秒 | 1/200 2/200 |
            %2ms~%4ms~End time: 20300304100000~ | 1/1000 2/1000 | passed over
            %2ms~%4ms~Terminate batch job (Y/N)?~ | 1/1000 2/1000 |
            %2ms~Packets: Sent = 1, Received = 1, Lost = 0 (0% loss),~2  *  *  *  Request timed out.~DNS request timed out. | 1/1000 |
            a.example [192.0.2.1] yoklanıyor32 bayt veri ile:~İstek zaman aşımına uğradı.~%2ms | lost/4000 1/1000 | no summary
            正在 Ping a.example [x.x.x.x] 具有 32 字节的数据:~请求超时。~来自 x.x.x.x 的回复: 字节=32 时间=2ms TTL=5 | lost/4000 1/1000 | no summary
            10:00:00 %2ms~10:00:02 %2ms~10:00:02 %2ms~10:00:04 %2ms~10:00:04 %2ms~10:00:05 %2ms~10:00:06 %2ms | 1/7998 |
            10:00:00~H~@1 time=2 ms~H~@1 time=4 ms~H~@1 time=6 ms~10:01:00 | 1/1000 2/1000 3/1000 | runs of one probe
            10:59:00~H~@1 time=2 ms~10:00:00~H~@1 time=4 ms | 1/1000 2/1000 | runs of one probe
            2020-03-04 10:00:00~H~@1 time=2 ms~2030-03-04 10:00:00~H~@1 time=4 ms | 1/1000 2/1000 | runs of one probe
            10:00:00~H~@1 time=2 ms~@2 time=4 ms~10:01:00~H~@1 time=6 ms~@2 time=8 ms | 1/1000 2/1000 3/1000 4/1000 | 1 s apart
            10:00:00~H~@1 time=2 ms~10:00:00~H~@1 time=4 ms~10:00:01~H~@1 time=6 ms~10:00:01~H~@1 time=8 ms | 1/500 2/500 3/500 4/500 |
            H~@1 time=2 ms~10:00:00~H~@1 time=4 ms~10:00:05~H~@1 time=6 ms~10:00:10 | 1/5000 2/5000 3/5000 |
            9:59:55.12~%2ms~10:00:00.12~Request timed out.~10:00:09.12~%4ms~10:00:14.12~%6ms | 1/5000 lost/9000 2/5000 3/5000 |
            ping: connect: Network is unreachable~H~[5.002] @1 time=2 ms~[5.204] @2 time=4 ms | 1/200 2/200 | could not start on line 1
            H~H~[5.002] @1 time=2 ms~[5.204] @2 time=4 ms | 1/200 2/200 | neither replies nor a summary
            H~[5.002] @1 time=2 ms~[5.204] @2 time=4 ms~[900.006] @3 time=6 ms~[900.208] @4 time=8 ms | 1/200 2/200 3/200 4/200 | without 1 pause
            Mar 04 18:00:00 %2ms~Mar 04 18:00:01 %4ms~Mar 05 09:00:00 %6ms~Mar 05 09:00:01 %8ms | 1/1000 2/1000 3/1000 4/1000 | without 1 pause
            """)
    void probesAreHeldAgainstTheirTimesAndSummary(String log, String expected, String warning) throws IOException {
        Reading reading = read(log.replace("H~", HEADING + "~").replaceAll("%(?=\\d+ms)", WINDOWS_REPLY));
        assertThat(spells(reading)).isEqualTo(expected);
        if (warning == null) {
            assertThat(reading.warnings()).isEmpty();
        } else {
            assertThat(reading.warnings()).singleElement().asString().contains(warning);
        }
    }

    /** The replies come 2 s apart, over one o'clock, and the third probe is lost. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "'#\t'uuuu-MM-dd HH:mm:ss",
                "'#\t'MM-dd:HH:mm:ss",
                "'# - 'EEE MMM ppd HH:mm:ss 'UTC' uuuu",
                "'# ['HH:mm:ss.SSS']'",
                "'# 'HH:mm:ss dd/MM/uuuu",
                "EEE dd MMM uuuu hh:mm:ss a 'UTC: #'",
                "dd/MM/uuuu hh:mm:ss 'p. m. - #'",
                "uuuu-MM-dd '오후' h:mm:ss '- #'",
                "'19000000'ssSSS' #'"
            })
    void timesAsLoopsAndFiltersAddThem(String form) throws IOException {
        DateTimeFormatter stamp = DateTimeFormatter.ofPattern(form, Locale.US);
        LocalDateTime start = LocalDateTime.of(2030, 3, 4, 12, 59, form.contains("mm") ? 56 : 0);
        for (String log : List.of(
                "@1 time=2 ms~@2 time=2 ms~no answer yet for icmp_seq=3~@4 time=2 ms~",
                "%2ms~%2ms~Request timed out.~%2ms~".replace("%", WINDOWS_REPLY))) {
            String[] lines = log.split("~", -1);
            Reading reading = read(IntStream.range(0, lines.length)
                    .mapToObj(i -> stamp.format(start.plusSeconds(2L * i)).replace("#", lines[i]))
                    .collect(Collectors.joining("~")));
            assertThat(spells(reading)).as(log).isEqualTo("1/4000 lost/2000 1/2000");
            assertThat(reading.warnings()).isEmpty();
        }
    }

    /** A correction: the slow probes lasted 1.6 s and the others 0.4 s, which raised the mean delay from 160 to 250 ms. */
    @Test
    void wholeSecondsGiveASlowReplyNoMoreWeight() throws IOException {
        Reading reading = read(IntStream.range(1, 7)
                .mapToObj(i -> "10:00:0" + i + " @" + i + " time=" + (i % 2 * 600 + 20) + " ms")
                .collect(Collectors.joining("~")));
        assertThat(spells(reading)).isEqualTo("310/1000 10/1000 ".repeat(3).trim());
    }

    @Test
    void anOutageKeepsItsLengthInALoopOfSingleProbes() throws IOException {
        Reading reading = read(IntStream.range(0, 18)
                .mapToObj(i -> i < 3 || i == 16
                        ? HEADING + "~[" + 8 * i + ".502] @1 time=2 ms"
                        : HEADING + "~1 packets transmitted, 0 received, 100% packet loss, time 0ms")
                .collect(Collectors.joining("~")));
        assertThat(spells(reading)).isEqualTo("1/24000 lost/104000 1/8000 lost/8000");
        assertThat(reading.warnings()).isEmpty();
    }

    /** The loop sleeps for a second and passes midnight. Its third run waits 10 s in vain, and its fifth finds no route. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "EEE MMM ppd HH:mm:ss 'UTC' uuuu'~'",
                "'=== 'EEE dd MMM uuuu hh:mm:ss a 'CET ===~'",
                "uuuu-MM-dd HH:mm:ss' '"
            })
    void aLoopOfSingleProbesTakesTheDatesBeforeThem(String form) throws IOException {
        DateTimeFormatter stamp = DateTimeFormatter.ofPattern(form, Locale.US);
        LocalDateTime start = LocalDateTime.of(2030, 3, 4, 23, 59, 55);
        List<Integer> seconds = List.of(0, 1, 2, 14, 15, 16, 17);
        String log = IntStream.range(0, seconds.size())
                .mapToObj(i -> stamp.format(start.plusSeconds(seconds.get(i)))
                        + (i == 4
                                ? NO_ROUTE
                                : HEADING + (i == 2 ? NO_REPLY : "~@1 time=" + 2 * (i + 1) + " ms" + ONE_REPLY)))
                .collect(Collectors.joining("~"));
        Reading reading = read(log);
        assertThat(spells(reading)).isEqualTo("1/1000 2/1000 lost/12000 4/1000 lost/1000 6/1000 7/1000");
        assertThat(reading.warnings()).isEmpty();
        assertThat(spells(Logs.read(folder, bytes(log), OptionalLong.of(50_000_000))))
                .isEqualTo("1/50 2/50 lost/50 4/50 lost/50 6/50 7/50");
    }

    @Test
    void aSingleProbeWithoutARouteIsLost() throws IOException {
        String answered = HEADING + "~@1 time=2 ms" + ONE_REPLY + "~";
        Reading reading = read(answered + NO_ROUTE + "~" + NO_ROUTE + "~" + answered);
        assertThat(spells(reading)).isEqualTo("1/1000 lost/2000 1/1000");
        assertThat(reading.warnings()).singleElement().asString().contains("runs of one probe");
    }

    @Test
    void theWaitOfALostProbeInAFastLoopIsNoPause() throws IOException {
        Reading reading = read(Stream.of("5.002", "5.202", "5.402", "", "15.802", "16.002")
                .map(time -> HEADING + (time.isEmpty() ? NO_REPLY : "~[" + time + "] @1 time=2 ms" + ONE_REPLY))
                .collect(Collectors.joining("~")));
        assertThat(spells(reading)).isEqualTo("1/600 lost/10200 1/400");
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void aTableStaysOneUnderATitleThatSpeaksOfPing() throws IOException {
        for (String title : List.of(HEADING, "ping to 192.0.2.1, every=100ms", "ttl=64 size=56")) {
            assertThat(spells(read(title + "~icmp_seq,time_ms,delay_ms~1,0,2~2,10,3")))
                    .isEqualTo("2/10 3/10");
        }
    }

    @Test
    void wholeSecondsGiveTheIntervalOfAFastPing() throws IOException {
        Reading reading = read(IntStream.range(2, 23)
                .mapToObj(i -> "Mon Mar  4 10:00:0" + i / 5 + " UTC 2030: @" + i + " time=" + (i % 2 * 2 + 2) + " ms")
                .collect(Collectors.joining("~")));
        assertThat(spells(reading)).isEqualTo("1/200 2/200 ".repeat(10) + "1/200");
    }

    @Test
    void theUsersStepOverrulesTheSummaryAndTheWaitOfWindowsButNotTimes() throws IOException {
        OptionalLong step = OptionalLong.of(50_000_000);
        assertThat(spells(Logs.read(folder, Logs.resource("ping-linux-de-lost-tail.txt"), step)))
                .isEqualTo("10/50 20/50 lost/50 40/50 lost/100");
        assertThat(spells(Logs.read(folder, Logs.resource("ping-windows-ru.txt"), step)))
                .isEqualTo("10/50 20/50 lost/50 40/50");
        Reading stamped = Logs.read(folder, Logs.resource("ping-stamped-blank-line.txt"), step);
        assertThat(spells(stamped)).startsWith("10/200 20/200");
        assertThat(stamped.warnings()).singleElement().asString().contains("trace_step is not used");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @5000 time=2 ms~@1 time=2 ms                                        | falls from 5000 to 1
            @1 time=2 ms~64 bytes from 192.0.2.11: icmp_seq=1 ttl=5 time=2 ms   | 2 hosts
            @1 time=2 ms~64 bytes from 192.0.2.11: icmp_seq=2 ttl=5 time=2 ms   | 2 hosts
            H~9 packets transmitted, 9 received, 0% packet loss, time 8008ms    | only the totals
            H~9 packets transmitted, 0 received, 100% packet loss, time 8008ms  | no reply
            @1 ttl=5 time=2 s                                                   | needs a round trip
            Reply from 192.0.2.1: bytes=32 time=2ms TTL=5~moved to the window~Request timed out.~ | line 2, which is neither a reply nor a lost probe
            Mtr_Version,Start_Time,Status,Host,Hop,Ip,Loss%,Snt, ,Last,Avg      | only totals
            """)
    void whatIsNoTraceOfOneLinkIsRefused(String log, String cause) {
        assertThatThrownBy(() -> read(log.replace("H~", HEADING + "~")))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(cause);
    }

    /** In the text, ~ ends a line and @ starts a reply. */
    private static byte[] bytes(String log) {
        return log.replace("~", "\n").replace("@", REPLY).getBytes(UTF_8);
    }

    private Reading read(String log) throws IOException {
        return read(bytes(log));
    }

    private Reading read(byte[] log) throws IOException {
        return Logs.read(folder, log, OptionalLong.empty());
    }
}
