package io.multicell.schemes.baseline;

import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentScheme;
import java.util.Map;

/** Rate maximisation with no central solver: neighbours exchange prices and the interference that they cause, and no CSI. */
public final class WmmsePricing implements AgentScheme {
    /**
     * @param passes in each frame
     * @param neighbours how many cells a base station tells unasked
     */
    record Settings(int passes, int neighbours, double smoothing) {
        private static final int MAX_NEIGHBOURS = 1000;

        static Settings of(Map<String, Object> given) {
            Options options = new Options(given, "utility", "passes", "neighbours", "smoothing");
            // Under the sum of rates a beam that has faded away would never return.
            options.word("utility", "fair");
            return new Settings(
                    options.whole("passes", 5, 1, Wmmse.MAX_PASSES),
                    options.whole("neighbours", 6, 0, MAX_NEIGHBOURS),
                    options.smoothing());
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
    public Agent create(AgentContext node) {
        return new WmmsePricingAgent(node, Settings.of(node.options()));
    }
}
