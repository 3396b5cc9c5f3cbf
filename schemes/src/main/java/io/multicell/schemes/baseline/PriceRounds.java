package io.multicell.schemes.baseline;

import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A base station of either pricing scheme under the option {@code exchanges}: so many rounds about each frame before it is
 * sent. A message's time tells its round.
 */
final class PriceRounds implements Agent {
    /** A frame between its measurement and its start. */
    private static final class ComingFrame {
        final int number;
        final HeardPrices heard;
        final List<AgentInput> subbands = new ArrayList<>();
        /** Those that the last round told, since each of them tells this base station too. */
        final Set<Integer> awaited = new HashSet<>();
        /** By peer: how many of its rounds are in or lost. */
        final Map<Integer, Integer> roundsIn = new HashMap<>();

        int nextRound;

        ComingFrame(int number, HeardPrices heard) {
            this.number = number;
            this.heard = heard;
        }
    }

    private final AgentContext node;
    private final PricedCell cell;
    private final RoundTimes times;
    /** Of all frames. It carries prices from each to the next, and takes the messages that are late for theirs. */
    private final HeardPrices heard;

    private final Map<Integer, ComingFrame> coming = new HashMap<>();

    PriceRounds(AgentContext node, PricedCell cell, int rounds, double smoothing) {
        this.node = node;
        this.cell = cell;
        times = RoundTimes.of(node, rounds);
        heard = new HeardPrices(smoothing);
    }

    @Override
    public void onMeasure(AgentInput p) {
        if (hasUsers(p)) {
            ComingFrame frame =
                    coming.computeIfAbsent(p.frame(), number -> new ComingFrame(number, heard.forOneFrame()));
            // Beams are found on fresh estimates, so a round must not price a margin for the lead's age. The
            // input's arrays are made for this one call, so overwriting them and keeping them affects nobody else.
            System.arraycopy(p.measuredH(), 0, p.h(), 0, p.h().length);
            System.arraycopy(p.measuredErrorStd(), 0, p.errorStd(), 0, p.h().length);
            frame.subbands.add(p);
            if (p.subband() == p.subbands() - 1) {
                advance(frame);
            }
        }
    }

    @Override
    public void onMessage(int sender, byte[] numbers, double sentS, int number) {
        ComingFrame frame = coming.get(number);
        boolean isNew = frame != null && frame.heard.receive(sender, numbers, sentS);
        heard.receive(sender, numbers, sentS);
        if (frame != null && isNew) {
            int round = Math.max(frame.roundsIn.getOrDefault(sender, 0), times.earliestRound(number, sentS));
            frame.roundsIn.put(sender, round + 1);
            if (isReady(frame)) {
                advance(frame);
            }
        }
    }

    @Override
    public void onTimer(long tag) {
        ComingFrame frame = coming.get((int) Math.floorDiv(tag, (long) times.rounds()));
        if (frame != null && frame.nextRound == Math.floorMod(tag, times.rounds())) {
            advance(frame);
        }
    }

    @Override
    public double @Nullable [][] onFrame(AgentInput p) {
        if (!hasUsers(p)) {
            return new double[p.h().length][p.h()[0].length];
        }
        // After a restart there are frames that it never measured.
        ComingFrame frame = p.subband() == p.subbands() - 1 ? coming.remove(p.frame()) : coming.get(p.frame());
        return cell.transmit(p, frame == null ? heard : frame.heard);
    }

    /** Plays the next round and any that need not wait, and sets the time limit of the one after. */
    private void advance(ComingFrame frame) {
        do {
            if (times.leadNs() == 0) {
                heard.expectRepeats();
                frame.heard.expectRepeats();
            }
            frame.awaited.clear();
            for (AgentInput p : frame.subbands) {
                cell.round(p, frame.heard, (peer, numbers) -> send(frame, peer, numbers));
            }
            frame.nextRound++;
        } while (isReady(frame));
        if (frame.nextRound < times.rounds()) {
            node.setTimer(
                    times.waitS(frame.number, frame.nextRound, node.nowS()),
                    (long) frame.number * times.rounds() + frame.nextRound);
        }
    }

    /** With no lead the timer starts each round. It follows the instant's deliveries, and so their duplicates too. */
    private boolean isReady(ComingFrame frame) {
        return times.leadNs() > 0
                && frame.nextRound < times.rounds()
                && frame.awaited.stream().allMatch(peer -> frame.roundsIn.getOrDefault(peer, 0) >= frame.nextRound);
    }

    private void send(ComingFrame frame, int peer, byte[] numbers) {
        frame.awaited.add(peer);
        node.send(peer, numbers);
    }

    private boolean hasUsers(AgentInput p) {
        return Arrays.stream(p.serving()).anyMatch(serving -> serving == node.cell());
    }
}
