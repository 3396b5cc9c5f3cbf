package io.multicell.engine.run;

import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import io.multicell.scheme.AgentScheme;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Agents named "mine", with so many exchanges. */
record ExchangingAgents(int count, boolean takesSymbols, Function<AgentContext, Agent> maker) implements AgentScheme {
    /** With no state, and deaf to messages. */
    static ExchangingAgents of(
            int count,
            boolean takesSymbols,
            BiConsumer<AgentContext, AgentInput> onMeasure,
            BiFunction<AgentContext, AgentInput, double[][]> onFrame) {
        return new ExchangingAgents(count, takesSymbols, node -> new Agent() {
            @Override
            public void onMeasure(AgentInput p) {
                onMeasure.accept(node, p);
            }

            @Override
            public double[][] onFrame(AgentInput p) {
                return onFrame.apply(node, p);
            }
        });
    }

    @Override
    public String name() {
        return "mine";
    }

    @Override
    public int exchanges(Map<String, Object> options) {
        return count;
    }

    @Override
    public Agent create(AgentContext node) {
        return maker.apply(node);
    }
}
