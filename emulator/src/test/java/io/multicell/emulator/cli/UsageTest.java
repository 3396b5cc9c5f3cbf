package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rnu                               | did you mean run?
            fault lsit                        | did you mean list?
            run --sett=seed=2                 | did you mean --set?
            sweep --vary seed=1 --thread 2    | did you mean --threads?
            run src/test/resources/stored/format-1/model | is a folder; did you mean
            run --zzz                         | see 'multicell run --help'
            run --set radio.sinr 15dB         | a setting is KEY=VALUE, such as radio.sinr=20dB; got 'radio.sinr'
            run paper --set radio.sinr 15dB   | a setting is KEY=VALUE, such as radio.sinr=20dB; got 'radio.sinr'
            """)
    void aSlipGetsOneLineWithTheWayOut(String words, String advice) {
        Invocation refused = Invocation.of(words.split(" "));
        assertThat(refused.code()).isEqualTo(2);
        assertThat(refused.err()).hasLineCount(1).startsWith("multicell: ").contains(advice);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run",
                "sweep",
                "choose",
                "live",
                "fault",
                "reproduce",
                "solve",
                "inspect",
                "init",
                "bs",
                "controller",
                "compose"
            })
    void eachCommandHasExamplesAndCompletes(String command) {
        assertThat(Invocation.of(command, "--help").assertSucceeded().out())
                .contains("Examples:", "  multicell " + command);
        assertThat(Invocation.of("generate-completion").assertSucceeded().out())
                .contains("_picocli_multicell_" + command + "()");
    }

    @Test
    void aNumberMayBeSpeltAsInAScenario() {
        assertThat(Invocation.of("run", "--threads=2_000").err()).contains("not 2000");
        assertThat(Invocation.of("run", "--threads=1,000").err()).contains("--threads", "ambiguous");
    }

    @Test
    void aFaultsKeysAreOptionsInTheHelpAndInCompletion() {
        assertThat(Invocation.of("fault", "add", "--help").assertSucceeded().out())
                .contains("--link=", "--burst=", "--crash=", "--url=", "--verbose");
        assertThat(Invocation.of("generate-completion").assertSucceeded().out()).contains("--burst");
    }

    @Test
    void completionOffersNamesAsTheManualWritesThemAndOtherwiseFiles() {
        assertThat(Invocation.of("generate-completion").assertSucceeded().out())
                .contains("(\"embedded\" \"grpc\") # --transport values", "\"full-ci-qam\") # --schemes values")
                .contains("compopt -o default")
                .doesNotContain("+o default");
    }
}
