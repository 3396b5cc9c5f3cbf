package io.multicell.backhaul.transport;

import static io.multicell.backhaul.transport.Rounds.BS_0;
import static io.multicell.backhaul.transport.Rounds.BS_1;
import static io.multicell.backhaul.transport.Rounds.star;
import static io.multicell.proto.wire.Fate.FATE_DELIVERED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.wire.StepResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every transport must do. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(60)
public abstract class TransportContract {
    private Transport transport;

    /** Of {@link Chatter}s: a controller and {@link Rounds#CELLS} base stations. */
    protected abstract Transport create() throws IOException;

    @BeforeAll
    protected void open() throws IOException {
        transport = create();
    }

    @AfterAll
    protected void close() {
        transport.close();
    }

    @Test
    protected void onlyNodesWithAStepAnswer() {
        try (Rounds rounds = new Rounds(transport, star("a"))) {
            assertThat(rounds.start().results()).containsOnlyKeys(rounds.nodes);
            Session.Round round = rounds.wake(List.of(BS_1));
            assertThat(round.results()).containsOnlyKeys(BS_1);
            assertThat(round.lost()).isEmpty();
            assertThat(rounds.wake(List.of())).isEqualTo(new Session.Round(new TreeMap<>(), Set.of()));
        }
    }

    @ParameterizedTest
    @CsvSource({"false, 4", "true, 2"})
    protected void everyEnvelopeIsHeldWhenItsRoundEnds(boolean mesh, int links) {
        try (Rounds rounds = new Rounds(transport, star("a").setMesh(mesh))) {
            rounds.start();
            for (int repeat = 0; repeat < 100; repeat++) {
                assertThat(rounds.talk()).hasSize(links).containsOnly(FATE_DELIVERED);
            }
        }
    }

    @Test
    protected void envelopesWaitThroughOtherRounds() {
        try (Rounds rounds = new Rounds(transport, star("a"))) {
            rounds.start();
            Session.Round early = rounds.wake(List.of(BS_0));
            rounds.talk();
            assertThat(Rounds.fates(rounds.deliver(early))).containsExactly(FATE_DELIVERED);
        }
    }

    @Test
    protected void theFirstStepMayAlreadySend() {
        try (Rounds rounds = new Rounds(transport, star("a"))) {
            assertThat(Rounds.fates(rounds.deliver(rounds.start(rounds.nodes, true))))
                    .hasSize(4)
                    .containsOnly(FATE_DELIVERED);
        }
    }

    @Test
    protected void aStartWipesTheStateOfThatNodeAlone() {
        try (Rounds rounds = new Rounds(transport, star("a"))) {
            rounds.start();
            rounds.talk();
            rounds.start(List.of(BS_0), false);
            Map<NodeId, StepResult> after = rounds.wake(rounds.nodes).results();
            assertThat(after.get(BS_0).getWakeNs()).isZero();
            assertThat(after.get(BS_1).getWakeNs()).isOne();
        }
    }

    @Test
    protected void aMessageMayExceedFourMebibytes() {
        try (Rounds rounds = new Rounds(transport, star("a").setAntennas(600_000))) {
            rounds.start();
            assertThat(Rounds.fates(rounds.deliver(rounds.wake(List.of(BS_0))))).containsExactly(FATE_DELIVERED);
        }
    }

    @Test
    protected void sessionsOpenTogetherNeverSeeEachOther() {
        List<CompletableFuture<Long>> heard = new ArrayList<>();
        for (int seed = 0; seed < 6; seed++) {
            Rounds rounds = new Rounds(transport, star("scheme-" + seed % 2).setSeed(seed));
            Supplier<Long> play = () -> {
                try (rounds) {
                    rounds.start();
                    for (int repeat = 0; repeat < 20; repeat++) {
                        assertThat(rounds.talk()).containsOnly(FATE_DELIVERED);
                    }
                    return rounds.wake(List.of(BS_0)).results().get(BS_0).getWakeNs();
                }
            };
            heard.add(CompletableFuture.supplyAsync(play, task -> new Thread(task).start()));
        }
        assertThat(heard).map(CompletableFuture::join).containsOnly(20L);
    }

    @Test
    protected void aBugInANodeIsAnErrorAndSparesOtherSessions() {
        try (Rounds buggy = new Rounds(transport, star(Chatter.BUGGY));
                Rounds sound = new Rounds(transport, star("a"))) {
            buggy.start();
            sound.start();
            assertThatThrownBy(buggy::talk)
                    .isInstanceOf(TransportFailure.class)
                    .hasMessage("bs-1 failed under buggy: java.lang.AssertionError: a bug");
            assertThat(sound.talk()).hasSize(4).containsOnly(FATE_DELIVERED);
        }
    }
}
