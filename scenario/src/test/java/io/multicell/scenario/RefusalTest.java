package io.multicell.scenario;

import static io.multicell.scenario.ScenarioReaderTest.with;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.multicell.input.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each bad scenario gets one line with the place and the cause. */
class RefusalTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            radio.snir=1dB                  | radio.snir: unknown key; did you mean radio.sinr?
            sinr=1dB                        | sinr: unknown key; did you mean radio.sinr?
            link.delay=1ms                  | link: unknown key; did you mean links?
            radio.zzz=default               | radio.zzz: unknown key; the keys here are power, sinr, sinr_offset, psk
            radio.sinr                      | a setting is KEY=VALUE
            radio.sinr=                     | radio.sinr: has no value
            radio.sinr=0                    | radio.sinr: '0' needs a unit: dB
            radio.sinr=10ms                 | radio.sinr: unknown unit 'ms'
            radio.sinr=[1dB, 2dB]           | radio.sinr: has 2 entries, but there are 6 users
            radio.sinr=[1dB                 | radio.sinr: not valid YAML
            radio.eta=1                     | radio.eta: must be at least 0.5 and below 1
            radio.eta=0.49                  | radio.eta: must be at least 0.5
            radio.delta=0                   | radio.delta: must be above 0
            radio.psk=6                     | radio.psk: must be a power of two
            radio.psk=-4                    | radio.psk: must be a power of two
            radio.max_power=1MW             | radio.max_power: 'MW' could mean milliwatts or megawatts
            radio.max_power=1e999dBm        | radio.max_power: must be from
            csi.error=-1                    | csi.error: cannot be negative
            csi.error=.nan                  | csi.error: needs a value such as
            csi={codec: codebook, bits: 13} | csi.bits: must be from 2 to 12
            csi.history=17                  | csi.history: must be from 1 to 16
            csi={history: 2, ageing: ignore} | csi.history: must be 1 under csi.ageing: ignore
            csi={history: 16, history_step: 1s} & frame.duration=10us | csi.history: 1500000 frames kept × coordinators
            frames=1,000                    | frames: the comma in '1,000' is ambiguous
            frames=2.5                      | frames: needs a whole number
            seed=1e19                       | seed: must be from
            seed.x=1 & seed=[1]             | seed: needs one value, not a list
            seed=1 & seed.x=1               | seed.x: seed has no keys
            faults.1.at=1ms                 | faults.1.at: the list has 0 entries
            faults.at=1ms                   | faults: needs a list
            topology=msh                    | topology: 'msh' is not one of star, mesh; did you mean mesh?
            schemes=[]                      | schemes: needs at least one
            format=2 & novelty=1            | format: this version reads format 1; format 2 needs a newer multicell
            network.cells=65                | network.cells: must be from 1 to 64
            network.users=0                 | network.users: needs from 1 to 1024 users in all
            network={cells: 2, users: [1]}  | network.users: has 1 entry, but there are 2 cells
            network={users: 1, serving: [0]} | network.users: contradicts network.serving
            network.serving=[0, 3]          | network.serving.1: must be from 0 to 2
            network={cells: 64, antennas: 256, users: 3} | network: cells × users × antennas is 3145728, past the limit
            network.antennas=64 & frame.symbols=9999 | frame.symbols × users × antennas is
            lead=101s                       | lead: is past the limit of 10000 frames
            statistics.period=1ms           | statistics.period: must be from 10ms
            links=dsl                       | links: needs 'key: value' pairs
            links.delay=5                   | links.delay: '5' needs a unit: s, ms, us, ns
            links.loss=5                    | links.loss: must be from 0% to 100%
            links.rate=1MB/s                | links.rate: 'MB/s' could mean bytes or bits
            links.rate=1bit/s               | links.rate: must be at least 73bit/s
            links.overrides=[{link: bs-0}]  | links.overrides.0: changes nothing
            channel.scale=1dB               | channel.scale: applies only to a trace
            channel.site_distance=60m       | channel.min_distance: 35m leaves no room
            channel.positions=[[1m, 1m]]    | channel.positions.0: is nearer to bs-0 than channel.min_distance
            channel.positions=[[99m, 0m]] & network.users=1 | channel.positions: has 1 entry, but the network has 3
            TRACE & csi.history=2           | csi.history: must be 1 on a trace
            TRACE & channel.speed=1m/s      | channel.speed: belongs to the channel model
            TRACE & channel.axes=frame,bs,usr,antenna | channel.axes: 'usr' is not one of
            TRACE & network.cells=3         | network.cells: is 3, but the trace was read as [frame 5, bs 2
            TRACE & network.users=[2, 1]    | network.users: contradicts the trace, whose gains give the cells [0, 3]
            TRACE & network.serving=[0]     | network.serving: has 1 entry, but the trace has 3 users
            faults.0={crash: bs-3}          | faults.0.crash: unknown node 'bs-3'; the nodes are bs-0 to bs-2 and controller
            faults.0={crash: controller} & topology=mesh | faults.0.crash: a mesh has no controller
            faults.0={link: bs-0>bs-1, loss: 1} | faults.0.link: a star has no link bs-0>bs-1
            faults.0={link: bs-0>bs-0, loss: 1} | faults.0.link: bs-0 has no link to itself
            faults.0={at: -1ms, crash: bs-0} | faults.0.at: cannot be negative
            faults.0={at: 9e9s, crash: bs-0} | faults.0.at: must be from 0s to 100000000s
            faults.0={for: 0s, crash: bs-0} | faults.0.for: must be from 1ns
            faults.0={link: all, rate: 0}   | faults.0.rate: a rate below 1bit/s is impossible
            faults.0={link: all, rate: unlimited} | faults.0.rate: a fault only makes a link worse
            faults.0={link: all}            | faults.0.link: needs what goes wrong
            faults.0={link: all, dealy: 1s} | faults.0.dealy: unknown key; did you mean faults.0.delay?
            faults.0={delay: 1ms}           | faults.0: a fault needs exactly one of
            faults.0={crash: bs-0, loss: 1} | faults.0.loss: applies only to a fault with link
            faults.0={partition: [bs-0], step: 1} | faults.0.step: applies only to a crash
            faults.0={partition: []}        | faults.0.partition: cuts no link
            faults.0={crash: bs-0, scheme: cmop} | faults.0.scheme: 'cmop' is not one of
            """)
    void settings(String settings, String message) {
        assertThatThrownBy(() ->
                        with(settings.replace("TRACE", ScenarioReaderTest.TRACE).split(" & ")))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith(message)
                .hasMessageNotContaining("\n");
    }

    @Test
    void filesNameTheLine() throws IOException {
        assertRefused("seed: 1\nradio:\n  sinr: 10\n", ":3: radio.sinr: '10' needs a unit");
        assertRefused("seed: 1\r\rdorps: 2\r", ":3: dorps: unknown key; did you mean drops?");
        assertRefused("seed: 1\nSeed: 2\n", ":2: the key 'Seed' is given twice");
        assertRefused("channel:\n  rice_factor:\n", ":2: channel.rice_factor: has no value");
        assertRefused("radio.sinr: 3dB\n", ":1: radio.sinr: unknown key; in a file, write radio: {sinr: ...}");
        assertRefused("radio: {sinr:3dB}\n", ":1: radio.sinr:3dB: unknown key; write 'key: value'");
        assertRefused("csi: {error: 0,5}\n", ":1: csi.5: unknown key; a comma ends a value");
        assertRefused("radio:\n\tsinr: 3dB\n", ":2: not valid YAML: indent with spaces");
        assertRefused("seed: 1\n---\nseed: 2\n", ":3: a second YAML document");
        assertRefused("seed: 1\ndrops: \1\n", ":2: not YAML text");
        assertRefused("seed: !env SEED\n", ":1: tags such as '!env'");
        assertRefused("links:\n  overrides:\n  - {delay: 1ms}\n", ":3: links.overrides.0.link: is missing");
    }

    @Test
    void limitsHoldBeforeTheStackOrHeapRunsOut() throws IOException {
        assertRefused("seed: " + "[".repeat(100_000), ":1: nested deeper than the limit of 20");
        assertRefused("schemes: " + "a,".repeat(2000), ":1: schemes: is past the limit of 1024 entries");
        assertRefused("seed: &a [*a]", ":1: the alias '*a' has no anchor before it");
        StringBuilder doubling = new StringBuilder("a0: &a0 [x]\n");
        for (int level = 1; level < 40; level++) {
            doubling.append("a" + level + ": &a" + level + " [*a" + (level - 1) + ", *a" + (level - 1) + "]\n");
        }
        assertRefused(doubling.toString(), ":20: past the limit of 2000000 keys and values");
        assertRefused("#".repeat((16 << 20) + 1), ": is larger than the limit of 16 MiB");
    }

    @Test
    void aRefusalForSizeNamesSchemesThatDoFit() {
        String network = "network={cells: 19, antennas: 16, users: 3}";
        String message = catchThrowable(() -> with(network)).getMessage();
        assertThat(message).startsWith("schemes: ").contains("; these fit: --schemes ");
        assertThat(with(network, "schemes=" + message.replaceFirst(".* ", "")).schemes())
                .hasSizeBetween(1, 8);
    }

    private void assertRefused(String text, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("s.yaml"), text);
        assertThatThrownBy(() -> ScenarioReader.read(file.toString(), List.of()))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith(file + message);
    }
}
