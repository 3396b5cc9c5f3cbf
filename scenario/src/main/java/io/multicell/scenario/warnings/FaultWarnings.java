package io.multicell.scenario.warnings;

import io.multicell.scenario.Scenario;
import java.math.BigDecimal;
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
}
