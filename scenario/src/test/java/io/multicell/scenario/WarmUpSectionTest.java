package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.input.BadInput;
import io.multicell.scenario.yaml.Yaml;
import io.multicell.scenario.yaml.YamlNode.Origin;
import io.multicell.schemes.SchemeRegistry;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WarmUpSectionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cbf-pricing | warm_up.slnr=7              | 20
            cbf-pricing | warm_up.cbf-pricing=auto    | 20
            cbf-pricing | warm_up.cbf-pricing=default | 20
            cbf-pricing | warm_up.CBF_pricing=0       | 0
            slnr        | warm_up={slnr: 7}           | 7
            """)
    void itSetsOneSchemesFramesAndIsSaved(String scheme, String setting, int frames) {
        Scenario scenario = ScenarioReader.read(null, List.of("schemes=" + scheme, setting));
        Scenario saved = new ScenarioReader(
                        Yaml.parse(ScenarioWriter.yaml(scenario), Origin.NO_FILE), SchemeRegistry.BUILT_IN, note -> {})
                .with(List.of());

        for (Scenario one : List.of(scenario, saved)) {
            assertThat(NodeSettingsFactory.of(
                                    one, one.clusters().get(0), one.schemes().get(0), 0)
                            .warmUpNs())
                    .isEqualTo(frames * one.frame().durationNs());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            warm_up=5            | warm_up: needs a scheme's name
            warm_up.slnr=yes     | warm_up: needs a scheme's name
            warm_up.slnr=-1      | warm_up.slnr:
            warm_up.slnr=20ms    | warm_up.slnr:
            warm_up.slnr=10001   | warm_up.slnr:
            warm_up.comp=5       | warm_up.comp: only agents have a warm-up
            warm_up.slrn=5       | slnr
            """)
    void aMistakeIsRefusedWithItsCause(String setting, String cause) {
        assertThatThrownBy(() -> ScenarioReader.read(null, List.of(setting)))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(cause);
    }
}
