package io.multicell.scenario;

import static io.multicell.scenario.ScenarioReaderTest.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.warnings.ScenarioWarnings;
import io.multicell.scenario.yaml.Yaml;
import io.multicell.scenario.yaml.YamlNode.Origin;
import io.multicell.schemes.SchemeRegistry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChannelModelTest {
    private static final List<String> MODELS =
            List.of("channel.model=simple", "channel.model=uma", "channel.model=umi");

    private final List<String> notes = new ArrayList<>();

    private Scenario file(String text, String... settings) {
        return new ScenarioReader(
                        Yaml.parse(text, new Origin("my.yaml", Path.of(""), 1)), SchemeRegistry.BUILT_IN, notes::add)
                .with(List.of(settings));
    }

    @Test
    void theDistancesDefaultToTheModels() {
        Scenario micro = with("channel.model=umi");
        assertThat(List.of(micro.get(Keys.SITE_DISTANCE), micro.get(Keys.MIN_DISTANCE)))
                .containsExactly(200.0, 10.0);
    }

    @Test
    void aSavedScenarioReadsBackEqual() {
        Scenario scenario = with(
                "network={cells: 7, wrap_around: true}",
                "channel={model: umi, indoor: 33.3%, tilt: -2.5deg, site_distance: 500m, min_distance: 35m}");
        assertThat(file(ScenarioWriter.yaml(scenario))).isEqualTo(scenario);
        assertThat(notes).isEmpty();
    }

    @Test
    void aSavedScenarioTakesAnyOtherModelAsIfItHadNeverBeenSaved() {
        for (String saved : MODELS) {
            for (String set : MODELS) {
                assertThat(file(ScenarioWriter.yaml(with(saved)), set)).isEqualTo(with(set));
            }
        }
    }

    @Test
    void aFilesOwnDistanceIsKeptAndItsOtherModelsKeysAreDroppedWithANote() {
        Scenario scenario = file("channel: {site_distance: 500m, shadowing: 6dB}", "channel.model=umi");
        assertThat(scenario).isEqualTo(with("channel.model=umi", "channel.site_distance=500m"));
        assertThat(notes)
                .containsExactly(
                        "The scenario's channel.shadowing has no effect under channel.model: umi",
                        "The scenario's channel.site_distance of 500m holds under channel.model: umi too, whose default"
                                + " is 200m");
        assertThat(file("channel: {shadowing: 6dB}", "channel.model=simple").get(Keys.SHADOWING))
                .isEqualTo(6);
    }

    @Test
    void anotherModelsKeyIsRefused() {
        assertThatThrownBy(() -> with("channel.tilt=6deg"))
                .hasMessage(
                        "channel.tilt: applies only to channel.model: uma or umi, and the model is simple; remove it");
        assertThatThrownBy(() -> with("channel.model=uma", "channel.rice_factor=none"))
                .hasMessageStartingWith("channel.rice_factor: applies only to channel.model: simple");
        assertThatThrownBy(() -> file("channel: {model: uma, path_loss: 120dB, shadowing: 8dB}"))
                .hasMessageContainingAll("my.yaml", "remove channel.path_loss", "channel.shadowing");
        assertThatThrownBy(() -> with(ScenarioReaderTest.TRACE, "channel.model=uma"))
                .hasMessageContaining("channel.file replaces");
    }

    @Test
    void whatTheStandardDoesNotCoverIsRefusedOrNoted() {
        assertThatThrownBy(() -> with("channel.model=uma", "radio.carrier=140GHz"))
                .hasMessage("radio.carrier: channel.model: uma holds from 500MHz to 100GHz; got 140GHz");
        assertThat(ScenarioWarnings.of(with("channel.model=uma", "channel.site_distance=8km")))
                .anyMatch(line -> line.startsWith("Check the distances"));
        assertThat(ScenarioWarnings.of(with("channel.model=umi", "radio.carrier=3.5GHz")))
                .noneMatch(line -> line.contains("distances") || line.contains("radio.carrier"));
    }
}
