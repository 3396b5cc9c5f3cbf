package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionSpellingTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "smoothing=0,5|smoothing=0.5",
                "price_limit=1_000|price_limit=1000",
                "price_limit=1_000,25|price_limit=1000.25",
                "smoothing=5e−1|smoothing=0.5",
                "rounds=1_0|rounds=10"
            })
    void anOptionTakesTheSpellingsOfAnyOtherNumber(String spelt, String plain) {
        assertThat(options(spelt)).isEqualTo(options(plain));
    }

    @Test
    void aCommaThatMayPartThousandsIsRefused() {
        assertThatThrownBy(() -> options("price_limit=1,000")).hasMessageContaining("ambiguous");
    }

    private static Map<String, Map<String, Object>> options(String setting) {
        return ScenarioReader.read(null, List.of("options.cbf-pricing." + setting))
                .options();
    }
}
