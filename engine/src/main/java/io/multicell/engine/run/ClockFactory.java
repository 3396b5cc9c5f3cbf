package io.multicell.engine.run;

import io.multicell.backhaul.clock.Clock;
import io.multicell.backhaul.clock.ReplayClock;
import io.multicell.backhaul.clock.VirtualClock;
import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.transport.Transport;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.StepResult;
import io.multicell.scenario.MeasuredTimes;
import io.multicell.scenario.Scenario;
import java.util.function.Consumer;

/** Opens an episode's clock, and with it the session of its nodes. */
@FunctionalInterface
interface ClockFactory {
    Clock open(NodeSettings settings, int drop, FaultSchedule faults, Consumer<StepResult> observer);

    /** The virtual clock, under the scenario's recorded times if it has any. */
    static ClockFactory virtual(Scenario scenario, Transport transport) {
        MeasuredTimes times = scenario.measuredTimes();
        return (settings, drop, faults, observer) -> times.file() == null
                ? new VirtualClock(transport, settings, drop, faults, observer)
                : new ReplayClock(
                        transport,
                        settings,
                        drop,
                        faults,
                        observer,
                        times.of(settings.getScheme(), drop),
                        cause -> times.misfit("in drop " + drop + " of " + settings.getScheme() + ", " + cause));
    }
}
