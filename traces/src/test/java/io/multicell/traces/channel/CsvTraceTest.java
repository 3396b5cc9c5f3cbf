package io.multicell.traces.channel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.input.BadInput;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvTraceTest {
    private static final String HEADER = "frame,bs,user,antenna,re,im\n";

    @TempDir
    Path folder;

    private String rows;

    @BeforeEach
    void readRows() throws IOException {
        rows = Files.readString(TraceLoaderTest.FILES.resolve("plain.csv")).replace(HEADER, "");
    }

    @Test
    void encodingsAndLineEndsChangeNothing() throws IOException {
        assertSame("\uFEFF" + HEADER + rows, UTF_8);
        assertSame("\uFEFF" + (HEADER + rows).replace("\n", "\r\n").replace(',', '\t'), UTF_16LE);
        assertSame((HEADER + rows).replace('\n', '\r').strip(), UTF_16BE);
        assertSame("Kanäle für Raum 3\n" + HEADER + rows, ISO_8859_1);
    }

    @Test
    void spreadsheetsHabitsChangeNothing() throws IOException {
        assertSame("sep=;\n" + (HEADER + rows).replace(',', ';').replace('.', ','), UTF_8);
        assertSame("Gains by frame, bs, user, antenna\n,,,,,\n" + HEADER + rows.replace("\n", ",\n,,,,,\n\n"), UTF_8);
        assertSame((HEADER + rows).replaceAll("[^,\n]+", " \"$0\"").replace('.', ','), UTF_8);
        assertSame(
                "Frame, BS_ID, User, Antenna, Re(h), Imag\n"
                        + rows.replace('e', 'E').replace('-', '−'),
                UTF_8);
        assertSame("," + HEADER.replace("\n", ",note\n") + rows.replaceAll("(?m)^.+$", "7,$0,\"two\nlines\""), UTF_8);
    }

    @Test
    void rowsAndColumnsComeInAnyOrder() throws IOException {
        List<String> shuffled = new ArrayList<>(rows.lines().toList());
        Collections.shuffle(shuffled, new Random(1));
        shuffled.add(60, HEADER);
        assertSame((HEADER + String.join("\n", shuffled)).replaceAll("(?m)^(\\w+),(.*),(.*)$", "$3,$2,$1"), UTF_8);
    }

    @Test
    void oneColumnMayHoldBothParts() throws IOException {
        assertSame("frame,bs,user,antenna,h\n" + rows.replaceAll("(?m),([^,]*),([^,\n]*)$", ",($1$2j)"), UTF_8);
        assertThat(read("bs,user,antenna,h\n0,0,0,2j\n0,0,1,3\n0,0,2,1+-4i", UTF_8)
                        .trace()
                        .values())
                .containsExactly(0, 2, 3, 0, 1, -4);
    }

    @Test
    void numbersRoundedToFixedDecimalsAreSaid() throws IOException {
        assertThat(read("bs,user,antenna,re,im\n0,0,0,0.000012,-0.000003\n0,0,1,0.000123,0.000000", UTF_8)
                        .remark())
                .contains("2 numbers have only one or two digits");
        assertThat(read("bs,user,antenna,re,im\n0,0,0,1e-5,-0.5\n0,0,1,0.000123,0", UTF_8)
                        .remark())
                .isEmpty();
    }

    @Test
    void theWholeFileDecidesWhetherACommaIsADecimalMark() throws IOException {
        String start = "bs;user;antenna;re;im\n0;0;0;1,250;-2,500\n";
        assertThat(read(start + "0;0;1;0,125;3", UTF_8).trace().values()).containsExactly(1.25, -2.5, 0.125, 3);
        assertThatThrownBy(() -> read(start + "0;0;1;125;3", UTF_8))
                .hasMessageContaining("re: '1,250' is ambiguous, since every comma");
    }

    @Test
    void rowNamesWithoutATitleAreNotBlamedOnCommas() {
        assertThatThrownBy(() -> read("bs user antenna re im\n\"1\" 0 0 0 1e-5 2e-5", UTF_8))
                .hasMessageContaining("line 2: has 6 cells, but the header has 5; each column needs a title");
    }

    @Test
    void countingFromOneIsTakenAndSaid() throws IOException {
        String fromOne = Pattern.compile("(?<=^|[,\n])\\d(?=,)")
                .matcher(rows)
                .replaceAll(index -> Integer.toString(Integer.parseInt(index.group()) + 1));
        assertSame(HEADER + fromOne, UTF_8);
        assertThat(read(HEADER + fromOne, UTF_8).remark()).contains("bs 1 and user 1 become bs-0 and user 0");
        assertThat(read(HEADER + "40,0,0,0,1,1", UTF_8).remark()).isEqualTo(", from frame 40");
    }

    @Test
    void gapsAndDamageAreNamed() {
        assertRefused(rows.replaceFirst("2,1,0,3,.*\n", ""), "no row for [frame 2, bs 1, user 0, antenna 3]; 1 of");
        assertRefused(rows.replaceAll("(?m)^\\d,\\d,0,.*\n", ""), "no row for [frame 0, bs 0, user 0, antenna 0]");
        assertRefused(rows + "0,0,0,1,1,1\n", "line 122: a second row for [frame 0, bs 0, user 0, antenna 1]");
        assertRefused("0,0,0,0,nan,1\n", "line 2: re: needs a finite number; got 'nan'");
        assertRefused("0,0,0,0,1,1e999\n", "line 2: im: needs a finite number");
        assertRefused("\n0,0,0,0,1\n", "line 3: im: has no value");
        assertRefused("0,0,0.5,0,1,1\n", "line 2: user: needs a whole number");
        assertRefused("0,-1,0,0,1,1\n", "line 2: bs: must be from 0");
        assertRefused("0,0,0,0,1,5,2,5\n", "line 2: has 8 cells, but the header has 6");
        assertRefused("0,0,0,0,0.5,\"1,234\"\n", "line 2: im: '1,234' is ambiguous");
        assertRefused("0,0,0,0,\"1,1\n", "a quote on line 2 is not closed");
        assertRefused(rows + "# end\n#N/A,0,0,0,1,1\n", "line 123: frame: needs a whole number");
        assertRefused("", "has a header but no rows");
        assertThatThrownBy(() -> read("frame,bs,user,antenna,re,phase\n", UTF_8))
                .hasMessageContaining("no column im");
        assertThatThrownBy(() -> read("bs,cell,user,antenna,re,im\n", UTF_8)).hasMessageContaining("bs and cell");
    }

    private CsvTrace.Rows read(String text, Charset encoding) throws IOException {
        return CsvTrace.read(Files.writeString(folder.resolve("h.csv"), text, encoding));
    }

    private void assertSame(String text, Charset encoding) throws IOException {
        assertThat(read(text, encoding).trace()).isEqualTo(TraceLoaderTest.expected(5));
    }

    private void assertRefused(String body, String cause) {
        assertThatThrownBy(() -> read(HEADER + body, UTF_8))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(cause);
    }
}
