package io.multicell.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.Scheme;
import io.multicell.scheme.SchemeInput;
import io.multicell.schemes.PluginId;
import io.multicell.schemes.SchemeError;
import io.multicell.schemes.SchemeRegistry;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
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

    public static class Agents implements AgentScheme {
        @Override
        public String name() {
            return "agents";
        }

        @Override
        public Agent create(AgentContext node) {
            return p -> null;
        }

        @Override
        public boolean setsPower() {
            return true;
        }
    }

    @Test
    void aJarsAgentsKeepEverythingThatTheyDeclare() throws Exception {
        plugins.load(jar("a.jar", Agents.class.getName()));
        Scheme loaded = plugins.registry().get("agents");

        assertThat(loaded.setsPower()).isTrue();
        for (Method method : AgentScheme.class.getMethods()) {
            assertThat(loaded.getClass()
                            .getMethod(method.getName(), method.getParameterTypes())
                            .getDeclaringClass())
                    .as(method.getName())
                    .isEqualTo(loaded.getClass());
        }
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
