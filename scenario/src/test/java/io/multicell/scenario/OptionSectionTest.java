package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.input.BadInput;
import io.multicell.proto.message.OptionValues;
import io.multicell.scenario.keys.OptionSection;
import io.multicell.scenario.keys.YamlValue;
import io.multicell.scenario.yaml.Yaml;
import io.multicell.scenario.yaml.YamlNode.Origin;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeRegistry;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionSectionTest {
    private static final List<Scheme> MINE = List.of(() -> "mine");

    @Test
    void valuesKeepTheirTypesAndLettersThroughSavingAndTheWire() {
        Map<String, Map<String, Object>> options = read("""
                mine:
                  whole: -3
                  real: 20.0
                  tiny: 1e-300
                  flag: true
                  word: 5ms
                  "null": "12"
                  Odd_one: " a\\"b\\\\ #: [x]\\n\\u00A0\\uFEFF\\U0001F600 "
                  list: [1, 0.1, 'false', "", [2e30], []]
                """);

        Map<String, Object> expected = Map.of(
                "whole",
                -3L,
                "real",
                20.0,
                "tiny",
                1e-300,
                "flag",
                true,
                "word",
                "5ms",
                "null",
                "12",
                "Odd_one",
                " a\"b\\ #: [x]\n\u00A0\uFEFF" + Character.toString(0x1F600) + " ",
                "list",
                List.of(1L, 0.1, "false", "", List.of(2e30), List.of()));
        assertThat(options).isEqualTo(Map.of("mine", expected));
        assertThat(read(OptionSection.yaml(options).replace("options:", ""))).isEqualTo(options);
        assertThat(OptionValues.fromWire(OptionValues.toWire(expected))).isEqualTo(expected);
    }

    @Test
    void settingsAddAndRemoveOptionsAndTheSavedScenarioHoldsThem() {
        Scenario scenario = ScenarioReaderTest.with(
                "options.CBF_pricing={rounds: 2, smoothing: 1}",
                "options.cbf-pricing.price_limit=none",
                "options.cbf-pricing.rounds=default");

        assertThat(scenario.options()).isEqualTo(Map.of("cbf-pricing", Map.of("smoothing", 1L, "price_limit", "none")));
        assertThat(new ScenarioReader(
                                Yaml.parse(ScenarioWriter.yaml(scenario), Origin.NO_FILE),
                                SchemeRegistry.BUILT_IN,
                                note -> {})
                        .with(List.of()))
                .isEqualTo(scenario);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            cbf-prising.rounds=2          | did you mean cbf-pricing?
            comp.rounds=2                 | options.comp: this scheme has no options
            cbf-pricing.round=2           | has no option round; its options are price_limit, smoothing, rounds, exchanges
            cbf-pricing.rounds=1.5        | rounds needs a whole number from 1 to 100; got '1.5'
            cbf-pricing.price_limit=never | price_limit needs a number of 1 or more, or none
            cbf-pricing.smoothing=0       | smoothing needs a number above 0 and up to 1
            cbf-pricing.Smoothing=1       | differs from the option 'smoothing' only in letter case
            cbf-pricing.rounds={a: 1}     | not a mapping
            cbf-pricing.rounds=1e999      | too large
            cbf-pricing.a b=1             | a key must be
            cbf-pricing=3                 | options: needs 'key: value' pairs under 'cbf-pricing'
            """)
    void aBadOptionIsRefused(String setting, String cause) {
        assertThatThrownBy(() -> ScenarioReaderTest.with("options.cbf-pricing.smoothing=1", "options." + setting))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith("options")
                .hasMessageContaining(cause);
    }

    private static Map<String, Map<String, Object>> read(String yaml) {
        return OptionSection.read(new YamlValue("options", Yaml.parse(yaml, Origin.NO_FILE), true), MINE);
    }
}
