package io.multicell.backhaul.clock;

import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.transport.Transport;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.StepResult;
import java.util.function.Consumer;

/** Jumps from one event to the next. Only the scenario's links and computing time take time, whatever the real network does. */
public final class VirtualClock extends SteppedClock {
    /** @param observer sees the result of every step */
    public VirtualClock(
            Transport transport, NodeSettings settings, int drop, FaultSchedule faults, Consumer<StepResult> observer) {
        super(transport.open(settings, nodes(settings)), settings, drop, faults, observer, false);
    }
}
