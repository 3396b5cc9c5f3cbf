package io.multicell.schemes.baseline;

import io.multicell.precoding.LinearDesign;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One base station of {@link CbfPricing}. */
final class PricingAgent implements Agent {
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
    private final PriceExchange messages;

    private final Map<Integer, SubbandState> subbands = new TreeMap<>();

    PricingAgent(AgentContext node, PricingOptions options) {
        this.node = node;
        this.options = options;
        messages = new PriceExchange(node, options.smoothing());
    }

    @Override
    public double @Nullable [][] onFrame(AgentInput p) {
        if (messages.usersOf(node.cell(), p).length == 0) {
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
        messages.receive(sender, data, sentS);
    }

    private PricedBeams exchange(SubbandState subband) {
        AgentInput p = subband.frame;
        int[] own = messages.usersOf(node.cell(), p);
        double[] known = Arrays.copyOf(subband.prices, p.h().length);
        double[] interference = new double[known.length];
        messages.read(p, known, interference);

        LinearDesign design = new LinearDesign(p.h(), p.errorStd(), p.noiseW());
        PricedBeams answer = PricedBeams.solve(design, p.sinr(), own, known, interference, options.priceLimit());
        subband.prices = answer.prices();
        double[][] w = answer.w();
        if (w != null) {
            subband.beams = Arrays.stream(own).mapToObj(user -> w[user]).toArray(double[][]::new);
        }
        messages.tell(node.peers(), p, design, subband.prices, subband.beams);
        return answer;
    }
}
