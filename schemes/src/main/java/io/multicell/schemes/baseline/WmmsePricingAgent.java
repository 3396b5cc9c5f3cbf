package io.multicell.schemes.baseline;

import io.multicell.precoding.Instance;
import io.multicell.precoding.LinearDesign;
import io.multicell.precoding.RateDesign;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One base station of {@link WmmsePricing}. */
final class WmmsePricingAgent implements Agent {
    private final AgentContext node;
    private final int neighbours;
    private final RateDesign design;
    private final PriceExchange messages;
    /** By subband, [user][2M]. */
    private final Map<Integer, double[][]> lastBeams = new HashMap<>();
    /** Found once, since long-term gains last for the drop. */
    private int @Nullable [] strongest;
    /** Chosen once a frame, since a message holds all subbands. */
    private int[] told = new int[0];

    WmmsePricingAgent(AgentContext node, WmmsePricing.Settings settings) {
        this.node = node;
        neighbours = settings.neighbours();
        design = new RateDesign(true, settings.passes());
        messages = new PriceExchange(node, settings.smoothing());
    }

    @Override
    public double[][] onFrame(AgentInput p) {
        int users = p.h().length;
        int[] own = messages.usersOf(node.cell(), p);
        double[][] last = lastBeams.computeIfAbsent(p.subband(), first -> new double[users][p.h()[0].length]);
        if (own.length == 0) {
            return last;
        }
        if (p.subband() == 0) {
            if (strongest == null) {
                strongest = strongest(p).toArray();
            }
            told = IntStream.concat(
                            Arrays.stream(strongest),
                            Arrays.stream(node.peers()).filter(messages::hasHeardFrom))
                    .distinct()
                    .toArray();
        }
        double[] prices = new double[users];
        double[] interference = new double[users];
        messages.read(p, prices, interference);
        Instance links = Wmmse.instance(
                new double[][][] {p.h()}, new double[][] {p.errorStd()}, new int[users], p.noiseW(), p.maxPowerW());
        double[][] w = design.pricedBeams(links, own, last, prices, interference);
        lastBeams.put(p.subband(), w);
        double[][] beams = Arrays.stream(own).mapToObj(user -> w[user]).toArray(double[][]::new);
        messages.tell(told, p, new LinearDesign(p.h(), p.errorStd(), p.noiseW()), prices, beams);
        return w;
    }

    @Override
    public void onMessage(int sender, byte[] data, double sentS) {
        messages.receive(sender, data, sentS);
    }

    /**
     * The other cells at whose users its gains add up to most; of equals, the lowest. The gains are long-term ones, since
     * a cell that fading chose for one frame would keep that frame's prices for ever.
     */
    private IntStream strongest(AgentInput p) {
        Map<Integer, Double> gains = new TreeMap<>();
        for (int user = 0; user < p.serving().length; user++) {
            double[] mean = p.mean()[user];
            double gain = p.variance()[user] + LinearDesign.powerW(new double[][] {mean}) / (mean.length / 2.0);
            gains.merge(p.serving()[user], gain, Double::sum);
        }
        gains.remove(node.cell());
        return gains.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(neighbours)
                .mapToInt(Map.Entry::getKey);
    }
}
