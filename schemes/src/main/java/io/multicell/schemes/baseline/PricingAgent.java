package io.multicell.schemes.baseline;

import io.multicell.precoding.LinearDesign;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One base station of {@link CbfPricing}. A message holds the prices of the sender's users, and then the interference
 * that the sender causes at each of the receiver's, both in order of user.
 */
final class PricingAgent implements Agent {
    /** One sender's messages so far, smoothed. */
    private record Heard(double sentS, double[] values) {}

    private final AgentContext node;
    private final PricingOptions options;
    private final Map<Integer, Heard> heard = new TreeMap<>();

    private @Nullable AgentInput frame;
    private double[] prices = new double[0];
    /** The last that were found. */
    private double[][] beams = new double[0][];

    PricingAgent(AgentContext node, PricingOptions options) {
        this.node = node;
        this.options = options;
    }

    @Override
    public double @Nullable [][] onFrame(AgentInput p) {
        if (usersOf(node.cell(), p).length == 0) {
            return new double[p.h().length][p.h()[0].length];
        }
        frame = p;
        for (int round = 1; round < options.rounds(); round++) {
            node.setTimer(node.frameS() * round / options.rounds(), round);
        }
        PricedBeams answer = exchange(p);
        node.backedOff(answer.backOffDb());
        // The base station scales these down to P_max if need be, and counts that.
        return answer.w();
    }

    /** A further round, which changes only what is sent. */
    @Override
    public void onTimer(long round) {
        exchange(Objects.requireNonNull(frame));
    }

    @Override
    public void onMessage(int sender, byte[] data, double sentS) {
        double[] values = PriceCode.decode(data);
        Heard held = heard.get(sender);
        if (held != null) {
            if (sentS <= held.sentS()) {
                return;
            }
            double share = options.smoothing();
            Arrays.setAll(values, i -> (1 - share) * held.values()[i] + share * values[i]);
        }
        heard.put(sender, new Heard(sentS, values));
    }

    private PricedBeams exchange(AgentInput p) {
        int[] own = usersOf(node.cell(), p);
        double[] known = Arrays.copyOf(prices, p.h().length);
        double[] interference = new double[known.length];
        heard.forEach((sender, held) -> {
            int next = 0;
            for (int user : usersOf(sender, p)) {
                known[user] = held.values()[next++];
            }
            for (int user : own) {
                interference[user] += held.values()[next++];
            }
        });

        LinearDesign design = new LinearDesign(p.h(), p.errorStd(), p.noiseW());
        PricedBeams answer = PricedBeams.solve(design, p.sinr(), own, known, interference, options.priceLimit());
        prices = answer.prices();
        double[][] w = answer.w();
        if (w != null) {
            beams = Arrays.stream(own).mapToObj(user -> w[user]).toArray(double[][]::new);
        }
        tellPeers(design, p, own);
        return answer;
    }

    private void tellPeers(LinearDesign design, AgentInput p, int[] own) {
        double radiated = Math.min(1, p.maxPowerW() / LinearDesign.powerW(beams));
        for (int peer : node.peers()) {
            int[] theirs = usersOf(peer, p);
            if (theirs.length > 0) {
                DoubleStream caused = Arrays.stream(theirs)
                        .mapToDouble(user -> radiated
                                * Arrays.stream(beams)
                                        .mapToDouble(beam -> design.leakage(user, beam))
                                        .sum());
                DoubleStream ownPrices = Arrays.stream(own).mapToDouble(user -> prices[user]);
                node.send(
                        peer,
                        PriceCode.encode(DoubleStream.concat(ownPrices, caused).toArray()));
            }
        }
    }

    private static int[] usersOf(int cell, AgentInput p) {
        return IntStream.range(0, p.serving().length)
                .filter(user -> p.serving()[user] == cell)
                .toArray();
    }
}
