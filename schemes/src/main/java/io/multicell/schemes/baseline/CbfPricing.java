package io.multicell.schemes.baseline;

import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.ClusterShape;
import java.util.Map;

/**
 * Dahrouj and Yu's coordinated beamforming (2010) with no central solver: base stations exchange prices and the
 * interference that they cause, and no CSI. The model of an {@link AgentScheme} with options, messages and timers.
 */
public final class CbfPricing implements AgentScheme {
    @Override
    public String name() {
        return "cbf-pricing";
    }

    @Override
    public void checkOptions(Map<String, Object> options) {
        PricingOptions.of(options);
    }

    @Override
    public boolean warmUp() {
        return true;
    }

    @Override
    public int exchanges(Map<String, Object> options) {
        return PricingOptions.of(options).exchanges();
    }

    @Override
    public int messageBytes(ClusterShape cluster) {
        return PriceExchange.longestBytes(cluster);
    }

    @Override
    public Agent create(AgentContext node) {
        PricingOptions options = PricingOptions.of(node.options());
        PricingAgent cell = new PricingAgent(node, options);
        return options.exchanges() == 0 ? cell : new PriceRounds(node, cell, options.exchanges(), options.smoothing());
    }
}
