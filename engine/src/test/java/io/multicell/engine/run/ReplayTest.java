package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.link.NodeId;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.SummaryEntry;
import io.multicell.scenario.Scenario;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReplayTest {
    @ParameterizedTest
    @CsvSource({"star, controller, 0ms", "star, bs-1, 0ms", "star, controller, 7ms", "mesh, bs-1, 7ms"})
    void aNodeThatDiesInAnyRoundIsReplayedExactly(String topology, String name, String delay) {
        NodeId victim = NodeId.parse(name).orElseThrow();
        Scenario scenario = Played.scenario(
                "comp",
                "frames=4",
                "frame.symbols=4",
                "topology=" + topology,
                "links.delay=" + delay,
                "links.duplicate=30%");
        int fatalRound = 0;
        while (true) {
            AtomicInteger roundsLeft = new AtomicInteger(fatalRound++);
            Played real = Played.of(scenario, new Intercepted(Intercepted.losing(victim, roundsLeft)));
            if (real.outages().isEmpty()) {
                break;
            }
            Played replay = Played.of(scenario.asRun(1, 4, real.outages()), Played.CLUSTER);
            assertThat(replay.summary()).as("%s", real.outages()).isEqualTo(real.summary());
        }
        assertThat(fatalRound).isGreaterThan(15);
    }

    @Test
    void anEpisodeEndedEarlyEqualsOneThatWasAlwaysThatShort() {
        Scenario endless = Played.scenario("comp", "frames=1000", "links.profile=dsl");
        try (Episode episode = new Episode(endless, endless.schemes().get(0), 0, Played.CLUSTER)) {
            SchemeResult result = new SchemeResult(episode.info());
            result.add(episode.next());
            int end = episode.earliestEnd();
            episode.endAfter(end);
            while (episode.hasNext()) {
                result.add(episode.next());
            }
            assertThat(end).isEqualTo(7);
            assertThat(SummaryEntry.of(result).fields())
                    .isEqualTo(
                            Played.of("comp", "frames=7", "links.profile=dsl").summary());
        }
    }
}
