package io.multicell.engine.run;

import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import io.multicell.scheme.AgentScheme;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Agents that send several messages at once, answer them and set timers. Their power follows from all that reached them in
 * the last frame, and its order, so any difference in the backhaul shows in the results.
 */
final class TalkativeAgents implements AgentScheme {
    @Override
    public String name() {
        return "talkative";
    }

    @Override
    public boolean warmUp() {
        return true;
    }

    @Override
    public Agent create(AgentContext node) {
        return new Agent() {
            private int digest;

            @Override
            public double[][] onFrame(AgentInput p) {
                for (int peer : node.peers()) {
                    node.send(peer, new byte[] {1, (byte) p.rng().nextInt()});
                    node.send(peer, new byte[] {0, (byte) p.rng().nextInt(), 0});
                }
                node.setTimer(node.frameS() / 3, 0);
                double[][] w = TestSchemes.noBeams(p);
                for (int user = 0; user < w.length; user++) {
                    w[user][0] =
                            p.serving()[user] == node.cell() ? 1e-2 * (1 + Math.floorMod(digest, 1009) / 1009.0) : 0;
                }
                digest = 0;
                return w;
            }

            @Override
            public void onMessage(int sender, byte[] data) {
                digest = Objects.hash(digest, sender, Arrays.hashCode(data));
                if (data.length > 0 && data[0] == 1) {
                    node.send(sender, new byte[] {0, data[1]});
                }
            }

            @Override
            public void onTimer(long tag) {
                IntStream.of(node.peers()).forEach(peer -> node.send(peer, new byte[0]));
            }
        };
    }
}
