package io.multicell.scenario.warnings;

import io.multicell.backhaul.fault.Fault;
import io.multicell.controller.Cluster;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.scenario.NodeSettingsFactory;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;

/** Where a scenario's faults will not do what its author meant. */
public final class FaultWarnings {
    private FaultWarnings() {}

    /** A line about those that begin after the last frame. */
    public static Optional<String> missed(Scenario scenario) {
        long lastFrameNs = (scenario.frames() - 1) * scenario.frame().durationNs();
        long missed = scenario.faults().stream()
                .filter(fault -> fault.atNs() > lastFrameNs)
                .count();
        return missed == 0
                ? Optional.empty()
                : Optional.of("Faults with no effect: " + missed + ", since a drop's last frame starts at "
                        + BigDecimal.valueOf(lastFrameNs, 6)
                                .stripTrailingZeros()
                                .toPlainString() + " ms; raise frames");
    }

    /** No fault starts before the first frame, and a lead that outlasts the drop puts every report before that. */
    static Optional<String> tooFewFrames(Scenario scenario) {
        if (scenario.faults().isEmpty()) {
            return Optional.empty();
        }
        List<String> spared = scenario.schemes().stream()
                .filter(scheme -> scenario.inDrop(0).clusters().stream()
                        .anyMatch(cluster -> reportsBeforeItsFault(scenario, cluster, scheme)))
                .map(Scheme::name)
                .toList();
        return spared.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "Optimistic for " + String.join(", ", spared)
                                + ": the lead outlasts the drop, so every report was sent before a fault could start; raise frames");
    }

    private static boolean reportsBeforeItsFault(Scenario scenario, Cluster cluster, Scheme scheme) {
        NodeSettings settings =
                NodeSettingsFactory.of(scenario, cluster, scheme, 0).settings();
        // Agents go on sending until their last exchange.
        long lastSentAheadNs = settings.getLeadNs() / Math.max(1, settings.getAgentExchanges());
        return lastSentAheadNs > (scenario.frames() - 1) * scenario.frame().durationNs()
                && scenario.faults().stream()
                        // A base station's crash silences it at once, whatever was reported.
                        .filter(fault -> !(fault.effect() instanceof Fault.Crash crash
                                && crash.node().isStation()))
                        .filter(fault ->
                                fault.scheme() == null || fault.scheme().equals(scheme.name()))
                        .anyMatch(fault -> fault.touches(cluster.topology()));
    }
}
