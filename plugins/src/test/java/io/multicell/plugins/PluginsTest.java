package io.multicell.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.ClusterShape;
import io.multicell.scheme.Scheme;
import io.multicell.scheme.SchemeInput;
import io.multicell.schemes.PluginId;
import io.multicell.schemes.SchemeError;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jars hold only service entries, which name classes of this test. */
class PluginsTest {
    @TempDir
    Path folder;

    private final Plugins plugins = new Plugins(1);

    public static class Mine implements Beamformer {
        @Override
        public String name() {
            return "mine";
        }

        @Override
        public double[][][] beams(SchemeInput p) {
            return null;
        }
    }

    public static class Capitals extends Mine {
        @Override
        public String name() {
            return "MINE";
        }
    }

    public static class Comp extends Mine {
        @Override
        public String name() {
            return "comp";
        }
    }

    public static class Broken extends Mine {
        public Broken() {
            throw new IllegalStateException("no model");
        }
    }

    /** No answer is the default one, and each call is noted with its arguments. */
    public static class Agents implements AgentScheme {
        static final List<List<Object>> CALLS = new ArrayList<>();
        private static final Agent AGENT = p -> null;

        private static <T> T noted(T answer, Object... call) {
            CALLS.add(List.of(call));
            return answer;
        }

        @Override
        public String name() {
            return "agents";
        }

        @Override
        public void checkOptions(Map<String, Object> options) {
            CALLS.add(List.of("checkOptions", options));
        }

        @Override
        public boolean setsPower() {
            return noted(true, "setsPower");
        }

        @Override
        public Agent create(AgentContext node) {
            return noted(AGENT, "create", node);
        }

        @Override
        public boolean warmUp() {
            return noted(true, "warmUp");
        }

        @Override
        public int exchanges(Map<String, Object> options) {
            return noted(3, "exchanges", options);
        }

        @Override
        public int messageBytes(ClusterShape cluster) {
            return noted(7, "messageBytes", cluster);
        }

        @Override
        public boolean takesSymbols() {
            return noted(true, "takesSymbols");
        }

        @Override
        public boolean takesQam() {
            return noted(true, "takesQam");
        }
    }

    @Test
    void everyCallReachesAJarsAgentSchemeAndItsAnswerComesBack() throws Exception {
        plugins.load(jar("a.jar", Agents.class.getName()));
        Scheme loaded = plugins.registry().get("agents");

        for (Method method : AgentScheme.class.getMethods()) {
            Object[] arguments = Stream.of(method.getParameterTypes())
                    .map(PluginsTest::placeholder)
                    .toArray();
            Agents.CALLS.clear();
            Object answer = method.invoke(new Agents(), arguments);
            List<List<Object>> calls = List.copyOf(Agents.CALLS);
            Agents.CALLS.clear();

            assertThat(Agents.class.getDeclaredMethods())
                    .extracting(Method::getName)
                    .contains(method.getName());
            assertThat(method.invoke(loaded, arguments)).as(method.getName()).isEqualTo(answer);
            assertThat(Agents.CALLS).as(method.getName()).isEqualTo(calls);
        }
    }

    /** A default method that such a class inherits would answer in the plug-in's place, and the compiler does not object. */
    @Test
    void whatStandsInForAPluginForwardsEveryMethod() throws Exception {
        Path classes =
                Path.of(Plugins.class.getResource("Plugins.class").toURI()).getParent();
        List<String> inherited = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(classes, "*.class")) {
            for (Path file : files) {
                Class<?> type = Class.forName(Plugins.class.getPackageName() + "."
                        + file.getFileName().toString().replace(".class", ""));
                for (Method method : type.getMethods()) {
                    if (method.isDefault()
                            && method.getDeclaringClass().getPackage().equals(Scheme.class.getPackage())) {
                        inherited.add(type.getSimpleName() + "." + method.getName() + "/" + method.getParameterCount());
                    }
                }
            }
        }

        // Python has no check of options, and nodes call only the longest form of onMessage.
        assertThat(inherited)
                .containsExactlyInAnyOrder(
                        "PythonFunction.checkOptions/1",
                        "PythonBeamformer.checkOptions/1",
                        "PythonSymbolPrecoder.checkOptions/1",
                        "PythonAgentScheme.checkOptions/1",
                        "PythonAgent.onMessage/2",
                        "PythonAgent.onMessage/3");
    }

    /** An object of an interface that equals only itself. */
    private static Object placeholder(Class<?> type) {
        return Proxy.newProxyInstance(
                PluginsTest.class.getClassLoader(),
                new Class<?>[] {type},
                (self, method, arguments) -> method.getName().equals("equals") ? self == arguments[0] : type.getName());
    }

    @AfterEach
    void close() {
        plugins.close();
    }

    @Test
    void aJarAddsItsSchemeOnceAndEachNodeGetsItsOwnObject() throws Exception {
        Path jar = jar("a.jar", Mine.class.getName());
        plugins.load(jar);
        plugins.load(folder.resolve("./a.jar"));
        SchemeRegistry registry = plugins.registry();
        assertThat(registry.names())
                .endsWith("mine")
                .hasSize(SchemeRegistry.BUILT_IN.names().size() + 1);
        assertThat(registry.plugins())
                .containsExactly(new PluginId(
                        "a.jar",
                        HexFormat.of()
                                .formatHex(MessageDigest.getInstance("SHA-256").digest(Files.readAllBytes(jar)))));
        assertThat(registry.forNode("mine")).isInstanceOf(Mine.class).isNotSameAs(registry.forNode("mine"));
    }

    @Test
    void aNameThatIsTakenIsRefusedAndChangesNothing() throws Exception {
        Path first = jar("a.jar", Mine.class.getName());
        plugins.load(first);
        SchemeRegistry before = plugins.registry();
        refused(jar("b.jar", Comp.class.getName()), "b.jar: the scheme name 'comp' is taken");
        refused(jar("c.jar", Capitals.class.getName()), "c.jar: the scheme name 'MINE' is taken");
        assertThat(plugins.registry()).isSameAs(before);
        assertThat(plugins.files()).containsExactly(first);
    }

    @Test
    void aFileThatWillNotDoIsNamedWithTheCause() throws Exception {
        refused(folder.resolve("a.txt"), "needs a .py or a .jar file");
        refused(Files.writeString(folder.resolve("text.jar"), "text"), "text.jar: is not a jar");
        refused(jar("empty.jar", ""), "empty.jar: names no scheme");
        refused(jar("absent.jar", "no.Such"), "absent.jar: a service entry must name a public class");
        refused(jar("broken.jar", Broken.class.getName()), "no model");
    }

    @Test
    void standardOutputIsKeptForResultsUntilTheEnd() throws Exception {
        PrintStream before = System.out;
        plugins.load(jar("a.jar", Mine.class.getName()));
        assertThat(System.out).isSameAs(System.err);
        plugins.close();
        assertThat(System.out).isSameAs(before);
    }

    private void refused(Path file, String cause) {
        assertThatThrownBy(() -> plugins.load(file))
                .isInstanceOf(SchemeError.class)
                .hasMessageContaining(cause);
    }

    private Path jar(String name, String className) throws IOException {
        Path jar = folder.resolve(name);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new JarEntry("META-INF/services/" + Scheme.class.getName()));
            out.write(className.getBytes(UTF_8));
        }
        return jar;
    }
}
