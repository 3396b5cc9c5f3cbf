package io.multicell.emulator.cli;

import io.multicell.backhaul.link.LinkTrace;
import io.multicell.emulator.access.TlsFiles;
import io.multicell.emulator.compose.ComposeFile;
import io.multicell.emulator.compose.EmulatorCommand;
import io.multicell.emulator.compose.PluginMount;
import io.multicell.emulator.options.OutFile;
import io.multicell.emulator.options.RunOptions;
import io.multicell.emulator.options.ScenarioOptions;
import io.multicell.emulator.process.NodePlacement;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Text;
import io.multicell.input.UserFiles;
import io.multicell.scenario.Presets;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.traces.channel.FileSet;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "compose",
        description = "Writes a Docker Compose file with a container for each of a scenario's nodes or sites.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  multicell compose my.yaml --out my-compose.yaml",
            "  multicell compose --set network.cells=7 --live > seven.yaml",
            "  docker compose -f my-compose.yaml up --build --exit-code-from emulator"
        })
final class ComposeCommand implements Callable<Integer> {
    @Spec
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec spec;

    @Mixin
    private final ScenarioOptions scenarioOptions = new ScenarioOptions();

    @Mixin
    private final RunOptions runOptions = new RunOptions();

    @Option(names = "--live", description = "Run 'multicell live', published on 127.0.0.1, instead of 'run'.")
    private boolean live;

    @Option(names = "--image", paramLabel = "NAME", description = "Use this image. Default: build one from this clone.")
    private @Nullable String image;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write it here, with relative paths. Default: standard output, with absolute ones.")
    private @Nullable String out;

    @Option(
            names = "--tls-dir",
            paramLabel = "DIR",
            description = "Use mutual TLS, with ca.pem here, and NAME.pem and NAME.key for each container.")
    private @Nullable String tlsFolder;

    @Option(names = "--force", description = "Replace the file if it exists.")
    private boolean force;

    @Override
    public Integer call() throws IOException, URISyntaxException {
        Scenario scenario = live ? scenarioOptions.read(List.of()) : scenarioOptions.read();
        runOptions.check(scenario, true);
        OutFile file = OutFile.named(out);
        if (file != null) {
            file.spare(scenarioOptions.files(scenario));
        }
        ComposeFile compose = new ComposeFile(
                NodePlacement.containers(scenario), job(scenario), file == null ? null : file.realFolder());
        String text = image == null ? compose.building(sourceTree()) : compose.using(image);
        if (file == null) {
            spec.commandLine().getOut().print(text);
        } else {
            file.write(text, force);
            spec.commandLine().getOut().println("Wrote " + file.path() + ". Results will be in results/ beside it.");
        }
        return 0;
    }

    private EmulatorCommand job(Scenario scenario) throws IOException {
        String named = spec.positionalParameters().get(0).getValue();
        String preset = named == null ? null : Presets.meantBy(named).orElse(null);
        List<String> options = new ArrayList<>();
        for (String option : List.of("--set", "--schemes")) {
            spec.findOption(option).originalStringValues().forEach(value -> options.add(option + "=" + value));
        }
        Map<String, Path> keyedFiles = new LinkedHashMap<>();
        for (Map.Entry<String, LinkTrace> trace :
                ScenarioWriter.linkTraces(scenario).entrySet()) {
            keyedFiles.put(trace.getKey(), mountable(trace.getValue().source().file()));
        }
        Path times = scenario.measuredTimes().file();
        if (times != null) {
            keyedFiles.put("measured_times", mountable(times));
        }
        options.addAll(runOptions.arguments());
        return new EmulatorCommand(
                live,
                preset,
                named == null || preset != null ? null : mountable(UserFiles.resolve(Path.of(""), named)),
                scenario.channel() instanceof Scenario.TraceChannel traced
                        ? mountable(traced.source().files())
                        : null,
                keyedFiles,
                tlsFiles(scenario),
                options,
                pluginMounts());
    }

    private List<PluginMount> pluginMounts() throws IOException {
        List<PluginMount> mounts = new ArrayList<>();
        for (Path file : scenarioOptions.plugins().files()) {
            PluginMount mount = new PluginMount(mountable(file), mounts.size());
            mounts.add(mount);
            noteIfPrivate(mount.source());
            if (!mount.source().equals(mount.file())) {
                noteIfPrivate(mount.file());
            }
        }
        return mounts;
    }

    private void noteIfPrivate(Path path) throws IOException {
        if (path.getFileSystem().supportedFileAttributeViews().contains("posix")
                && !Files.getPosixFilePermissions(path).contains(PosixFilePermission.OTHERS_READ)) {
            spec.commandLine()
                    .getErr()
                    .println("The containers run as another user, who needs: chmod a+rX "
                            + Text.printable(Names.shellWord(path.toString())));
        }
    }

    private Map<String, TlsFiles> tlsFiles(Scenario scenario) throws IOException {
        Map<String, TlsFiles> files = new HashMap<>();
        if (tlsFolder != null) {
            Path folder = UserFiles.resolve(Path.of(""), tlsFolder);
            List<String> services = new ArrayList<>(List.of("emulator"));
            NodePlacement.containers(scenario).forEach(node -> services.add(node.toString()));
            for (String service : services) {
                files.put(
                        service,
                        new TlsFiles(
                                mountable(folder.resolve(service + ".pem")),
                                mountable(folder.resolve(service + ".key")),
                                mountable(folder.resolve("ca.pem"))));
            }
        }
        return files;
    }

    private static FileSet mountable(FileSet files) throws IOException {
        List<Path> real = new ArrayList<>();
        for (Path file : files.paths()) {
            real.add(mountable(file));
        }
        return new FileSet(real, files.stacked());
    }

    private static Path mountable(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new BadInput(
                    file + (Files.exists(file) ? ": a container can mount only an ordinary file" : ": no such file"));
        }
        return file.toRealPath();
    }

    /** The clone that this code was built in, whether it runs from emulator/target/multicell.jar or from classes. */
    private static Path sourceTree() throws IOException, URISyntaxException {
        Path code = Path.of(ComposeCommand.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Path root = code.toRealPath().resolve("../../..").normalize();
        if (!Files.isRegularFile(root.resolve("deploy/Dockerfile"))) {
            throw new BadInput("--image: needed outside a clone; in one, 'docker build -t multicell -f"
                    + " deploy/Dockerfile .' makes it");
        }
        return root;
    }
}
