package io.multicell.schemes.baseline;

import io.multicell.precoding.LinearDesign;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One base station of {@link CbfPricing}. */
final class PricingAgent implements Agent, PricedCell {
    /** What the agent holds of one subband. */
    private static final class SubbandState {
        double[] prices = new double[0];
        /** The last that were found. */
        double[][] beams = new double[0][];
    }

    private final AgentContext node;
    private final PricingOptions options;
    private final PriceExchange messages;
    private final HeardPrices latest;

    private final Map<Integer, SubbandState> subbands = new TreeMap<>();
    /** By subband: the estimates of the frame that is being sent. */
    private final Map<Integer, AgentInput> current = new TreeMap<>();

    PricingAgent(AgentContext node, PricingOptions options) {
        this.node = node;
        this.options = options;
        messages = new PriceExchange(node.cell());
        latest = new HeardPrices(options.smoothing());
    }

    @Override
    public double @Nullable [][] onFrame(AgentInput p) {
        if (messages.usersOf(node.cell(), p).length == 0) {
            return new double[p.h().length][p.h()[0].length];
        }
        current.put(p.subband(), p);
        for (int round = 1; p.subband() == 0 && round < options.rounds(); round++) {
            node.setTimer(node.frameS() * round / options.rounds(), round);
        }
        double[][] w = transmit(p, latest);
        tell(p, node::send);
        return w;
    }

    /** A further round, which changes only what is sent. */
    @Override
    public void onTimer(long round) {
        current.values().forEach(p -> round(p, latest, node::send));
    }

    @Override
    public void onMessage(int sender, byte[] data, double sentS) {
        latest.receive(sender, data, sentS);
    }

    @Override
    public void round(AgentInput p, HeardPrices heard, BiConsumer<Integer, byte[]> send) {
        answer(p, heard);
        tell(p, send);
    }

    @Override
    public double @Nullable [][] transmit(AgentInput p, HeardPrices heard) {
        PricedBeams answer = answer(p, heard);
        node.backedOff(answer.backOffDb());
        // The base station scales these down to P_max if need be, and counts that.
        return answer.w();
    }

    private PricedBeams answer(AgentInput p, HeardPrices heard) {
        SubbandState subband = state(p);
        int[] own = messages.usersOf(node.cell(), p);
        double[] known = Arrays.copyOf(subband.prices, p.h().length);
        double[] interference = new double[known.length];
        messages.read(p, heard, known, interference);

        PricedBeams answer = PricedBeams.solve(
                new LinearDesign(p.h(), p.errorStd(), p.noiseW()),
                p.sinr(),
                own,
                known,
                interference,
                options.priceLimit());
        subband.prices = answer.prices();
        double[][] w = answer.w();
        if (w != null) {
            subband.beams = Arrays.stream(own).mapToObj(user -> w[user]).toArray(double[][]::new);
        }
        return answer;
    }

    private void tell(AgentInput p, BiConsumer<Integer, byte[]> send) {
        SubbandState subband = state(p);
        messages.tell(node.peers(), p, subband.prices, subband.beams, send);
    }

    private SubbandState state(AgentInput p) {
        return subbands.computeIfAbsent(p.subband(), number -> new SubbandState());
    }
}
