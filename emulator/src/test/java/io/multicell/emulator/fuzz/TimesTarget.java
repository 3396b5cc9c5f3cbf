package io.multicell.emulator.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.clock.MeasuredTime;
import io.multicell.input.BadInput;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.scenario.NodeSettingsFactory;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;

/** Any bytes, also with every line's check put right, are refused or give times that can be replayed. */
public final class TimesTarget {
    private TimesTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
        check(bytes);
        check(withTrueChecks(new String(bytes, StandardCharsets.UTF_8)).getBytes(StandardCharsets.UTF_8));
    }

    private static void check(byte[] bytes) throws IOException {
        Scenario scenario;
        try {
            scenario = ScenarioReader.read(
                    null,
                    List.of(
                            "schemes=rzf",
                            "drops=1",
                            "frames=2",
                            "network.cells=2",
                            "measured_times=" + Scratch.holding(bytes)));
        } catch (BadInput refused) {
            return;
        }
        NodeSettings settings = NodeSettingsFactory.of(
                        scenario,
                        scenario.inDrop(0).clusters().get(0),
                        scenario.schemes().get(0),
                        0)
                .settings();
        assertThat(settings.getLeadNs()).isBetween(0L, Long.MAX_VALUE / 8);
        assertThat(settings.getAnswerLatencyNsList()).allMatch(ns -> ns >= 0 && ns <= settings.getLeadNs());
        for (MeasuredTime time : scenario.measuredTimes().of("rzf", 0)) {
            if (time instanceof MeasuredTime.SocketTime message) {
                assertThat(message.tookNs().orElse(1)).isBetween(1L, Long.MAX_VALUE / 8);
            }
        }
    }

    /** Or the fuzzer would never get past a line that it has changed. */
    private static String withTrueChecks(String text) {
        StringBuilder mended = new StringBuilder();
        CRC32 crc = new CRC32();
        text.lines().forEach(line -> {
            if (mended.isEmpty()) {
                mended.append(line).append('\n');
            } else {
                String row = line.substring(0, Math.max(0, line.lastIndexOf(',')));
                crc.update((row + "\n").getBytes(StandardCharsets.UTF_8));
                mended.append(row)
                        .append(',')
                        .append(HexFormat.of().toHexDigits((int) crc.getValue()))
                        .append('\n');
            }
        });
        return mended.toString();
    }
}
