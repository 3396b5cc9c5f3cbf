package io.multicell.bsnode;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.Topology;
import io.multicell.proto.codec.WireVectors;
import io.multicell.proto.wire.Transmission;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.SchemeInput;
import io.multicell.scheme.SymbolPrecoder;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Schemes that know only the public forms, from the reports to the antennas. */
class PublicSchemeTest {
    /** Sends to each user from its own first antenna, at the target's amplitude. It manages 7 dB of the 10 asked. */
    private static double[][] toOwnUser(SchemeInput p, int user, double[] symbol) {
        double[][] byStation = new double[p.h().length][4];
        int bs = p.serving()[user];
        double amplitude = Math.sqrt(p.sinr()[user] * p.noiseW()) / p.h()[bs][user][0];
        byStation[bs] = new double[] {amplitude * symbol[0], amplitude * symbol[1], 0, 0};
        return byStation;
    }

    private record LinearScheme(String name, boolean joint) implements Beamformer {
        @Override
        public double[][][] beams(SchemeInput p) {
            double[] one = {1, 0};
            return p.sinr()[0] > 6 ? null : new double[][][] {toOwnUser(p, 0, one), toOwnUser(p, 1, one)};
        }
    }

    private record SymbolLevel(String name) implements SymbolPrecoder {
        @Override
        public double[][][] precode(SchemeInput p) {
            double[][] x = {toOwnUser(p, 0, p.symbols()[0][0])[0], toOwnUser(p, 1, p.symbols()[0][1])[1]};
            return p.sinr()[0] > 6 ? null : new double[][][] {x};
        }
    }

    static Stream<FixedNetwork> networks() {
        return Stream.of(
                        new LinearScheme("joint", true),
                        new LinearScheme("cell-wise", false),
                        new SymbolLevel("symbol-level"))
                .flatMap(scheme ->
                        Stream.of(Topology.Kind.values()).map(topology -> new FixedNetwork(scheme, 2, topology)));
    }

    @ParameterizedTest
    @MethodSource("networks")
    void baseStationsTransmitWhatTheSchemeDecided(FixedNetwork network) {
        Map<NodeId, Transmission> frame =
                RecordedRun.of(network, 2).transmissions.get(1);
        // Symbol 1 is (−1 + i)/√2.
        double part = Math.sqrt(Math.pow(10, 0.7) * 1e-3 / 2);
        assertThat(frame.values()).hasSize(2).allSatisfy(sent -> {
            assertThat(sent.getFallback()).isFalse();
            assertThat(sent.getBackOffDb()).isEqualTo(3);
            assertThat(WireVectors.unpack(sent.getPackedVectors()))
                    .containsExactly(new double[] {-part, part, 0, 0}, within(1e-4));
            // These settings do not ask for packed vectors, as those of the first release do not.
            assertThat(sent.getVectorsList())
                    .containsExactly(WireVectors.toWire(WireVectors.unpack(sent.getPackedVectors())));
        });
    }
}
