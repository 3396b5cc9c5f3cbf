package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What tables and pages show of a mesh that loses messages. */
class CutOffTest {
    private static final String PARTITION = "--set=faults=[{partition: [bs-0]}]";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run    | --set=seed=1    | rzf .* 33.3% +66.7%
            sweep  | --vary=seed=1,2 | rzf .* 0% +33.3% +66.7%
            choose | --ser=40%       | cut off from the other cells in 33.3% and followed a partial decision in 66.7%
            """)
    void theTerminalAndThePageGiveBothShares(String command, String option, String shown) throws IOException {
        assertThat(invoke(command, option, "--schemes=rzf", PARTITION)).containsPattern(shown);
        assertThat(Files.readString(folder.resolve("report.html")).replaceAll("(<[^<>]*>\\s*)+", "|"))
                .contains("|Cut off|Partial|", "|33.3%|66.7%|");
    }

    @Test
    void aSoundMeshGetsNeitherColumnNorNote() {
        assertThat(invoke("run", "--schemes=rzf,cbf-pricing")).doesNotContain("partial", "cut", "lost");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run    | --set=seed=1    | cbf-pricing: lost 100% of its messages, but for that no agent counts
            sweep  | --vary=seed=1,2 | cbf-pricing: lost messages, but for that no agent counts
            choose | --ser=40%       | cbf-pricing lost 100% of its messages, but for that no agent counts
            """)
    void agentsThatHearNothingGetANote(String command, String option, String note) {
        assertThat(invoke(command, option, "--schemes=cbf-pricing", "--set=links.loss=100%"))
                .contains(note);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run    | --set=seed=1    | cbf-pricing: transmitted before its exchanges were over: 100% of its messages were late
            sweep  | --vary=seed=1,2 | cbf-pricing: transmitted before its exchanges were over; see messages.late
            choose | --ser=40%       | cbf-pricing transmitted before its exchanges were over: 100% of its messages were late
            """)
    void exchangesThatDoNotFitTheLeadGetANote(String command, String option, String note) {
        assertThat(invoke(
                        command,
                        option,
                        "--schemes=cbf-pricing",
                        "--set=options.cbf-pricing.exchanges=1",
                        "--set=warm_up.cbf-pricing=0",
                        "--set=links.delay=2ms",
                        "--set=lead=1ms"))
                .contains(note);
    }

    /** Returns the output, with its lines joined. */
    private String invoke(String... arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        words.add("--out=" + folder);
        List.of(
                        "topology=mesh",
                        "network.users=1",
                        "drops=" + (words.contains("sweep") ? 20 : 1),
                        "frames=1",
                        "frame.symbols=20")
                .forEach(setting -> words.add("--set=" + setting));
        return Invocation.of(words).assertSucceeded().out().replace('\n', ' ');
    }
}
