package io.multicell.backhaul.clock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.backhaul.fault.FaultSchedule;
import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.Session;
import io.multicell.backhaul.transport.SocketCounts;
import io.multicell.backhaul.transport.Transport;
import io.multicell.backhaul.transport.TransportFailure;
import io.multicell.proto.wire.Copy;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.proto.wire.Sent;
import io.multicell.proto.wire.Step;
import io.multicell.proto.wire.StepResult;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VirtualClockTest extends ClockContract {
    private static final String RESTLESS =
            "the nodes of greeter never come to rest: over 140000 messages and timers at 0.0 ms, with no time passing";

    @Override
    Clock create(Transport transport, NodeSettings settings, FaultSchedule faults) {
        return new VirtualClock(transport, settings, 0, faults, result -> {});
    }

    @Test
    void tenThousandMessagesAndTimersAtEachNodeFitInOneInstant() {
        Echoes echoes = new Echoes(1, 20_000, 20_000);
        settle(echoes);
        assertThat(echoes.delivered).isEqualTo(20_000);
        assertThat(echoes.timersLeft).isZero();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void endlessAnswersAreAnErrorThatNamesTheScheme(int answersToEach) {
        assertThatThrownBy(() -> settle(new Echoes(answersToEach, Integer.MAX_VALUE, 0)))
                .isInstanceOf(TransportFailure.class)
                .hasMessage(RESTLESS);
    }

    @Test
    void soIsATimerThatIsAlwaysDue() {
        assertThatThrownBy(() -> settle(new Echoes(0, 0, Integer.MAX_VALUE)))
                .isInstanceOf(TransportFailure.class)
                .hasMessage(RESTLESS);
    }

    private void settle(Echoes echoes) {
        try (Clock clock =
                create(echoes, MESH, new FaultSchedule(new BaseLinks(LinkConditions.IDEAL, List.of()), List.of()))) {
            clock.advance(0, true);
            clock.settle();
        }
    }

    /** Two nodes that answer each message, and renew each timer, at once. It needs no actors, and so is quick. */
    private static final class Echoes implements Transport, Session {
        private final int answersToEach;
        private int messagesLeft;
        private int timersLeft;
        private int delivered;

        Echoes(int answersToEach, int messages, int timers) {
            this.answersToEach = answersToEach;
            messagesLeft = messages;
            timersLeft = timers;
        }

        @Override
        public Round exchange(SortedMap<NodeId, Step> steps) {
            SortedMap<NodeId, StepResult> results = new TreeMap<>();
            steps.forEach((node, step) -> results.put(node, answer(node, step)));
            return new Round(results, Set.of());
        }

        private StepResult answer(NodeId node, Step step) {
            int received = step.getDeliver().getEnvelopesCount();
            delivered += received;
            StepResult.Builder result =
                    StepResult.newBuilder().addAllFates(Collections.nCopies(received, Fate.FATE_DELIVERED));
            for (int left = step.hasStart() ? 1 : answersToEach * received; left > 0 && messagesLeft > 0; left--) {
                result.addSent(Sent.newBuilder()
                        .setDestination(1 - node.number())
                        .addCopies(Copy.newBuilder().setSequence(messagesLeft--)));
            }
            if (step.hasWake() && timersLeft > 0) {
                timersLeft--;
            }
            return (timersLeft > 0 ? result.setWakeNs(0) : result).build();
        }

        @Override
        public Session open(NodeSettings settings, List<NodeId> nodes) {
            return this;
        }

        @Override
        public boolean rejoin(NodeId node) {
            throw new AssertionError("no node is lost");
        }

        @Override
        public SocketCounts socketCounts() {
            throw new AssertionError("a clock does not ask");
        }

        @Override
        public void close() {}
    }
}
