package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multicell.scheme.Beamformer;
import io.multicell.scheme.SchemeInput;
import io.multicell.schemes.PluginId;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The keys of full power, and plug-ins that have the name of one of its schemes. */
class PowerKeysTest {
    private static final SchemeRegistry WITH_OWN =
            SchemeRegistry.BUILT_IN.with(new PluginId("mine.py", "abc"), List.of(() -> new Mine("wmmse")));

    private record Mine(String name) implements Beamformer {
        @Override
        public double @Nullable [][][] beams(SchemeInput p) {
            return null;
        }
    }

    @Test
    void autoTargetsAndADensityAreSavedAsGiven(@TempDir Path folder) throws IOException {
        Scenario scenario = read("radio.power=full", "radio.max_power=2W/MHz", "radio.sinr_offset=-3dB");
        String file = saved(scenario, folder);

        assertThat(scenario.radio().autoTargets()).isTrue();
        assertThat(ScenarioReader.read(file, List.of())).isEqualTo(scenario);
        assertThat(ScenarioReader.read(file, List.of("ofdm.subcarriers=12"))
                        .radio()
                        .maxPowerW())
                .isCloseTo(0.72, within(1e-12));
        assertThat(read("radio.max_power=-30dBm/Hz").radio().maxPowerW()).isCloseTo(1, within(1e-12));
    }

    @Test
    void aSavedTargetHoldsAtFullPowerWithANote(@TempDir Path folder) throws IOException {
        List<String> notes = new ArrayList<>();
        Scenario full = new ScenarioReader(saved(read(), folder), SchemeRegistry.BUILT_IN, notes::add)
                .with(List.of("radio.power=full"));

        assertThat(full.radio().sinrDb()).containsOnly(10.0);
        assertThat(notes).singleElement().asString().contains("radio.sinr=auto");
    }

    @Test
    void savedAutoTargetsHoldUnderLeastPowerWithANote(@TempDir Path folder) throws IOException {
        List<String> notes = new ArrayList<>();
        Scenario least = new ScenarioReader(
                        saved(read("radio.power=full"), folder), SchemeRegistry.BUILT_IN, notes::add)
                .with(List.of("radio.power=least"));

        assertThat(least.radio().autoTargets()).isTrue();
        assertThat(notes).singleElement().asString().contains("radio.sinr=10dB");
    }

    @Test
    void whatCannotWorkIsRefused() {
        assertThatThrownBy(() -> read("fallback=wmmse-local")).hasMessageContaining("needs radio.power: full");
        assertThatThrownBy(() -> read("radio.max_power=1W/Hz", "radio.bandwidth=1GHz"))
                .hasMessageContaining("times the bandwidth");
        assertThatThrownBy(() -> SchemeRegistry.BUILT_IN.with(new Mine("slnr"))).hasMessageContaining("is taken");
    }

    @Test
    void aPlugInReplacesTheSchemeOfItsName(@TempDir Path folder) throws IOException {
        List<String> notes = new ArrayList<>();
        Scenario scenario = new ScenarioReader((String) null, WITH_OWN, notes::add).with(List.of());
        String file = saved(scenario, folder);

        assertThat(read().schemes()).hasSize(13);
        assertThat(scenario.schemes()).hasSize(14).endsWith(new Mine("wmmse"));
        assertThat(notes).containsExactly("A plug-in takes the place of the built-in scheme wmmse");
        assertThatThrownBy(() -> ScenarioReader.read(file, List.of())).hasMessageContaining("--plugin mine.py");
    }

    @Test
    void aNodesOwnPlugInReplacesNothingInARunWithoutIt() {
        assertThat(WITH_OWN.forNode("wmmse", Set.of("abc"))).isEqualTo(new Mine("wmmse"));
        assertThat(WITH_OWN.forNode("wmmse", Set.of())).isSameAs(SchemeRegistry.BUILT_IN.get("wmmse"));
    }

    private static Scenario read(String... settings) {
        return ScenarioReader.read(null, List.of(settings));
    }

    private static String saved(Scenario scenario, Path folder) throws IOException {
        return Files.writeString(folder.resolve("scenario.yaml"), ScenarioWriter.yaml(scenario))
                .toString();
    }
}
