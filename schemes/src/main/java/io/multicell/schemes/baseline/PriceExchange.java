package io.multicell.schemes.baseline;

import io.multicell.precoding.LinearDesign;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One base station's messages under a pricing scheme. For each subband in turn, a message holds the prices of the sender's
 * users, and then the interference that the sender causes at each of the receiver's, both in order of user.
 */
final class PriceExchange {
    /** One sender's messages so far, smoothed. */
    private record Heard(double sentS, double[] values) {}

    private final AgentContext node;
    private final double smoothing;
    private final Map<Integer, Heard> heard = new TreeMap<>();
    /** By cell. Users keep their cell through a drop. */
    private final Map<Integer, int[]> users = new HashMap<>();
    /** By peer: this round's numbers so far. */
    private final Map<Integer, DoubleStream.Builder> unsent = new TreeMap<>();

    PriceExchange(AgentContext node, double smoothing) {
        this.node = node;
        this.smoothing = smoothing;
    }

    static int[] servedBy(int cell, int[] serving) {
        return IntStream.range(0, serving.length)
                .filter(user -> serving[user] == cell)
                .toArray();
    }

    /** The array is shared. */
    int[] usersOf(int cell, AgentInput p) {
        return users.computeIfAbsent(cell, same -> servedBy(cell, p.serving()));
    }

    void receive(int sender, byte[] data, double sentS) {
        double[] values = PriceCode.decode(data);
        Heard held = heard.get(sender);
        if (held != null) {
            if (sentS <= held.sentS()) {
                return;
            }
            Arrays.setAll(values, i -> (1 - smoothing) * held.values()[i] + smoothing * values[i]);
        }
        heard.put(sender, new Heard(sentS, values));
    }

    boolean hasHeardFrom(int cell) {
        return heard.containsKey(cell);
    }

    /** Writes the subband's prices that it has heard of, and adds the interference at its own users. Both are by user. */
    void read(AgentInput p, double[] prices, double[] interference) {
        int[] own = usersOf(node.cell(), p);
        heard.forEach((sender, held) -> {
            int next = p.subband() * held.values().length / p.subbands();
            for (int user : usersOf(sender, p)) {
                prices[user] = held.values()[next++];
            }
            for (int user : own) {
                interference[user] += held.values()[next++];
            }
        });
    }

    /**
     * Tells those of these peers that have users. The messages leave once they have the last subband's numbers.
     *
     * @param prices by user
     * @param beams which count as scaled down to P_max if they pass it
     */
    void tell(int[] peers, AgentInput p, LinearDesign design, double[] prices, double[][] beams) {
        int[] own = usersOf(node.cell(), p);
        double radiated = Math.min(1, p.maxPowerW() / LinearDesign.powerW(beams));
        for (int peer : peers) {
            int[] theirs = usersOf(peer, p);
            if (theirs.length > 0) {
                DoubleStream.Builder numbers = unsent.computeIfAbsent(peer, same -> DoubleStream.builder());
                for (int user : own) {
                    numbers.add(prices[user]);
                }
                for (int user : theirs) {
                    numbers.add(radiated
                            * Arrays.stream(beams)
                                    .mapToDouble(beam -> design.leakage(user, beam))
                                    .sum());
                }
            }
        }
        if (p.subband() == p.subbands() - 1) {
            unsent.forEach((peer, numbers) ->
                    node.send(peer, PriceCode.encode(numbers.build().toArray())));
            unsent.clear();
        }
    }
}
