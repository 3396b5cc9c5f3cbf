package io.multicell.engine.run;

import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentInput;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.ClusterShape;
import io.multicell.scheme.SchemeInput;
import io.multicell.scheme.SymbolPrecoder;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Agents that share their channels and symbols in one exchange. Each then inverts the whole channel, or falls back. */
final class InvertingAgents implements AgentScheme {
    /** The same inversion at a coordinator. */
    static final class Central implements SymbolPrecoder {
        @Override
        public String name() {
            return "central";
        }

        @Override
        public boolean takesQam() {
            return true;
        }

        @Override
        public double[][][] precode(SchemeInput p) {
            return Arrays.stream(p.symbols())
                    .map(symbols -> invert(p.h(), symbols, p.sinr(), p.noiseW()))
                    .toArray(double[][][]::new);
        }
    }

    private record Part(int frame, int subband, int cell) {}

    @Override
    public String name() {
        return "inverting";
    }

    @Override
    public int exchanges(Map<String, Object> options) {
        return 1;
    }

    @Override
    public int messageBytes(ClusterShape cluster) {
        // Each subband has a message of its own, and so a header.
        return 40 * cluster.subbands()
                + 8 * cluster.serving().length * (cluster.subbands() * cluster.antennas() + cluster.periods());
    }

    @Override
    public boolean takesSymbols() {
        return true;
    }

    @Override
    public boolean takesQam() {
        return true;
    }

    @Override
    public Agent create(AgentContext node) {
        Map<Part, FloatBuffer> heard = new HashMap<>();
        return new Agent() {
            @Override
            public void onMeasure(AgentInput p) {
                ByteBuffer data = ByteBuffer.allocate(8 + 4 * p.h().length * (p.h()[0].length + 2 * p.symbols().length))
                        .putInt(p.frame())
                        .putInt(p.subband());
                Arrays.stream(p.h()).flatMapToDouble(Arrays::stream).forEach(value -> data.putFloat((float) value));
                Arrays.stream(p.symbols())
                        .flatMap(Arrays::stream)
                        .flatMapToDouble(Arrays::stream)
                        .forEach(value -> data.putFloat((float) value));
                IntStream.of(node.peers()).forEach(peer -> node.send(peer, data.array()));
                onMessage(node.cell(), data.array());
            }

            @Override
            public void onMessage(int sender, byte[] data) {
                ByteBuffer in = ByteBuffer.wrap(data);
                heard.put(new Part(in.getInt(), in.getInt(), sender), in.asFloatBuffer());
            }

            @Override
            public double[][] onFrame(AgentInput p) {
                int users = p.h().length;
                double[][][] h = new double[node.peers().length + 1][users][p.h()[0].length];
                double[][][] symbols = new double[p.symbols().length][users][2];
                for (int cell = 0; cell < h.length; cell++) {
                    FloatBuffer part = heard.remove(new Part(p.frame(), p.subband(), cell));
                    if (part == null) {
                        return null;
                    }
                    Arrays.stream(h[cell]).forEach(link -> Arrays.setAll(link, i -> part.get()));
                    // A sum gives each user's symbol only if the other cells have zeros for it.
                    Arrays.stream(symbols).flatMap(Arrays::stream).forEach(symbol -> {
                        symbol[0] += part.get();
                        symbol[1] += part.get();
                    });
                }
                return Arrays.stream(symbols)
                        .map(period -> invert(h, period, p.sinr(), p.noiseW())[node.cell()])
                        .toArray(double[][]::new);
            }
        };
    }

    /** The shortest x[bs] that gives each user its symbol at its target, by Gram and Schmidt on the real equations. */
    private static double[][] invert(double[][][] h, double[][] symbols, double[] sinr, double noiseW) {
        int reals = h[0][0].length;
        int n = h.length * reals;
        double[] x = new double[n];
        List<double[]> rows = new ArrayList<>();
        for (int equation = 0; equation < 2 * symbols.length; equation++) {
            int user = equation / 2;
            int axis = equation % 2;
            double[] row = new double[n + 1];
            for (int i = 0; i < n; i++) {
                row[i] = h[i / reals][user][(i % reals) ^ axis] * (axis == 0 && i % 2 == 1 ? -1 : 1);
            }
            row[n] = symbols[user][axis] * Math.sqrt(sinr[user] * noiseW);
            for (double[] earlier : rows) {
                double along = dot(row, earlier, n);
                Arrays.setAll(row, i -> row[i] - along * earlier[i]);
            }
            double length = Math.sqrt(dot(row, row, n));
            Arrays.setAll(row, i -> row[i] / length);
            Arrays.setAll(x, i -> x[i] + row[n] * row[i]);
            rows.add(row);
        }
        return IntStream.range(0, h.length)
                .mapToObj(bs -> Arrays.copyOfRange(x, bs * reals, (bs + 1) * reals))
                .toArray(double[][]::new);
    }

    private static double dot(double[] a, double[] b, int n) {
        return IntStream.range(0, n).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
