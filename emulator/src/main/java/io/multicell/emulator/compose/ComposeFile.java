package io.multicell.emulator.compose;

import io.multicell.backhaul.grpc.NodeGroup;
import io.multicell.backhaul.link.NodeId;
import io.multicell.emulator.access.TlsFiles;
import io.multicell.input.Resources;
import io.multicell.traces.channel.FileSet;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Fills in compose.template.yaml. It keeps to what both Compose 1.29 and Compose 2 accept. */
public final class ComposeFile {
    private static final int PORT = 7400;
    private static final String SCENARIO_MOUNT = "/mounted/scenario.yaml";
    private static final String TRACE_MOUNT = "/mounted/trace";
    private static final Pattern SLOT = Pattern.compile("@(\\w+)@");

    private final List<NodeGroup> nodes;
    private final EmulatorCommand job;
    private final @Nullable Path folder;

    /**
     * @param nodes those of each container, which takes their name
     * @param folder the real path of where the file will be, to which its paths are relative; null for absolute ones
     */
    public ComposeFile(List<NodeGroup> nodes, EmulatorCommand job, @Nullable Path folder) {
        this.nodes = nodes;
        this.job = job;
        this.folder = folder;
    }

    /** With containers built from the source tree. */
    public String building(Path source) {
        String python = job.plugins().stream().anyMatch(PluginMount::isPython) ? ", args: {PYTHON: \"true\"}" : "";
        return fill("build: {context: " + hostPath(source) + ", dockerfile: deploy/Dockerfile" + python + "}");
    }

    public String using(String image) {
        return fill("image: " + quote(image));
    }

    private String fill(String image) {
        Map<String, String> slots = Map.of(
                "image", image,
                "check", healthCheck(),
                "port", String.valueOf(PORT),
                "nodes", nodes.stream().map(this::service).collect(Collectors.joining("\n")),
                "command", command(),
                "environment", environment(),
                "volumes", volumes(),
                "dependencies", lines(nodes.stream().map(node -> node + ": {condition: service_healthy}")),
                "reach", job.live() ? """
                        networks: [harness, default]
                            ports: ["127.0.0.1:${MULTICELL_LIVE_PORT:-8471}:8471"]
                            stop_grace_period: 60s""" : "networks: [harness]");
        // In one pass, so that a user's text is never taken for a slot.
        return SLOT.matcher(Resources.text(ComposeFile.class, "compose.template.yaml"))
                .replaceAll(slot -> Matcher.quoteReplacement(slots.get(slot.group(1))));
    }

    private String service(NodeGroup node) {
        List<String> mounts = Stream.concat(tlsMounts(node.toString()).stream(), pluginMounts())
                .toList();
        String plugins = job.plugins().stream()
                .map(plugin -> ", " + quote(plugin.option()))
                .collect(Collectors.joining());
        return """
                  NAME:
                    <<: *node
                    command: [COMMAND]
                    networks: {harness: {}, backhaul: {aliases: [NAME-backhaul]}}
                """.replace("NAME", node.toString()).replace(
                        "COMMAND",
                        String.join(
                                        ", ",
                                        NodeId.parse(node.name())
                                                .map(NodeId::command)
                                                .orElse(List.of("node", node.name())))
                                + plugins
                                + tlsArguments().stream()
                                        .map(argument -> ", " + argument)
                                        .collect(Collectors.joining()))
                + (mounts.isEmpty() ? "" : "    volumes:\n      " + lines(mounts.stream()) + "\n");
    }

    private List<String> tlsArguments() {
        return job.tls().isEmpty()
                ? List.of()
                : List.of("--tls-cert=/tls/own.pem", "--tls-key=/tls/own.key", "--tls-ca=/tls/ca.pem");
    }

    /** A container sees no key but its own. */
    private List<String> tlsMounts(String service) {
        TlsFiles files = job.tls().get(service);
        return files == null
                ? List.of()
                : List.of(
                        mount(hostPath(files.certificate()), "/tls/own.pem"),
                        mount(hostPath(files.key()), "/tls/own.key"),
                        mount(hostPath(files.authority()), "/tls/ca.pem"));
    }

