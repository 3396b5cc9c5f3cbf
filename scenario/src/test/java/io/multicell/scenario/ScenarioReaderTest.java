package io.multicell.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.input.BadInput;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.Network;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.keys.DelayProfile;
import io.multicell.scenario.keys.Keys;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioReaderTest {
    static final String TRACE = "channel.file=../traces/src/test/resources/traces/plain.npy";

    @TempDir
    Path folder;

    static Scenario with(String... settings) {
        return ScenarioReader.read(null, List.of(settings));
    }

    private Scenario file(String text, Charset encoding, String... settings) throws IOException {
        return ScenarioReader.read(
                Files.writeString(folder.resolve("s.yaml"), text, encoding).toString(), List.of(settings));
    }

    @Test
    void theDefaultsAreInBaseUnits() throws IOException {
        Scenario scenario = with();
        assertThat(scenario.schemes())
                .containsExactlyElementsOf(SchemeRegistry.BUILT_IN.all().subList(0, 13));
        assertThat(scenario.network()).isEqualTo(new Network(3, 4, List.of(0, 0, 1, 1, 2, 2)));
        assertThat(scenario.noiseW()).isCloseTo(3.981e-15, within(1e-18));
        assertThat(scenario.frame()).isEqualTo(new Scenario.Frame(10_000_000, 70));
        assertThat((ModelChannel) scenario.channel())
                .extracting(
                        ModelChannel::riceFactorDb,
                        ModelChannel::speedMps,
                        ModelChannel::siteDistanceM,
                        ModelChannel::minDistanceM,
                        ModelChannel::antennaGainDb,
                        ModelChannel::pathLossDb,
                        ModelChannel::pathLossSlopeDb,
                        ModelChannel::shadowingDb,
                        ModelChannel::positions,
                        ModelChannel::profile,
                        ModelChannel::delaySpreadNs)
                .containsExactly(
                        10.0, 3000.0 / 3600, 500.0, 35.0, 15.0, 128.1, 37.6, 8.0, List.of(), DelayProfile.FLAT, 100L);
        assertThat(scenario.links().common()).isEqualTo(LinkConditions.IDEAL);
        assertThat(ScenarioReader.read("default", List.of())).isEqualTo(scenario);
        assertThat(file("# nothing\nradio:\nfaults:\n", UTF_8)).isEqualTo(scenario);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            links.delay=10 MS                  | links.delay=10ms
            links.delay=1e4 µs                 | links.delay=0.01s
            links.delay=250μs                  | links.delay=250us
            links.delay=250\uFFFD\uFFFDs       | links.delay=250us
            links.delay=1,5ms                  | links.delay=1500us
            links.delay=0                      | links.delay=0ms
            links.rate=2.5Mbps                 | links.rate=2_500 kbit/s
            links.loss=10 %                    | links.loss=0.1
            links.queue=2KiB                   | links.queue=2048B
            links.profile=Fiber                | links={delay: 5ms, rate: 100Mbit/s}
            radio.max_power=40dBm              | Radio.maxPower=10W
            radio.max-power=500mw              | radio.max_power=0.5W
            radio.sinr=−3 db                   | radio.sinr=-3dB
            radio.psk=QPSK                     | radio.psk=4
            radio.psk=8-PSK                    | radio.psk=8
            channel.speed=36km/h               | channel.speed=10m/s
            channel.rice_factor=Rayleigh       | channel.rice_factor=none
            csi.error=2e-2                     | csi.error=0.02
            frames=1e3                         | frames=1000.0
            schemes=COMP, Full_CI-Prob,comp    | schemes=[full-ci-prob, comp]
            network.users=3,3,0                | network.serving=[0, 0, 0, 1, 1, 1]
            faults[0]={crash: BS1}             | faults=[{at: 0s, crash: bs-1, for: null}]
            """)
    void spellingsAgree(String typed, String plain) {
        assertThat(with(typed)).isEqualTo(with(plain));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "x-UTF-16LE-BOM", "UTF-16", "UTF-16LE", "UTF-16BE", "X-UTF-32LE-BOM", "cp1252"})
    void encodingsAgree(String encoding) throws IOException {
        String text = "# für später\r\nLinks:\r\n  delay:\u00A0250 µs\r\n";
        assertThat(file(text, Charset.forName(encoding))).isEqualTo(with("links.delay=250us"));
    }

    @Test
    void jsonAnchorsAndMergesAreRead() throws IOException {
        assertThat(file("\uFEFF{\n\t\"seed\":7\n}", UTF_8)).isEqualTo(with("seed=7"));
        assertThat(file(
                        "---\nfaults:\n- &a {at: 1ms, crash: bs-0}\n- {<<: *a, at: 2ms}\n---\n",
                        UTF_8,
                        "faults.0.for=1s"))
                .isEqualTo(with("faults=[{at: 1ms, for: 1s, crash: bs-0}, {at: 2ms, crash: bs-0}]"));
    }

    @Test
    void theLocaleChangesNothing() {
        String[] settings = {"LINKS.JITTER=1.5MS", "CSI.AGEING=IGNORE", "LINKS.RATE=1.5MBIT/S"};
        String expected = ScenarioWriter.yaml(with(settings));
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertThat(ScenarioWriter.yaml(with(settings))).isEqualTo(expected);
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void laterSettingsWinAndRulesBetweenKeysWaitForThem() {
        assertThat(with("radio.sinr=[1dB, 2dB]", "network.cells=1", "seed=2", "seed=3", "radio.sinr.1=5dB"))
                .isEqualTo(with("network.cells=1", "seed=3", "radio.sinr=[1dB, 5dB]"));
        assertThat(with("radio.sinr=3dB", "radio.sinr=default")).isEqualTo(with());
        assertThat(ScenarioReader.read("flaky-links", List.of("faults.0=default"))
                        .faults())
                .isEqualTo(
                        ScenarioReader.read("flaky-links", List.of()).faults().subList(1, 2));
    }

    @Test
    void conditionsSitOnTopOfAProfileButASetProfileReplacesTheFiles() throws IOException {
        assertThat(ScenarioReader.read("slow-backhaul", List.of("links.delay=5ms"))
                        .links())
                .isEqualTo(with("links={delay: 5ms, rate: 10Mbit/s}").links());
        assertThat(with("links.delay=5ms", "links.profile=dsl").links().common().delayNs())
                .isEqualTo(5_000_000);
        assertThat(file(ScenarioWriter.yaml(with()), UTF_8, "links.profile=dsl"))
                .isEqualTo(with("links.profile=dsl"));
    }

    @Test
    void aKeyChangedAfterReadingIsAsIfItHadBeenSet() {
        assertThat(with().with(Keys.SHADOWING, 3.0).with(Keys.FALLBACK, Keys.Fallback.SILENT))
                .isEqualTo(with("channel.shadowing=3dB", "fallback=silent"))
                .isNotEqualTo(with("fallback=silent"));
    }

    @Test
    void overridesReachOnlyTheirLinks() {
        Scenario scenario = with("links.loss=1%", "links.overrides=[{link: bs-1>controller, profile: dsl}]");
        LinkId up = new LinkId(NodeId.station(1), NodeId.controller());
        assertThat(scenario.links().of(up))
                .isEqualTo(new LinkConditions(30_000_000, 0, 0.01, 10_000_000, 256_000, 0, 0));
        assertThat(scenario.links().of(up.reversed()))
                .isEqualTo(scenario.links().common());
    }

    @Test
    void placedUsersAttachToTheNearestSiteUnlessTold() {
        String positions = "channel.positions=[[400m, 0m], [0m, 50m], [250m, 300m]]";
        assertThat(with(positions).network().serving()).containsExactly(1, 0, 2);
        assertThat(with(positions, "network.users=1").network().serving()).containsExactly(0, 1, 2);
        assertThat(with("network.users=[1, 0, 0, 1]").network().cells()).isEqualTo(4);
    }

    @Test
    void aTraceGivesTheNetworkAndReplacesAFilesModel() throws IOException {
        assertThat(with(TRACE).network()).isEqualTo(new Network(2, 4, List.of(1, 1, 1)));
        assertThat(with(TRACE, "network.serving=[0, 1, 0]").network().serving()).containsExactly(0, 1, 0);
        assertThat(file("channel: {speed: 30km/h}", UTF_8, TRACE)).isEqualTo(with(TRACE));
        assertThat(((TraceChannel) with(TRACE, "channel.scale=20dB").channel())
                        .trace()
                        .values()[0])
                .isEqualTo(10 / 0x1p30);
    }

    @Test
    void aFilesPathsAreRelativeToIt() throws IOException {
        Path trace = Files.createDirectory(folder.resolve("my data")).resolve("h.npy");
        Files.copy(Path.of("../traces/src/test/resources/traces/plain.npy"), trace);
        assertThat(((TraceChannel) file("channel: {file: my data/h.npy}", UTF_8).channel())
                        .source()
                        .files()
                        .first())
                .isEqualTo(trace);
        assertThat(((TraceChannel)
                                file("channel: {file: my data\\h.npy}", UTF_8).channel())
                        .source()
                        .files()
                        .first())
                .isEqualTo(trace);
    }

    @Test
    void whatWouldPassSilentlyIsSaidOnce() throws IOException {
        Path empty = Files.createFile(folder.resolve("empty.yaml"));
        List<String> notes = new ArrayList<>();
        ScenarioReader reader = new ScenarioReader(empty.toString(), SchemeRegistry.BUILT_IN, notes::add);
        reader.with(List.of(TRACE, "radio.carrier=60GHz"));
        reader.with(List.of(TRACE, "radio.carrier=28GHz"));
        assertThat(notes)
                .containsExactly(
                        empty + " sets nothing, so the defaults apply",
                        "read plain.npy as [frame 5, bs 2, user 3, antenna 4]",
                        "radio.carrier has no effect on a trace");
    }

    @Test
    void anUnknownNameSuggestsAPreset() {
        assertThatThrownBy(() -> ScenarioReader.read("flaky", List.of()))
                .isInstanceOf(BadInput.class)
                .hasMessage("flaky: no such file or preset; did you mean the preset flaky-links?");
    }
}
