package io.multicell.emulator.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.multicell.precoding.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SolveCommandTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    /** One antenna with h = 2i, so a received amplitude of √10 takes 2.5 W. */
    private static final String TINY = "{\"id\": \"a\", \"h\": [[[[0, 2]]]], \"serving\": [0], \"symbols\": [0],"
            + " \"sinr_db\": 10, \"noise_w\": 1, \"max_power_w\": 100}\n";

    @TempDir
    Path folder;

    private Invocation solve(String text, String scheme) throws IOException {
        return Invocation.of(
                "solve", Files.writeString(folder.resolve("i.jsonl"), text).toString(), "--scheme", scheme);
    }

    @ParameterizedTest
    @EnumSource(
            mode = EnumSource.Mode.MATCH_NONE,
            names = {"WMMSE.*", "FULL_CI_QAM"})
    void aReferenceInstanceGetsItsExpectedAnswer(Problem problem) throws IOException {
        boolean baseline =
                List.of(Problem.COMP_ROBUST, Problem.RZF, Problem.SLNR).contains(problem);
        Path file = Path.of("../precoding/src/test/resources", baseline ? "linear.jsonl" : "instances.jsonl");
        String line = Files.readAllLines(file).get(baseline ? 1 : 0);
        JsonNode expected = JSON.readTree(line).get("expected").get(problem.label());
        JsonNode answer = JSON.readTree(solve(line, problem.label()).out());

        assertThat(answer.get("status")).isEqualTo(expected.get("status"));
        assertThat(answer.get("power_w").asDouble())
                .isCloseTo(expected.get("power_w").asDouble(), withinPercentage(1e-3));
        assertThat(answer.get("solve_us").asDouble()).isPositive();
        assertThat(answer.at(problem.linear() ? "/w/5/2/3" : "/x/2/3")).hasSize(2);
    }

    @Test
    void aQamSymbolIsNumberedByItsBits() throws IOException {
        // The bits 0110 are the point (3 − i) / √10, so 2i x = 3 − i.
        String qam = TINY.replaceFirst("\"symbols\": ?\\[0]", "\"symbols\": [6], \"qam_order\": 16");
        JsonNode x = JSON.readTree(solve(qam, "full-ci-qam").out()).at("/x/0/0");
        assertThat(x.get(0).asDouble()).isCloseTo(-0.5, withinPercentage(1e-6));
        assertThat(x.get(1).asDouble()).isCloseTo(-1.5, withinPercentage(1e-6));
        assertThat(solve(qam, "full-ci-prob").err()).contains("full-ci-prob is for PSK, and full-ci-qam for QAM");
        assertThat(solve(qam.replace("16", "32"), "full-ci-qam").err())
                .contains("qam_order[0]: must be 4, 16, 64 or 256, got 32");
        assertThat(solve(qam.replace("[6]", "[16]"), "full-ci-qam").err()).contains("symbols[0]");
    }

    @Test
    void theVectorIsTheOneWorkedOutByHand() throws IOException {
        // 2i x = √10 exp(iπ/4)
        JsonNode x = JSON.readTree(solve(TINY, "Full-CI-Prob").out()).at("/x/0/0");
        assertThat(x.get(0).asDouble()).isCloseTo(Math.sqrt(1.25), withinPercentage(1e-3));
        assertThat(x.get(1).asDouble()).isCloseTo(-Math.sqrt(1.25), withinPercentage(1e-3));
        assertThat(solve(TINY.replace("100", "2"), "comp").out())
                .matches("\\{\"id\":\"a\",\"status\":\"infeasible\",\"power_w\":null,\"solve_us\":.*,\"w\":null}\n");
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.MATCH_ALL, names = "WMMSE.*")
    void maximisingRateNeedsNoTargetAndSpendsThePower(Problem problem) throws IOException {
        String task = TINY.replace("\"sinr_db\": 10,", "");
        JsonNode w = JSON.readTree(solve(task, problem.label()).out()).at("/w/0/0/0");
        assertThat(w.get(1).asDouble()).isCloseTo(-10, withinPercentage(1e-6));
    }

    @Test
    void idsComeBackAsTheyWere() throws IOException {
        for (String id : List.of("1.50", "123456789012345678901234567890", "\"007\"", "\"é\\\"\\n\"", "[1,\"x\"]")) {
            assertThat(solve(TINY.replace("\"a\"", id), "comp").out()).startsWith("{\"id\":" + id + ",");
        }
    }

    @Test
    void filesMayBeIndentedListedOrPiped() throws IOException {
        assertThat(solve("[\n" + TINY.replace(", ", ",\r\n\t") + ",\n\n" + TINY + "]", "comp")
                        .out())
                .hasLineCount(2);
        InputStream before = System.in;
        System.setIn(new ByteArrayInputStream(("\uFEFF" + TINY + "\uFEFF" + TINY).getBytes(UTF_16LE)));
        try {
            assertThat(Invocation.of("solve", "-", "--scheme", "comp").out()).hasLineCount(2);
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void aStrangersKeyIsIgnoredAndSaidOnce() throws IOException {
        Invocation outcome = solve(TINY.replace("{", "{\"comment\": 1, ").repeat(2), "comp");
        assertThat(outcome.out()).hasLineCount(2);
        assertThat(outcome.err()).hasLineCount(1).contains("i.jsonl:1: ignoring the key 'comment'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            }              | ``                   | the instance that starts here is cut short
            "serving":     | "serving"            | not valid JSON at column
            [0, 2]         | [0, NaN]             | h[0][0][0][1]: needs a finite number
            [0, 2]         | 2                    | h[0][0][0]: needs [re, im]
            [[0, 2]]       | [[0, 2]], []         | h[0][1]: has 0 antennas, but h[0][0] has 1
            [[[0, 2]]]     | [[[0, 2]]], []       | h[1]: needs 1 entry
            "symbols": [0] | "symbols": [4]       | symbols[0]: must be from 0 to 3
            "serving": [0] | "serving": [0, 0]    | serving: has 2 entries, but h has 1 user
            "noise_w": 1   | "noise_w": 0         | noise_w: must be positive
            "noise_w": 1   | "noise_w": "10%"     | noise_w: needs a plain number, not a percentage
            "noise_w": 1,  | ``                   | noise_w: is missing
            "id": "a"      | "eror_std": 0.1      | unknown key 'eror_std'; did you mean error_std?
            "id": "a"      | "NOISE_W": 2         | the key 'noise_w' is given twice
            """)
    void aBadInstanceNamesItsLineAndKeepsEarlierAnswers(String good, String bad, String cause) throws IOException {
        Invocation outcome = solve(TINY + "\n" + TINY.replace(good, bad) + TINY, "full-ci-det");
        assertThat(outcome.code()).isEqualTo(2);
        assertThat(outcome.out()).hasLineCount(1);
        assertThat(outcome.err()).hasLineCount(1).contains("i.jsonl:3: " + cause);
    }

    @Test
    void whatSolveLacksIsNamed() throws IOException {
        assertThat(solve("\n", "comp").err()).contains("holds no instance");
        assertThat(solve(TINY, "stat-ci").err()).contains("i.jsonl:1: mean: is missing");
        assertThat(solve(TINY, "cmop").err()).contains("--scheme: 'cmop'", "did you mean comp?");
        assertThat(Invocation.of("solve", folder.toString(), "--scheme", "comp").err())
                .contains("is a folder");
        assertThat(solve(TINY.replace("[0, 2]", "[0, 2],".repeat(257)), "comp").err())
                .contains("past the limit");
    }
}
