package io.multicell.emulator.options;

import io.multicell.input.BadInput;
import io.multicell.input.Text;
import io.multicell.input.UserFiles;
import io.multicell.plugins.Plugins;
import io.multicell.scenario.MeasuredTimes;
import io.multicell.scenario.Presets;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import io.multicell.scenario.ScenarioWriter;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The arguments that name a scenario and change it. The shape of each trace goes to standard error when it is read. */
public final class ScenarioOptions {
    @Spec(Spec.Target.MIXEE)
    @SuppressWarnings("NullAway.Init") // picocli sets it.
    private CommandSpec command;

    @Parameters(
            index = "0",
            arity = "0..1",
            paramLabel = "SCENARIO",
            completionCandidates = PresetNames.class,
            description = "A YAML file, or a preset: ${COMPLETION-CANDIDATES}.")
    private @Nullable String fileOrPreset;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            converter = WellFormed.class,
            description = "Change one key, such as radio.sinr=20dB or faults.0.delay=5ms. Repeat for more.")
    private List<String> settings = new ArrayList<>();

    @Option(
            names = "--schemes",
            paramLabel = "A,B",
            completionCandidates = SchemeNames.class,
            description = "Only these schemes, such as full-ci-prob,comp.")
    private List<String> schemes = new ArrayList<>();

    @Mixin
    private final PluginOptions pluginOptions = new PluginOptions();

    private @Nullable ScenarioReader reader;

    public Plugins plugins() {
        return pluginOptions.load(command);
    }

    /** Nothing for a preset or a pipe. */
    public Optional<Path> file() {
        return Optional.ofNullable(fileOrPreset)
                .map(name -> UserFiles.resolve(Path.of(""), name))
                .filter(Files::isRegularFile);
    }

    /** All that the scenario was read from. */
    public List<Path> files(Scenario scenario) {
        List<Path> files = new ArrayList<>(ScenarioWriter.traceSources(scenario));
        files.addAll(plugins().files());
        file().ifPresent(files::add);
        Optional.ofNullable(scenario.measuredTimes().file()).ifPresent(files::add);
        return files;
    }

    public Scenario read() {
        return reader().with(settingsAnd(List.of()));
    }

    /**
     * For a command that varies the scenario, which no recording would fit. The further settings win over the command line's,
     * and no file is read twice.
     */
    public Scenario read(List<String> furtherSettings) {
        Scenario scenario = reader().with(settingsAnd(furtherSettings));
        if (scenario.measuredTimes().file() != null) {
            throw new BadInput(
                    "measured_times: only 'multicell run' replays a wall-clock run; " + MeasuredTimes.ADVICE);
        }
        return scenario;
    }

    /** Adds a KEY=VALUE that another option implies. It wins over the file, but not over {@code --set}. */
    public void imply(String setting) {
        settings.add(0, setting);
    }

    /** Whether a key of the top level is given, and does not take its default. */
    public boolean gives(String key, List<String> furtherSettings) {
        return reader().gives(key, settingsAnd(furtherSettings));
    }

    private synchronized ScenarioReader reader() {
        if (reader == null) {
            reader = new ScenarioReader(
                    fileOrPreset,
                    plugins().registry(),
                    note -> command.commandLine().getErr().println(Text.printable(note)));
        }
        return reader;
    }

    private List<String> settingsAnd(List<String> furtherSettings) {
        List<String> all = new ArrayList<>(settings);
        if (!schemes.isEmpty()) {
            all.add("schemes=" + String.join(",", schemes));
        }
        all.addAll(furtherSettings);
        return all;
    }

    /** Checks at once, or the value of {@code --set key value} would be taken for the scenario's name. */
    public static final class WellFormed implements ITypeConverter<String> {
        @Override
        public String convert(String setting) {
            ScenarioReader.checkForm(setting);
            return setting;
        }
    }

    static final class SchemeNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return SchemeRegistry.BUILT_IN.all().stream().map(Scheme::name).iterator();
        }
    }

    public static final class PresetNames implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Presets.NAMES.iterator();
        }
    }
}
