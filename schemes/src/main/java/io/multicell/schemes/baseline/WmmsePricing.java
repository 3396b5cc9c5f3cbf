package io.multicell.schemes.baseline;

import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.ClusterShape;
import java.util.Map;

/** Rate maximisation with no central solver: neighbours exchange prices and the interference that they cause, and no CSI. */
public final class WmmsePricing implements AgentScheme {
    /**
     * @param passes in each frame, and in each round before it
     * @param neighbours how many cells a base station tells unasked
     * @param exchanges rounds about each frame before it starts
     */
    record Settings(int passes, int neighbours, double smoothing, int exchanges) {
        private static final int MAX_NEIGHBOURS = 1000;

        static Settings of(Map<String, Object> given) {
            Options options = new Options(given, "utility", "passes", "neighbours", "smoothing", "exchanges");
            // Under the sum of rates a beam that has faded away would never return.
            options.word("utility", "fair");
            return new Settings(
                    options.whole("passes", 5, 1, Wmmse.MAX_PASSES),
                    options.whole("neighbours", 6, 0, MAX_NEIGHBOURS),
                    options.smoothing(),
                    options.exchanges());
        }
    }

    @Override
    public String name() {
        return "wmmse-pricing";
    }

    @Override
    public void checkOptions(Map<String, Object> options) {
        Settings.of(options);
    }

    @Override
    public boolean setsPower() {
        return true;
    }

    @Override
    public boolean warmUp() {
        return true;
    }

    @Override
    public int exchanges(Map<String, Object> options) {
        return Settings.of(options).exchanges();
    }

    @Override
    public int messageBytes(ClusterShape cluster) {
        return PriceExchange.longestBytes(cluster);
    }

    @Override
    public Agent create(AgentContext node) {
        Settings options = Settings.of(node.options());
        WmmsePricingAgent cell = new WmmsePricingAgent(node, options);
        return options.exchanges() == 0 ? cell : new PriceRounds(node, cell, options.exchanges(), options.smoothing());
    }
}
