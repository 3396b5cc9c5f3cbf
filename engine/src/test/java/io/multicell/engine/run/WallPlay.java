package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.clock.MeasuredTime;
import io.multicell.backhaul.clock.WallClock;
import io.multicell.backhaul.clock.WallFigures;
import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.link.Topology;
import io.multicell.backhaul.transport.SimulatedSockets;
import io.multicell.scenario.MeasuredTimes;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Scheme;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** One episode on the wall clock over simulated sockets, with what it recorded. */
record WallPlay(SimulatedSockets sockets, Played played, List<MeasuredTime> times, WallFigures figures) {
    static WallPlay of(Scenario scenario, Scheme scheme, SimulatedSockets sockets) {
        List<MeasuredTime> times = new ArrayList<>();
        List<WallFigures> ends = new ArrayList<>();
        WallClock.TimeLog log = new WallClock.TimeLog() {
            @Override
            public void add(MeasuredTime time) {
                times.add(time);
            }

            @Override
            public void end(WallFigures figures) {
                ends.add(figures);
            }
        };
        Played played = TestSchemes.play(
                scenario,
                scheme,
                (settings, drop, faults, observer) -> new WallClock(
                        sockets.openTimed(settings, Topology.of(settings).nodes()),
                        settings,
                        drop,
                        Long.MAX_VALUE,
                        faults,
                        observer,
                        log));
        return new WallPlay(sockets, played, times, ends.get(0));
    }

    /** On the virtual clock, under these times. */
    Played replay(List<MeasuredTime> recorded) {
        Scenario scenario = played.scenario();
        Scheme scheme = played.result().scheme();
        List<Fault> faults = new ArrayList<>(scenario.faults());
        faults.addAll(played.outages());
        MeasuredTimes saved = new MeasuredTimes(
                scenario.measuredTimes().allowances(),
                Path.of("times.csv"),
                Map.of(new MeasuredTimes.EpisodeKey(scheme.name(), 0), recorded));
        return TestSchemes.play(scenario.asRun(1, scenario.frames(), faults).with(saved), scheme, sockets);
    }

    /** Every frame has the same transmissions, errors and messages. */
    void assertReplays() {
        List<FrameRecord> again = replay(times).frames();
        for (FrameRecord frame : played.frames()) {
            assertThat(facts(again.get(frame.frame())))
                    .as("the replay of frame %d", frame.frame())
                    .isEqualTo(facts(frame));
        }
    }

    private static List<Object> facts(FrameRecord frame) {
        return List.of(
                frame.stations(),
                frame.symbolErrors(),
                frame.traffic().messageBytes(),
                frame.traffic().passages());
    }
}
