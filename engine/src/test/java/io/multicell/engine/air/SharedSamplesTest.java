package io.multicell.engine.air;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.engine.run.Played;
import io.multicell.scenario.Scenario;
import io.multicell.traces.channel.LinkSamples;
import io.multicell.traces.channel.Trace;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedSamplesTest {
    @Test
    void dropsOfOnePlacementShareItsStatistics(@TempDir Path temp) {
        Trace trace =
                new Trace(2, 100, 3, 6, 4, 1, TraceFixtures.unrelated(200, 4, 1).values());
        Scenario scenario = Played.scenario(
                "comp",
                TraceFixtures.setting(trace, temp),
                "channel.axes=[drop,frame,bs,user,antenna]",
                "channel.training=none");
        assertThat(link(scenario, 3).mean()).isSameAs(link(scenario, 1).mean());
        for (int drop = 0; drop < 2; drop++) {
            LinkSamples alone = new LinkSamples(trace.placement(drop), 1, 2, 0, 100);
            assertThat(link(scenario, drop).mean()).containsExactly(alone.mean());
            assertThat(link(scenario, drop).variance()).isEqualTo(alone.variance());
        }
    }

    private static RecordedChannel link(Scenario scenario, int drop) {
        return new RecordedChannel(
                RecordedChannel.Playback.of(
                        scenario, (Scenario.TraceChannel) scenario.channel(), drop, Slices.of(scenario)),
                1,
                2);
    }
}
