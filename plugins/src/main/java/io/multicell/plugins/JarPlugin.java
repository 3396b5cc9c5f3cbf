package io.multicell.plugins;

import io.multicell.scheme.Agent;
import io.multicell.scheme.AgentContext;
import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.ClusterShape;
import io.multicell.scheme.Scheme;
import io.multicell.scheme.SymbolPrecoder;
import io.multicell.schemes.SchemeError;
import io.multicell.schemes.solver.SchemeCall;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.jar.JarFile;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;

/** A jar whose schemes {@link ServiceLoader} finds. */
final class JarPlugin implements Plugin {
    private static final Pattern CLASS_VERSION = Pattern.compile("class file version (\\d+)");
    private static final Pattern CALLERS =
            Pattern.compile("io\\.multicell\\.plugins\\.|jdk\\.internal\\.(reflect|misc)\\.");
    private static final int CLASS_VERSION_OF_JAVA_0 = 44;

    private final Path file;
    private final URLClassLoader loader;
    private final Map<String, byte[]> classFiles = new ConcurrentHashMap<>();
    private final PrintStream standardOutput = System.out;

    JarPlugin(Path file) throws IOException {
        this.file = file;
        try {
            new JarFile(file.toFile()).close();
        } catch (ZipException error) {
            throw new SchemeError(file + ": is not a jar: " + error.getMessage());
        }
        loader = new URLClassLoader(new URL[] {file.toUri().toURL()}, Scheme.class.getClassLoader());
        // The commands hold the real one, and keep it for results.
        System.setOut(System.err);
    }

    @Override
    public List<Supplier<Scheme>> schemes() {
        List<Supplier<Scheme>> schemes =
                loading(() -> Stream.of(Scheme.class, Beamformer.class, SymbolPrecoder.class, AgentScheme.class)
                        .flatMap(service -> ServiceLoader.load(service, loader).stream())
                        .<Class<?>>map(ServiceLoader.Provider::type)
                        .distinct()
                        .map(this::maker)
                        .toList());
        if (schemes.isEmpty()) {
            throw new SchemeError(file + ": names no scheme; list each one's class in its META-INF/services/"
                    + Scheme.class.getName());
        }
        return schemes;
    }

    @Override
    public void close() {
        System.setOut(standardOutput);
        try {
            loader.close();
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private Supplier<Scheme> maker(Class<?> type) {
        Scheme first = make(loader, type.getName());
        String name = first.name();
        if (first instanceof AgentScheme agents && !(first instanceof Beamformer || first instanceof SymbolPrecoder)) {
            Scheme separate = new SeparateAgents(name, agents);
            return () -> separate;
        }
        return () -> make(loader, type.getName());
    }

    private Scheme make(ClassLoader from, String className) {
        return loading(() -> (Scheme) from.loadClass(className).getConstructor().newInstance());
    }

    private interface Loading<T> {
        T run() throws ReflectiveOperationException;
    }

    private <T> T loading(Loading<T> step) {
        try {
            return step.run();
        } catch (SchemeError worded) {
            throw worded;
        } catch (UnsupportedClassVersionError error) {
            Matcher version = CLASS_VERSION.matcher(String.valueOf(error.getMessage()));
            int running = Runtime.version().feature();
            throw new SchemeError(file + ": was built for "
                    + (version.find()
                            ? "Java " + (Integer.parseInt(version.group(1)) - CLASS_VERSION_OF_JAVA_0)
                            : "another Java")
                    + ", but this is Java " + running + "; compile it with --release " + running);
        } catch (ServiceConfigurationError error) {
            throw new SchemeError(file + ": a service entry must name a public class with a public constructor that"
                    + " takes nothing: " + error.getMessage());
        } catch (ReflectiveOperationException | LinkageError | RuntimeException error) {
            Throwable thrown =
                    error instanceof RuntimeException ? error : Objects.requireNonNullElse(error.getCause(), error);
            // Below the scheme's own frames come those of reflection, and then ours.
            thrown.setStackTrace(Stream.of(thrown.getStackTrace())
                    .takeWhile(frame -> !CALLERS.matcher(frame.getClassName()).lookingAt())
                    .toArray(StackTraceElement[]::new));
            throw SchemeCall.error(file.toString(), "loading", thrown);
        }
    }

    /** Loads the classes anew for each agent, or static fields would be a free backhaul between embedded nodes. */
    private final class SeparateAgents implements AgentScheme {
        private final String name;
        private final AgentScheme original;

        SeparateAgents(String name, AgentScheme original) {
            this.name = name;
            this.original = original;
        }

        @Override
        public void checkOptions(Map<String, Object> options) {
            original.checkOptions(options);
        }

        @Override
        public String name() {
            return name;
        }

        @Override
        public boolean warmUp() {
            return original.warmUp();
        }

        @Override
        public boolean setsPower() {
            return original.setsPower();
        }

        @Override
        public int exchanges(Map<String, Object> options) {
            return original.exchanges(options);
        }

        @Override
        public int messageBytes(ClusterShape cluster) {
            return original.messageBytes(cluster);
        }

        @Override
        public boolean takesSymbols() {
            return original.takesSymbols();
        }

        @Override
        public boolean takesQam() {
            return original.takesQam();
        }

        @Override
        public Agent create(AgentContext node) {
            return ((AgentScheme) make(
                            new CopyingClassLoader(loader, classFiles),
                            original.getClass().getName()))
                    .create(node);
        }
    }
}
