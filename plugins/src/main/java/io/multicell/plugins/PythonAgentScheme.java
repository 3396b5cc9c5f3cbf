package io.multicell.plugins;

import static java.util.Objects.requireNonNull;

import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.ClusterShape;
import io.multicell.schemes.solver.SchemeLog;
import io.multicell.schemes.solver.WatchedOptions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A decorated Python class. What an agent asks of its node comes back with the call's result, in order. */
record PythonAgentScheme(
        PythonPlugin plugin, String name, boolean warmUp, boolean setsPower, boolean takesSymbols, boolean takesQam)
        implements AgentScheme {
    @Override
    public int exchanges(Map<String, Object> options) {
        return plugin.count(name, "exchanges", WatchedOptions.unwatched(options), options);
    }

    @Override
    public int messageBytes(ClusterShape cluster) {
        return plugin.count(name, "message_bytes", PythonInputs.of(cluster), cluster.options());
    }

    @Override
    public Agent create(AgentContext node) {
        PythonAgent agent = new PythonAgent(name, plugin.newCopy(), node);
        List<Integer> peers = Arrays.stream(node.peers()).boxed().toList();
        agent.call(
                "create",
                name,
                node.nowS(),
                node.frameS(),
                node.leadS(),
                node.cell(),
                peers,
                WatchedOptions.unwatched(node.options()),
                node.rng().nextLong());
        return agent;
    }

    private record PythonAgent(String scheme, PythonPlugin.FileCopy copy, AgentContext node) implements Agent {
        @Override
        public void onMeasure(AgentInput p) {
            call("call", node.nowS(), "measure", PythonInputs.of(p));
        }

        @Override
        public double @Nullable [][] onFrame(AgentInput p) {
            return (double[][]) call("call", node.nowS(), "frame", PythonInputs.of(p));
        }

        @Override
        public void onMessage(int sender, byte[] data, double sentS, int sentFrame) {
            call("call", node.nowS(), "message", sender, data, sentS, sentFrame);
        }

        @Override
        public void onTimer(long tag) {
            call("call", node.nowS(), "timer", tag);
        }

        @Override
        public void close() {
            copy.close();
        }

        private @Nullable Object call(String method, Object... arguments) {
            PythonReply whole = PythonReply.of(copy.call(scheme, method, arguments));
            whole.rows().forEach(this::log);
            whole.markRead(node.options());
            List<?> reply = (List<?>) requireNonNull(whole.result());
            for (Object request : (List<?>) reply.get(1)) {
                grant((List<?>) request);
            }
            return reply.get(0);
        }

        private void log(PythonReply.Row row) {
            if (!row.about().isEmpty() && node instanceof SchemeLog.Sink sink) {
                sink.log(
                        row.name(), row.value(), row.about().get(0), row.about().get(1));
            } else {
                node.log(row.name(), row.value());
            }
        }

        private void grant(List<?> request) {
            Number first = (Number) request.get(1);
            switch (String.valueOf(request.get(0))) {
                case "send" -> node.send(first.intValue(), (byte[]) request.get(2));
                case "set_timer" -> node.setTimer(first.doubleValue(), (Long) request.get(2));
                default -> node.backedOff(first.doubleValue());
            }
        }
    }
}
