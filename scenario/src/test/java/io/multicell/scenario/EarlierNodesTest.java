package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.proto.message.UnknownSettings;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Opened;
import io.multicell.scheme.Scheme;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A node of an earlier release serves the scenarios that it knows, and no others. */
class EarlierNodesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            topology=star                         | ''
            topology=mesh radio.psk=8             | ''
            ofdm.subcarriers=24 fallback=silent   | ''
            ofdm.subcarriers=3300                 | ''
            ofdm.subcarriers=3300 network.antennas=8 | air_forms_vectors
            radio.power=full                      | full_power
            fallback=slnr csi.history=2           | fallback_scheme csi_history
            """)
    void onlyWhatTheScenarioUsesIsUnknown(String settings, String unknown) {
        Scenario scenario = ScenarioReader.read(null, List.of(settings.split(" ")));
        for (Scheme scheme : scenario.schemes()) {
            NodeSettings sent = NodeSettingsFactory.of(
                            scenario, scenario.clusters().get(0), scheme, 0)
                    .settings();

            assertThat(String.join(" ", UnknownSettings.names(sent, Opened.getDefaultInstance())))
                    .isEqualTo(unknown);
            assertThat(UnknownSettings.names(sent, UnknownSettings.answer(sent)))
                    .isEmpty();
        }
    }
}
