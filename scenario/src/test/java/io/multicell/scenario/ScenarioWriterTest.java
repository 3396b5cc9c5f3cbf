package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.traces.channel.NpyWriter;
import io.multicell.traces.channel.Trace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ScenarioWriterTest {
    @TempDir
    Path folder;

    private Scenario savedAndRead(Scenario scenario) throws IOException {
        ScenarioWriter.save(scenario, folder);
        return ScenarioReader.read(folder.resolve("scenario.yaml").toString(), List.of());
    }

    @Test
    void everyPresetReadsBackEqual() throws IOException {
        for (String preset : Presets.NAMES) {
            Scenario scenario = ScenarioReader.read(preset, List.of());
            assertThat(savedAndRead(scenario)).as(preset).isEqualTo(scenario);
        }
    }

    @Test
    void awkwardValuesReadBackBitForBit() throws IOException {
        Random random = new Random(1);
        for (int round = 0; round < 30; round++) {
            Scenario scenario = ScenarioReader.read(
                    null,
                    List.of(
                            "seed=" + random.nextLong(),
                            "lead=" + random.nextInt(1_000_000_000) + "ns",
                            "network={cells: 2, serving: [1, 0]}",
                            "radio.sinr=[" + random.nextGaussian() + "dB, 3dB]",
                            "radio.eta=" + random.nextDouble(0.5, 1),
                            "radio.max_power=" + random.nextDouble(-60, 60) + "dBm",
                            "radio.bandwidth=" + random.nextDouble(1, 999) + "kHz",
                            "channel.speed=" + random.nextDouble() + "m/s",
                            "channel.positions=[[480m, " + random.nextDouble(40, 90) + "m], [-0.1km, 0m]]",
                            "csi.error=" + random.nextDouble() * 1e-20,
                            "links={profile: dsl, queue: 3KiB, loss: " + random.nextDouble() + "}",
                            "links.overrides=[{link: bs-0<>controller, rate: unlimited}, {link: bs-1, jitter: 1us}]",
                            "faults.0={at: 1.000000001s, for: 1ns, crash: bs-1, step: 3, scheme: comp, drop: 2}",
                            "faults.1={partition: [bs-0, controller]}",
                            "faults.2={link: all, rate: 12345bit/s, corrupt: " + random.nextDouble() + "}"));
            assertThat(savedAndRead(scenario)).isEqualTo(scenario);
        }
    }

    @Test
    void theTextIsWhatAPersonWouldType() {
        assertThat(ScenarioWriter.yaml(ScenarioReader.read("flaky-links", List.of())))
                .startsWith("format: 1\n")
                .contains(
                        "lead: auto\n",
                        "  users: 2\n",
                        "  sinr: 10dB\n",
                        "  speed: 3km/h\n",
                        "  path_loss: 128.1dB\n",
                        "  rate: 100Mbit/s\n",
                        "  - {at: 40ms, for: 40ms, link: bs-1, loss: 50%}\n");
    }

    @Test
    void aSavedTraceReplaysAfterTheOriginalHasGone() throws IOException {
        Path original = folder.resolve("h.npy");
        NpyWriter.write(new Trace(3, 2, 4, 2, new Random(2).doubles(96).toArray()), original);
        Scenario scenario = ScenarioReader.read(null, List.of("channel.file=" + original, "channel.scale=-93dB"));
        Files.delete(original);

        Scenario replay = savedAndRead(scenario);

        assertThat(((TraceChannel) replay.channel()).trace()).isEqualTo(((TraceChannel) scenario.channel()).trace());
        assertThat(replay).usingRecursiveComparison().ignoringFields("channel").isEqualTo(scenario);
        assertThat(ScenarioWriter.yaml(replay)).isEqualTo(ScenarioWriter.yaml(scenario));
    }
}
