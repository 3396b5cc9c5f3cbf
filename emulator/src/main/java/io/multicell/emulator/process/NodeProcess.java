package io.multicell.emulator.process;

import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.transport.TransportFailure;
import io.multicell.emulator.access.TlsFiles;
import io.multicell.plugins.Plugins;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Nodes in a child JVM, on the same class path as this one. It exits when this process does, however that ends. */
final class NodeProcess {
    private static final Logger LOG = LoggerFactory.getLogger(NodeProcess.class);
    /** Named, not imported: the command line depends on this package. */
    private static final String MAIN_CLASS = "io.multicell.emulator.cli.Main";

    private static final Pattern LISTENING = Pattern.compile(".+ listens on (\\S+)");
    /** Each process would optimise the same network code for itself, which takes longer than most runs do. */
    private static final List<String> JVM_OPTIONS = List.of("-XX:TieredStopAtLevel=1", "-XX:-UsePerfData");

    private static final List<String> SMALL_HEAP = List.of("-XX:+UseSerialGC", "-Xms32m", "-Xmn16m");

    /** Pekko and Netty use calls that Java warns of from this version on. */
    private static final int FIRST_WARNING_JAVA = 24;

    private static final List<String> ALLOWED_CALLS =
            List.of("--sun-misc-unsafe-memory-access=allow", "--enable-native-access=ALL-UNNAMED");

    private final List<NodeId> nodes;
    /** What stands for it in errors. */
    private final String id;

    private final Process process;
    private final CompletableFuture<Optional<Address>> address = new CompletableFuture<>();

    NodeProcess(List<NodeId> nodes, @Nullable String token, @Nullable TlsFiles tls, int threads, List<Path> pluginFiles)
            throws IOException {
        this.nodes = nodes;
        id = nodes.get(0) + (nodes.size() == 1 ? "" : " to " + nodes.get(nodes.size() - 1));
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(jvmOptions());
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), MAIN_CLASS));
        command.addAll(
                nodes.size() == 1
                        ? nodes.get(0).command()
                        : Stream.concat(Stream.of("node"), names()).toList());
        command.addAll(List.of("--listen=127.0.0.1:0", "--threads=" + threads, "--child"));
        command.addAll(tls == null ? List.of() : tls.arguments());
        pluginFiles.forEach(file -> command.add("--plugin=" + file));
        if (LOG.isInfoEnabled()) {
            command.add(LOG.isDebugEnabled() ? "-vv" : "-v");
        }
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment()
                .keySet()
                .removeIf(name -> name.startsWith("MULTICELL_") && !name.equals(Plugins.PYTHON_VARIABLE));
        // Other users can read a command line, but not an environment.
        builder.environment().put(LocalCluster.TOKEN_VARIABLE, Objects.requireNonNullElse(token, ""));
        process = builder.start();
        Thread reader = new Thread(this::readOutput, id + "-output");
        reader.setDaemon(true);
        reader.start();
    }

    private Stream<String> names() {
        return nodes.stream().map(NodeId::toString);
    }

    private static List<String> jvmOptions() {
        List<String> options = new ArrayList<>(JVM_OPTIONS);
        // Java refuses two collectors, so the user's wins. A file of options may name one.
        if (Stream.of("MULTICELL_JAVA_OPTS", "JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
                .flatMap(NodeProcess::words)
                .noneMatch(option ->
                        option.matches("[\"']?(-XX:\\+Use(?!Serial)\\w+GC|@|-XX:(VMOptionsFile|Flags)=).*"))) {
            options.addAll(SMALL_HEAP);
        }
        if (Runtime.version().feature() >= FIRST_WARNING_JAVA) {
            options.addAll(ALLOWED_CALLS);
        }
        // The launcher's archive of classes suits the nodes too.
        String archive = System.getProperty("multicell.archive");
        if (archive != null) {
            options.addAll(List.of("-XX:SharedArchiveFile=" + archive, "-Xlog:cds*=off"));
        }
        words("MULTICELL_JAVA_OPTS").forEach(options::add);
        return options;
    }

    private static Stream<String> words(String variable) {
        return Pattern.compile("\\s+")
                .splitAsStream(System.getenv().getOrDefault(variable, ""))
                .filter(word -> !word.isEmpty());
    }

    /** Waits for the node to say which port it took. */
    Address address(long deadlineNs) {
        try {
            Address listening = address.get(deadlineNs - System.nanoTime(), TimeUnit.NANOSECONDS)
                    .orElseThrow(() -> new TransportFailure(id + "'s process ended before it listened on 127.0.0.1"));
            LOG.info("{} is process {} at {}", names().collect(Collectors.joining(" ")), process.pid(), listening);
            return listening;
        } catch (TimeoutException | ExecutionException late) {
            throw new TransportFailure(id + "'s process did not listen on 127.0.0.1 within --start-timeout");
        } catch (InterruptedException interrupted) {
            throw TransportFailure.interrupted();
        }
    }

    void checkMemory() {
        if (!process.isAlive() && process.exitValue() == LocalCluster.OUT_OF_MEMORY_EXIT) {
            throw TransportFailure.outOfMemory(nodes.get(0));
        }
    }

    /** A node keeps nothing worth saving, and this also ends one that is frozen. */
    CompletableFuture<Process> kill() {
        return process.destroyForcibly().onExit();
    }

    /** Reads to the end, so that the child never blocks on a full pipe. */
    private void readOutput() {
        try (BufferedReader output = process.inputReader(StandardCharsets.UTF_8)) {
            for (String line = output.readLine(); line != null; line = output.readLine()) {
                Matcher listening = LISTENING.matcher(line);
                if (listening.matches()) {
                    address.complete(Address.parse(listening.group(1)));
                } else {
                    LOG.warn("{}: {}", id, line);
                }
            }
        } catch (IOException killed) {
            LOG.debug("The output of {} broke off", id, killed);
        }
        address.complete(Optional.empty());
    }
}
