package io.multicell.schemes.baseline;

import io.multicell.precoding.LinearDesign;
import io.multicell.scheme.AgentInput;
import io.multicell.scheme.ClusterShape;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One base station's messages under a pricing scheme. For each subband in turn, a message holds the prices of the sender's
 * users, and then the interference that the sender causes at each of the receiver's, both in order of user.
 */
final class PriceExchange {
    private final int cell;
    /** By cell. Users keep their cell through a drop. */
    private final Map<Integer, int[]> users = new HashMap<>();
    /** By peer: this round's numbers so far. */
    private final Map<Integer, DoubleStream.Builder> unsent = new TreeMap<>();

    PriceExchange(int cell) {
        this.cell = cell;
    }

    /** The message between the two cells that have most users. */
    static int longestBytes(ClusterShape cluster) {
        int[] users = new int[cluster.cells()];
        Arrays.stream(cluster.serving()).forEach(cell -> users[cell]++);
        int numbers = Arrays.stream(users)
                .sorted()
                .skip(Math.max(0, users.length - 2))
                .sum();
        return PriceCode.BYTES * numbers * cluster.subbands();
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

    /** Writes the subband's prices that it has heard of, and adds the interference at its own users. Both are by user. */
    void read(AgentInput p, HeardPrices heard, double[] prices, double[] interference) {
        int[] own = usersOf(cell, p);
        heard.forEach((sender, values) -> {
            int next = p.subband() * values.length / p.subbands();
            for (int user : usersOf(sender, p)) {
                prices[user] = values[next++];
            }
            for (int user : own) {
                interference[user] += values[next++];
            }
        });
    }

    /**
     * Tells those of these peers that have users. The messages leave once they have the last subband's numbers.
     *
     * @param prices by user
     * @param beams which count as scaled down to P_max if they pass it
     */
    void tell(int[] peers, AgentInput p, double[] prices, double[][] beams, BiConsumer<Integer, byte[]> send) {
        int[] own = usersOf(cell, p);
        LinearDesign design = new LinearDesign(p.h(), p.errorStd(), p.noiseW());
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
                    send.accept(peer, PriceCode.encode(numbers.build().toArray())));
            unsent.clear();
        }
    }
}
