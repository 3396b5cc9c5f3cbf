package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.input.BadInput;
import io.multicell.random.Draws;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.warnings.ScenarioWarnings;
import io.multicell.schemes.SchemeRegistry;
import io.multicell.traces.channel.NpyWriter;
import io.multicell.traces.channel.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OfdmSectionTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ofdm.subcarriers=3301 | ofdm.subcarriers | 3300
            ofdm.subband=0 | ofdm.subband | 1
            frame.symbols=3000 | ofdm.subcarriers × frame.symbols | past the limit
            network={cells: 19, antennas: 256, users: 8} | channel.profile | past the limit
            ofdm.subcarriers=13;radio.pilots=14 | radio.pilots | no symbol period for data
            frames=5000;lead=2s | 4001 frames in flight | past the limit
            channel.profile=tdl-d | channel.profile | tdl-c
            """)
    void aGridPastTheLimitsIsRefusedWithItsCause(String settings, String key, String cause) {
        assertThatThrownBy(() -> ScenarioReader.read("nr-20mhz", List.of(settings.split(";", -1))))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll(key, cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ofdm.subcarriers=3276;network={antennas: 64, users: 8} | ''
            ofdm.subcarriers=3276;network={antennas: 64, users: 8};frames=100;lead=10ms | ''
            ofdm.subcarriers=3276;network={antennas: 64, users: 8};frames=100;lead=20ms | 41 frames in flight × the size
            ofdm.subcarriers=3276;network={antennas: 128, users: 8} | fallback: uncoordinated is too large
            ofdm.subcarriers=3276;network={antennas: 128, users: 8};fallback=slnr | ''
            ofdm.subcarriers=3276;network={antennas: 128, users: 8};schemes=full-ci-prob | these fit: --schemes comp,
            ofdm.subcarriers=3276;network={cells: 1, antennas: 256} | frame.symbols × antennas is 11741184
            ofdm.subcarriers=3276;network={antennas: 128, users: 16} | subbands × users × antennas is 1677312
            ofdm.subcarriers=3276;network={cells: 57, antennas: 32, clusters: none};fallback=slnr | ''
            ofdm.subcarriers=3276;network={cells: 57, antennas: 32};schemes=slnr | subbands × cells × users × antennas
            ofdm={subcarriers: 3276, subband: 3276};network={cells: 57, clusters: none} | ofdm.subband × frame.symbols × cells
            ofdm.subcarriers=12;network={cells: 57, sectors: 3, antennas: 32, users: 4, clusters: corner} | ''
            ofdm.subcarriers=12;network={cells: 57, antennas: 32, users: 4};schemes=wmmse-pricing | ''
            ofdm.subcarriers=12;network={cells: 57, antennas: 32, users: 4} | a cluster's cells × users × antennas is 415872
            """)
    void realArraysFitAndWhatIsLargerIsRefused(String settings, String refusal) {
        List<String> all = new ArrayList<>(List.of("radio.power=full", "schemes=rzf,comp-robust,wmmse"));
        all.addAll(List.of(settings.split(";", -1)));
        if (refusal.isEmpty()) {
            assertThat(ScenarioReader.read("nr-20mhz", all).network().antennas())
                    .isGreaterThanOrEqualTo(32);
        } else {
            assertThatThrownBy(() -> ScenarioReader.read("nr-20mhz", all))
                    .isInstanceOf(BadInput.class)
                    .hasMessageContaining(refusal);
        }
    }

    @Test
    void keysWithNoEffectAndFlatteringChannelsAreNamed() {
        List<String> notes = new ArrayList<>();
        ScenarioReader reader = new ScenarioReader("default", SchemeRegistry.BUILT_IN, notes::add);
        Scenario flat =
                reader.with(List.of("ofdm.subcarriers=100", "radio.bandwidth=20MHz", "channel.delay_spread=1us"));
        assertThat(notes).hasSize(2).anyMatch(note -> note.endsWith("is 3MHz"));
        assertThat(flat.noiseW()).isCloseTo(3.981e-21 * 30e3, withinPercentage(0.01));
        assertThat(ScenarioWarnings.of(flat)).anyMatch(line -> line.contains("same on all 100 subcarriers"));
        assertThat(ScenarioWarnings.of(ScenarioReader.read("nr-20mhz", List.of())))
                .isEmpty();
        assertThat(ScenarioWarnings.of(
                        ScenarioReader.read("nr-20mhz", List.of("channel.delay_spread=1us", "frame.symbols=16"))))
                .satisfiesExactly(
                        line -> assertThat(line).contains("cyclic prefix"),
                        line -> assertThat(line).contains("do not fit"));
    }

    @Test
    void aTraceWithSubcarriersIsSavedAndReadBack() throws IOException {
        Trace trace = new Trace(2, 3, 2, 2, 2, 5, Draws.of(1).complexNormals(240));
        NpyWriter.write(trace, folder.resolve("h.npy"));
        List<String> settings = List.of(
                "channel.file=" + folder.resolve("h.npy"),
                "channel.axes=[drop, frame, bs, user, antenna, subcarriers]");
        Scenario scenario = ScenarioReader.read(null, settings);
        ScenarioWriter.save(scenario, folder);
        Scenario saved = ScenarioReader.read(folder.resolve("scenario.yaml").toString(), List.of());
        assertThat(((TraceChannel) saved.channel()).trace()).isEqualTo(trace);
        assertThat(saved.ofdm())
                .isEqualTo(scenario.ofdm())
                .extracting(Scenario.Ofdm::subcarriers)
                .isEqualTo(5);
        assertThatThrownBy(() ->
                        ScenarioReader.read(folder.resolve("scenario.yaml").toString(), List.of("ofdm.subcarriers=6")))
                .hasMessageContaining("the trace has 5 subcarriers");
    }

    @Test
    void aCsvColumnOfSubcarriersIsAnAxisOnlyIfItTellsRowsApart() throws IOException {
        assertThat(csv("0,0,0,0,0,7,1,2", "0,0,0,0,0,8,3,4", "1,0,0,0,0,8,7,8", "1,0,0,0,0,7,5,6"))
                .isEqualTo(new Trace(2, 1, 1, 1, 1, 2, new double[] {1, 2, 3, 4, 5, 6, 7, 8}));
        assertThat(csv("0,0,0,0,0,dc,1,2", "0,1,0,0,0,edge,3,4"))
                .isEqualTo(new Trace(2, 1, 1, 1, new double[] {1, 2, 3, 4}));
        assertThatThrownBy(() -> csv("0,0,0,0,0,1,1,2", "0,0,0,0,0,3,3,4"))
                .hasMessageContaining("no row for [frame 0, bs 0, user 0, antenna 0, subcarrier 2]");
    }

    private Trace csv(String... rows) throws IOException {
        Path file = Files.writeString(
                folder.resolve("h.csv"), "drop,frame,bs,user,antenna,subcarrier,re,im\n" + String.join("\n", rows));
        return ((TraceChannel) ScenarioReader.read(null, List.of("channel.file=" + file))
                        .channel())
                .trace();
    }
}
