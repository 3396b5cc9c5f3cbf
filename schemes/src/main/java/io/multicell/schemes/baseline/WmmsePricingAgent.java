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
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One base station of {@link WmmsePricing}. */
final class WmmsePricingAgent implements Agent, PricedCell {
    private record FrameSubband(int frame, int subband) {}

    private final AgentContext node;
    private final int neighbours;
    private final RateDesign design;
    private final PriceExchange messages;
    private final HeardPrices latest;
    /** Those last transmitted, by subband, [user][2M]. */
    private final Map<Integer, double[][]> lastBeams = new HashMap<>();
    /** Those of each coming frame's last round. */
    private final Map<FrameSubband, double[][]> comingBeams = new HashMap<>();
    /** Found once, since long-term gains last for the drop. */
    private int @Nullable [] strongest;
    /** Chosen once a round, since a message holds all subbands. */
    private int[] told = new int[0];

    WmmsePricingAgent(AgentContext node, WmmsePricing.Settings settings) {
        this.node = node;
        neighbours = settings.neighbours();
        design = new RateDesign(true, settings.passes());
        messages = new PriceExchange(node.cell());
        latest = new HeardPrices(settings.smoothing());
    }

    @Override
    public double[][] onFrame(AgentInput p) {
        if (messages.usersOf(node.cell(), p).length == 0) {
            return last(p);
        }
        double[][] w = exchange(p, last(p), latest, node::send);
        lastBeams.put(p.subband(), w);
        return w;
    }

    @Override
    public void onMessage(int sender, byte[] data, double sentS) {
        latest.receive(sender, data, sentS);
    }

    @Override
    public void round(AgentInput p, HeardPrices heard, BiConsumer<Integer, byte[]> send) {
        FrameSubband key = new FrameSubband(p.frame(), p.subband());
        comingBeams.put(key, exchange(p, comingBeams.getOrDefault(key, last(p)), heard, send));
    }

    /** It goes on from the beams that were found on the later estimates: the rounds', or the last frame's. */
    @Override
    public double[][] transmit(AgentInput p, HeardPrices heard) {
        double[][] planned = comingBeams.remove(new FrameSubband(p.frame(), p.subband()));
        boolean goesOn = node.leadS() <= node.frameS() || !lastBeams.containsKey(p.subband());
        double[][] w = answer(p, planned != null && goesOn ? planned : last(p), heard, new double[p.h().length]);
        lastBeams.put(p.subband(), w);
        return w;
    }

    private double[][] last(AgentInput p) {
        double[][] last = lastBeams.get(p.subband());
        return last != null ? last : new double[p.h().length][p.h()[0].length];
    }

    private double[][] exchange(AgentInput p, double[][] start, HeardPrices heard, BiConsumer<Integer, byte[]> send) {
        if (p.subband() == 0) {
            if (strongest == null) {
                strongest = strongest(p).toArray();
            }
            told = IntStream.concat(
                            Arrays.stream(strongest),
                            Arrays.stream(node.peers()).filter(heard::hasHeardFrom))
                    .distinct()
                    .toArray();
        }
        double[] prices = new double[p.h().length];
        double[][] w = answer(p, start, heard, prices);
        double[][] beams = Arrays.stream(messages.usersOf(node.cell(), p))
                .mapToObj(user -> w[user])
                .toArray(double[][]::new);
        messages.tell(told, p, prices, beams, send);
        return w;
    }

    /** @param prices takes π by user: the others' as heard, and its own users' of the last pass */
    private double[][] answer(AgentInput p, double[][] start, HeardPrices heard, double[] prices) {
        double[] interference = new double[prices.length];
        messages.read(p, heard, prices, interference);
        Instance links = Wmmse.instance(
                new double[][][] {p.h()},
                new double[][] {p.errorStd()},
                new int[prices.length],
                p.noiseW(),
                p.maxPowerW());
        return design.pricedBeams(links, messages.usersOf(node.cell(), p), start, prices, interference);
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
