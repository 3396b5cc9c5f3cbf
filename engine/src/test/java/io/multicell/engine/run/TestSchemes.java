package io.multicell.engine.run;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.node.Node;
import io.multicell.backhaul.transport.EmbeddedTransport;
import io.multicell.backhaul.transport.Transport;
import io.multicell.bsnode.BaseStation;
import io.multicell.controller.Controller;
import io.multicell.controller.exchange.SubbandWorkers;
import io.multicell.proto.wire.NodeSettings;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.Scheme;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Clusters whose nodes run the built-in schemes, and those that tests hand in. */
final class TestSchemes {
    private static final Map<String, Scheme> HANDED_IN = new ConcurrentHashMap<>();
    static final Transport EMBEDDED = new EmbeddedTransport(TestSchemes::node, 2);

    private TestSchemes() {}

    /** Agents named "mine". */
    record Agents(boolean warmUp, Function<AgentContext, Agent> maker) implements AgentScheme {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public Agent create(AgentContext node) {
            return maker.apply(node);
        }
    }

    static Played play(Scheme scheme, String... settings) {
        return play(Played.scenario("slnr", settings), scheme, EMBEDDED);
    }

    static Played play(Scenario scenario, Scheme scheme, Transport transport) {
        return play(scenario, scheme, ClockFactory.virtual(scenario, transport));
    }

    static Played play(Scenario scenario, Scheme scheme, ClockFactory clocks) {
        HANDED_IN.put(scheme.name(), scheme);
        return Played.of(scenario, scheme, clocks);
    }

    static Node node(NodeId id, NodeSettings settings) {
        Scheme scheme = Objects.requireNonNull(HANDED_IN.get(settings.getScheme()));
        return !id.isStation()
                ? new Controller(id, settings, scheme, SubbandWorkers.NONE)
                : new BaseStation(id, settings, scheme, SubbandWorkers.NONE);
    }

    static double[][] noBeams(AgentInput p) {
        return new double[p.h().length][p.h()[0].length];
    }
}