    private String healthCheck() {
        String connect = "test: [CMD, bash, -c, \"exec 3<>/dev/tcp/127.0.0.1/" + PORT;
        return job.tls().isEmpty()
                ? "# A live node greets each connection in HTTP/2, and a frozen one does not. This needs no second JVM.\n    "
                        + connect + " && read -r -t 4 -N 1 <&3\"]"
                : "# Under TLS a node greets nobody without a certificate, so this only sees that it listens.\n    "
                        + connect + "\"]";
    }

    private Stream<String> pluginMounts() {
        return job.plugins().stream().map(plugin -> mount(hostPath(plugin.source()), quote(plugin.target())));
    }

    private String command() {
        List<String> words = new ArrayList<>(job.live() ? List.of("live", "--listen=0.0.0.0:8471") : List.of("run"));
        if (!job.isOpen()) {
            words.add(Objects.requireNonNullElse(job.preset(), SCENARIO_MOUNT));
        }
        words.addAll(tlsArguments());
        words.addAll(job.options());
        job.plugins().forEach(plugin -> words.add(plugin.option()));
        if (job.traceFiles() != null) {
            words.add("--set=channel.file=" + TRACE_MOUNT + (job.traceFiles().stacked() ? "-*" : ""));
        }
        job.keyedFiles().keySet().forEach(key -> words.add("--set=" + key + "=/mounted/" + key));
        return words.stream().map(ComposeFile::quote).collect(Collectors.joining(", "));
    }

    private String environment() {
        List<String> variables = new ArrayList<>(
                List.of("MULTICELL_NODES: " + addresses(""), "MULTICELL_BACKHAUL: " + addresses("-backhaul")));
        if (job.isOpen()) {
            variables.add("MULTICELL_SCENARIO: ${MULTICELL_SCENARIO:-default}");
        }
        if (job.live()) {
            variables.add("MULTICELL_PRIVATE_NETWORK: \"true\"");
            variables.add("MULTICELL_LIVE_TOKEN: ${MULTICELL_LIVE_TOKEN:-}");
        }
        return lines(variables.stream());
    }

    private String addresses(String suffix) {
        return nodes.stream()
                .map(node -> node + "=" + node + suffix + ":" + PORT)
                .collect(Collectors.joining(","));
    }

    private String volumes() {
        List<String> mounts = new ArrayList<>(List.of("- ./results:/work/results:z"));
        if (job.isOpen()) {
            mounts.add(mount("\"${MULTICELL_INPUT:-.}\"", "/input"));
        }
        if (job.scenarioFile() != null) {
            mounts.add(mount(hostPath(job.scenarioFile()), SCENARIO_MOUNT));
        }
        FileSet traces = job.traceFiles();
        for (int i = 0; traces != null && i < traces.paths().size(); i++) {
            // Numbered, so that a pattern finds them in this order.
            mounts.add(mount(hostPath(traces.paths().get(i)), TRACE_MOUNT + (traces.stacked() ? "-" + i : "")));
        }
        job.keyedFiles().forEach((key, file) -> mounts.add(mount(hostPath(file), "/mounted/" + key)));
        mounts.addAll(tlsMounts("emulator"));
        return lines(Stream.concat(mounts.stream(), pluginMounts()));
    }

    /**
     * The long form, since the short one splits a path at its colons. Naming the default propagation keeps Compose 2.30 and later from
     * turning it into the short one, which would also make a mistyped path a folder of root's.
     */
    private static String mount(String source, String target) {
        return "- {type: bind, source: " + source + ", target: " + target
                + ", read_only: true, bind: {propagation: rprivate}}";
    }

    private static String lines(Stream<String> entries) {
        return entries.collect(Collectors.joining("\n      "));
    }

    private String hostPath(Path real) {
        if (folder == null || !Objects.equals(folder.getRoot(), real.getRoot())) {
            return quote(real.toString());
        }
        Path relative = folder.relativize(real);
        String text = relative.toString().replace(relative.getFileSystem().getSeparator(), "/");
        return quote(relative.startsWith("..") ? text : "./" + text);
    }

    /** A YAML string in which Compose finds no variable. */
    private static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints().forEach(point -> {
            if (point == '$') {
                quoted.append("$$");
            } else if (point == '"' || point == '\\') {
                quoted.append('\\').appendCodePoint(point);
            } else if ((point >= ' ' && point <= '~') || Character.isLetter(point)) {
                quoted.appendCodePoint(point);
            } else {
                quoted.append(String.format(Locale.ROOT, "\\U%08x", point));
            }
        });
        return quoted.append('"').toString();
    }
}
