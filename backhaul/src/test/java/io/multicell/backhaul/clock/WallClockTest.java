package io.multicell.backhaul.clock;

import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.transport.SimulatedSockets;
import io.multicell.backhaul.transport.Transport;
import io.multicell.proto.wire.NodeSettings;

/** The contract, under sockets that take a nanosecond. */
class WallClockTest extends ClockContract {
    @Override
    Clock create(Transport transport, NodeSettings settings, FaultSchedule faults) {
        return new WallClock(
                new SimulatedSockets(transport).openTimed(settings, SteppedClock.nodes(settings)),
                settings,
                0,
                Long.MAX_VALUE,
                faults,
                result -> {},
                new WallClock.TimeLog() {
                    @Override
                    public void add(MeasuredTime time) {}

                    @Override
                    public void end(WallFigures figures) {}
                });
    }
}
