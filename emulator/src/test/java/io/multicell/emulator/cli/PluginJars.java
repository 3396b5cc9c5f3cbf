package io.multicell.emulator.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Classes that are on no class path, to be packed as users pack theirs. */
record PluginJars(Path classes) {
    private static final String SOURCE = """
            import io.multicell.scheme.*;

            public class Mine {
                public static class Counting implements Beamformer {
                    private int calls;
                    public Counting() { System.setProperty("plugin.loaded", "yes"); }
                    public String name() { return "counting"; }
                    public double[][][] beams(SchemeInput p) {
                        if (p.options().containsKey("fail")) throw new IllegalStateException("as asked");
                        double[][][] w = new double[p.serving().length][p.h().length][p.h()[0][0].length];
                        w[0][0][0] = ++calls;
                        return w;
                    }
                }

                public static class Constant implements SymbolPrecoder {
                    public String name() { return "constant"; }
                    public double[][][] precode(SchemeInput p) {
                        double[][][] x = new double[p.symbols().length][p.h().length][p.h()[0][0].length];
                        for (double[][] period : x) period[0][0] = 3;
                        return p.sinr()[0] > 11 ? null : x;
                    }
                }

                public static class Sharing implements AgentScheme {
                    static int frames;
                    public String name() { return "sharing"; }
                    public Agent create(AgentContext node) {
                        return p -> {
                            double[][] w = new double[p.h().length][p.h()[0].length];
                            w[2 * node.cell()][0] = ++frames;
                            return w;
                        };
                    }
                }

                public static class Loud implements AgentScheme {
                    public String name() { return "loud"; }
                    double powerW(AgentInput p, int user) { return p.maxPowerW(); }
                    public Agent create(AgentContext node) {
                        return p -> {
                            double[][] w = new double[p.h().length][p.h()[0].length];
                            double[] h = p.h()[node.cell()];
                            double norm = Math.sqrt(java.util.Arrays.stream(h).map(x -> x * x).sum());
                            for (int i = 0; i < h.length; i++) {
                                w[node.cell()][i] = (i % 2 == 0 ? 1 : -1) * h[i] / norm * Math.sqrt(powerW(p, node.cell()));
                            }
                            return w;
                        };
                    }
                }

                public static class Declared extends Loud {
                    public String name() { return "declared"; }
                    public boolean setsPower() { return true; }
                }

                public static class Frugal extends Declared {
                    public String name() { return "frugal"; }
                    double powerW(AgentInput p, int user) {
                        return p.sinr()[user] * p.noiseW() / java.util.Arrays.stream(p.h()[user]).map(x -> x * x).sum();
                    }
                }

                /** For one user a cell. Its beam is the matched one only where its option is 30. */
                public static class Steered implements AgentScheme {
                    public String name() { return "steered"; }
                    public Agent create(AgentContext node) {
                        double off = Math.toRadians(((Number) node.options().getOrDefault("angle", 0)).doubleValue() - 30);
                        return p -> {
                            if (p.maxPowerW() > 1.5 && Boolean.getBoolean("steered.stops")) throw new IllegalStateException("as asked");
                            double[][] w = new double[p.h().length][p.h()[0].length];
                            double[] h = p.h()[node.cell()];
                            double gain = java.util.Arrays.stream(h).map(x -> x * x).sum();
                            double size = Math.sqrt(p.sinr()[node.cell()] * p.noiseW()) / gain;
                            for (int i = 0; i < h.length; i += 2) {
                                double turn = off * (i - h.length / 2 + 1) / 2;
                                w[node.cell()][i] = size * (h[i] * Math.cos(turn) + h[i + 1] * Math.sin(turn));
                                w[node.cell()][i + 1] = size * (h[i] * Math.sin(turn) - h[i + 1] * Math.cos(turn));
                            }
                            return w;
                        };
                    }
                }

                public static class Wordy extends Steered {
                    public String name() { return "a-matched-beam-whose-name-is-very-long-too"; }
                }

                public static class Broken implements Scheme {
                    public Broken() { throw new IllegalStateException("no licence"); }
                    public String name() { return "broken"; }
                }
            }
            """;

    static PluginJars compile(Path folder) throws IOException {
        Path source = Files.writeString(folder.resolve("Mine.java"), SOURCE);
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                .isZero();
        return new PluginJars(folder);
    }

    Path pack(Path jar, String... schemes) throws IOException {
        return pack(jar, bytes -> {}, schemes);
    }

    /** @param schemes the nested classes that its service entry names */
    Path pack(Path jar, Consumer<byte[]> changeClass, String... schemes) throws IOException {
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar));
                Stream<Path> files = Files.list(classes)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                byte[] bytes = Files.readAllBytes(file);
                changeClass.accept(bytes);
                out.putNextEntry(new JarEntry(file.getFileName().toString()));
                out.write(bytes);
            }
            if (schemes.length > 0) {
                out.putNextEntry(new JarEntry("META-INF/services/io.multicell.scheme.Scheme"));
                List<String> lines =
                        Stream.of(schemes).map(name -> "Mine$" + name).toList();
                out.write(String.join("\n", lines).getBytes(UTF_8));
            }
        }
        return jar;
    }
}
