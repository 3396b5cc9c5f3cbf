package io.multicell.schemes.baseline;

import io.multicell.precoding.LinearDesign;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One base station of {@link CbfPricing}. For each subband in turn, a message holds the prices of the sender's users,
 * and then the interference that the sender causes at each of the receiver's, both in order of user.
 */
final class PricingAgent implements Agent {
    /** One sender's messages so far, smoothed. */
    private record Heard(double sentS, double[] values) {}

    /** What the agent holds of one subband. */
    private static final class SubbandState {
        AgentInput frame;
        double[] prices = new double[0];
        /** The last that were found. */
        double[][] beams = new double[0][];

        SubbandState(AgentInput frame) {
            this.frame = frame;
        }
    }

    private final AgentContext node;
    private final PricingOptions options;
    private final Map<Integer, Heard> heard = new TreeMap<>();

    private final Map<Integer, SubbandState> subbands = new TreeMap<>();
    /** By peer: this round's numbers so far. */
    private final Map<Integer, DoubleStream.Builder> unsent = new TreeMap<>();

    PricingAgent(AgentContext node, PricingOptions options) {
        this.node = node;
        this.options = options;
    }

    @Override
    public double @Nullable [][] onFrame(AgentInput p) {
        if (usersOf(node.cell(), p).length == 0) {
            return new double[p.h().length][p.h()[0].length];
        }
        SubbandState subband = subbands.computeIfAbsent(p.subband(), number -> new SubbandState(p));
        subband.frame = p;
        for (int round = 1; p.subband() == 0 && round < options.rounds(); round++) {
            node.setTimer(node.frameS() * round / options.rounds(), round);
        }
        PricedBeams answer = exchange(subband);
        node.backedOff(answer.backOffDb());
        // The base station scales these down to P_max if need be, and counts that.
        return answer.w();
    }

    /** A further round, which changes only what is sent. */
    @Override
    public void onTimer(long round) {
        subbands.values().forEach(this::exchange);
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

    private PricedBeams exchange(SubbandState subband) {
        AgentInput p = subband.frame;
        int[] own = usersOf(node.cell(), p);
        double[] known = Arrays.copyOf(subband.prices, p.h().length);
        double[] interference = new double[known.length];
        heard.forEach((sender, held) -> {
            int next = p.subband() * held.values().length / p.subbands();
            for (int user : usersOf(sender, p)) {
                known[user] = held.values()[next++];
            }
            for (int user : own) {
                interference[user] += held.values()[next++];
            }
        });

        LinearDesign design = new LinearDesign(p.h(), p.errorStd(), p.noiseW());
        PricedBeams answer = PricedBeams.solve(design, p.sinr(), own, known, interference, options.priceLimit());
        subband.prices = answer.prices();
        double[][] w = answer.w();
        if (w != null) {
            subband.beams = Arrays.stream(own).mapToObj(user -> w[user]).toArray(double[][]::new);
        }
        tellPeers(design, subband, own);
        return answer;
    }

    /** The messages leave once they have the last subband's numbers. */
    private void tellPeers(LinearDesign design, SubbandState subband, int[] own) {
        AgentInput p = subband.frame;
        double[][] beams = subband.beams;
        double radiated = Math.min(1, p.maxPowerW() / LinearDesign.powerW(beams));
        for (int peer : node.peers()) {
            int[] theirs = usersOf(peer, p);
            if (theirs.length > 0) {
                DoubleStream.Builder numbers = unsent.computeIfAbsent(peer, same -> DoubleStream.builder());
                for (int user : own) {
                    numbers.add(subband.prices[user]);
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

    private static int[] usersOf(int cell, AgentInput p) {
        return IntStream.range(0, p.serving().length)
                .filter(user -> p.serving()[user] == cell)
                .toArray();
    }
}
