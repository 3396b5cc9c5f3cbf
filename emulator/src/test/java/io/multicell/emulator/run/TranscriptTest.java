package io.multicell.emulator.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.meter.Traffic;
import io.multicell.emulator.results.Numbers;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Sent;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import io.multicell.proto.wire.Transmission;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** The protocol, line by line, for one cell and a controller 2 ms apart. Times are in ms. */
class TranscriptTest {
    @Test
    void aCleanFrame() {
        assertThat(transcript("full-ci-prob", "frames=1")).isEqualTo("""
                -14 bs-0 sends statistics
                -12 controller sends control
                -4 bs-0 sends csi+symbols for frame 0
                -2 controller solves; sends decision for frame 0
                0 bs-0 transmits by the decision for frame 0
                """);
    }

    @Test
    void aLateAnswer() {
        String slow = "faults=[{at: 8ms, for: 1ms, link: controller>bs-0, delay: 1ms}]";
        assertThat(transcript("full-ci-prob", "frames=3", slow)).endsWith("""
                0 bs-0 transmits by the decision for frame 0
                6 bs-0 sends csi+symbols for frame 1
                8 controller solves; sends decision for frame 1
                10 bs-0 solves; falls back
                11 bs-0 drops a late message
                16 bs-0 sends csi+symbols for frame 2
                18 controller solves; sends decision for frame 2
                20 bs-0 transmits by the decision for frame 2
                """);
    }

    @Test
    void aRestartedControllerRepeatsItsHelloUntilItHasStatistics() {
        String faults = "faults=[{at: 1ms, for: 2ms, crash: controller}, {at: 3ms, for: 1ms, link: all, loss: 100%}]";
        assertThat(transcript("full-ci-prob", "frames=3", faults)).endsWith("""
                0 bs-0 transmits by the decision for frame 0
                3 controller restarts; sends control, lost
                6 bs-0 sends csi+symbols for frame 1
                10 bs-0 solves; falls back
                13 controller sends control
                15 bs-0 sends statistics
                16 bs-0 sends csi+symbols for frame 2
                17 controller sends control
                18 controller solves; sends decision for frame 2
                20 bs-0 transmits by the decision for frame 2
                """);
    }

    @Test
    void aRestartedStationGetsNewCapsEvenIfTheFirstAreLost() {
        String faults = "faults=[{at: 1ms, for: 2ms, crash: bs-0}, {at: 5ms, for: 1ms, link: all, loss: 100%}]";
        assertThat(transcript("stat-ci", "frames=3", faults)).isEqualTo("""
                -10 bs-0 sends statistics
                -8 controller sends control
                -8 controller solves; sends statistics
                -6 bs-0 sends control
                0 bs-0 solves; transmits under standing caps
                3 bs-0 restarts
                3 bs-0 sends statistics
                5 controller sends control, lost
                5 controller solves; sends statistics, lost
                10 bs-0 solves; falls back
                13 bs-0 sends statistics
                15 controller sends control
                15 controller sends statistics
                17 bs-0 sends control
                20 bs-0 solves; transmits under standing caps
                """);
    }

    private static String transcript(String scheme, String... settings) {
        List<String> all = new ArrayList<>(List.of("network.cells=1", "links.delay=2ms"));
        all.addAll(List.of(settings));
        StringBuilder text = new StringBuilder();
        Played.of(Played.scenario(scheme, all.toArray(String[]::new)), new Intercepted((steps, round) -> {
            round.results().forEach((node, result) -> text.append(line(node, steps.get(node), result)));
            return round;
        }));
        return text.toString();
    }

    private static String line(NodeId node, Step step, StepResult result) {
        List<String> deeds = new ArrayList<>();
        if (step.getStart().getRestart()) {
            deeds.add("restarts");
        }
        if (result.getFatesList().contains(Fate.FATE_LATE)) {
            deeds.add("drops a late message");
        }
        result.getSolvesList().forEach(solve -> deeds.add("solves"));
        result.getSentList().forEach(sent -> deeds.add(describe(sent)));
        if (result.hasTransmission()) {
            deeds.add(describe(result.getTransmission()));
        }
        return deeds.isEmpty()
                ? ""
                : Numbers.milliseconds(step.getNowNs()) + " " + node + " " + String.join("; ", deeds) + "\n";
    }

    private static String describe(Sent sent) {
        return "sends "
                + sent.getSharesList().stream()
                        .map(share -> Traffic.label(share.getKind()))
                        .collect(Collectors.joining("+"))
                + (sent.hasFrame() ? " for frame " + sent.getFrame() : "")
                + (sent.getCopiesCount() == 0 ? ", lost" : "");
    }

    private static String describe(Transmission sent) {
        if (sent.getFallback()) {
            return "falls back";
        }
        return sent.hasDecisionFrame()
                ? "transmits by the decision for frame " + sent.getDecisionFrame()
                : "transmits under standing caps";
    }
}
