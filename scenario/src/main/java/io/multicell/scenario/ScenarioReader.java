package io.multicell.scenario;

import io.multicell.backhaul.link.Topology;
import io.multicell.controller.Cluster;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.UserFiles;
import io.multicell.phy.code.BlockFormat;
import io.multicell.phy.code.BlockSize;
import io.multicell.scenario.Scenario.Backhaul;
import io.multicell.scenario.Scenario.Channel;
import io.multicell.scenario.Scenario.Frame;
import io.multicell.scenario.Scenario.Network;
import io.multicell.scenario.Scenario.Ofdm;
import io.multicell.scenario.Scenario.SchemeSet;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.keys.Key;
import io.multicell.scenario.keys.KeyAssignment;
import io.multicell.scenario.keys.KeyReader;
import io.multicell.scenario.keys.KeyValues;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.Limits;
import io.multicell.scenario.keys.ModulationKeys;
import io.multicell.scenario.keys.OptionSection;
import io.multicell.scenario.keys.SchemeChoice;
import io.multicell.scenario.keys.WarmUpSection;
import io.multicell.scenario.keys.YamlSection;
import io.multicell.scenario.keys.YamlValue;
import io.multicell.scenario.yaml.Yaml;
import io.multicell.scenario.yaml.YamlNode;
import io.multicell.scenario.yaml.YamlNode.Mapping;
import io.multicell.scenario.yaml.YamlNode.Origin;
import io.multicell.scenario.yaml.YamlNode.Scalar;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.SchemeRegistry;
import io.multicell.traces.channel.TraceLoader;
import io.multicell.traces.link.LinkTraceFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Turns a scenario file or preset, and settings on top of it, into a checked {@link Scenario}, or a BadInput. */
public final class ScenarioReader {
    private static final int FORMAT = 1;

    private final YamlNode document;
    private final SchemeRegistry registry;
    private final Consumer<String> notes;
    private final TraceLoader traces;
    private final LinkTraceFiles linkTraces;

    /**
     * Reads the file now, and each trace when it is first needed.
     *
     * @param fileOrPreset null for the default scenario; a file wins over a preset of its name
     * @param notes takes lines for the user, such as the shape of each trace, and none twice
     */
    public ScenarioReader(@Nullable String fileOrPreset, SchemeRegistry registry, Consumer<String> notes) {
        this(fileOrPreset == null ? new Scalar(Origin.NO_FILE, null) : load(fileOrPreset), registry, notes);
        if (fileOrPreset != null && Yaml.isNothing(document)) {
            notes.accept(fileOrPreset + " sets nothing, so the defaults apply");
        }
    }

    ScenarioReader(YamlNode document, SchemeRegistry registry, Consumer<String> notes) {
        this.registry = registry;
        this.document = document;
        Set<String> said = new HashSet<>();
        this.notes = note -> {
            if (said.add(note)) {
                notes.accept(note);
            }
        };
        traces = new TraceLoader(this.notes);
        linkTraces = new LinkTraceFiles(this.notes);
    }

    public static Scenario read(@Nullable String fileOrPreset, List<String> settings) {
        return new ScenarioReader(fileOrPreset, SchemeRegistry.BUILT_IN, note -> {}).with(settings);
    }

    /** Refuses a setting that is not KEY=VALUE, whatever scenario it is for. */
    public static void checkForm(String setting) {
        KeyAssignment.parse(setting);
    }

    /** @param settings KEY=VALUE, of which a later one wins */
    public synchronized Scenario with(List<String> settings) {
        YamlNode changed = changedBy(settings);
        YamlSection root = new YamlSection(new YamlValue("", changed, true), "");
        Scenario scenario = scenario(root);
        scenario.dropsOfDistinctLoad().forEach(drop -> SizeLimits.checkSize(scenario.inDrop(drop)));
        checkBlocks(scenario, root.section("radio"));
        SizeLimits.checkFramesInFlight(scenario);
        Scenario settled = Training.among(List.of(scenario)).apply(scenario);
        if (trainingEntries(scenario) > trainingEntries(settled)) {
            notes.accept("channel.training leaves no entry to score, so it is none, and the figures are optimistic");
        }
        return TimesReader.addTo(settled, root.get("measured_times"));
    }

    /** Whether the file, the preset or these settings give a key of the top level, which otherwise takes its default. */
    public boolean gives(String key, List<String> settings) {
        return new YamlSection(new YamlValue("", changedBy(settings), true), "")
                .get(key)
                .given();
    }

    private YamlNode changedBy(List<String> settings) {
        YamlNode changed = document;
        for (String setting : settings) {
            changed = KeyAssignment.parse(setting).applyTo(changed);
        }
        checkFormat(changed);
        return changed;
    }

    private static void checkBlocks(Scenario scenario, YamlSection radio) {
        if (!scenario.radio().hasCode()) {
            return;
        }
        for (int periods : scenario.dataPeriods()) {
            for (BlockFormat format : scenario.radio().neededFormats()) {
                if (!format.fits(periods)) {
                    throw radio.get(format.mcs().isPresent() ? "mcs" : "code_rate")
                            .refusal("a block of " + BlockSize.withCrc(format.blockBits(periods))
                                    + " bits with its CRC does not fit in "
                                    + Names.count(periods, "period", "periods") + " of "
                                    + format.modulation().name() + ", which carry "
                                    + periods * format.modulation().bits()
                                    + " bits; raise frame.symbols or ofdm.subcarriers"
                                    + (periods < scenario.periods() ? ", or lower radio.pilots" : ""));
                }
            }
        }
    }

    private static int trainingEntries(Scenario scenario) {
        return scenario.channel() instanceof TraceChannel traced
                ? traced.training().entries()
                : 0;
    }

    private static YamlNode load(String fileOrPreset) {
        Path file = UserFiles.resolve(Path.of(""), fileOrPreset);
        Optional<String> preset = Presets.meantBy(fileOrPreset);
        if (preset.isPresent()) {
            return Yaml.parse(Presets.text(preset.get()), new Origin("preset " + preset.get(), Path.of(""), 1));
        } else if (Files.notExists(file)) {
            throw new BadInput(fileOrPreset + ": no such file or preset"
                    + Names.nearest(fileOrPreset, Presets.NAMES)
                            .map(name -> Names.didYouMean("the preset " + name))
                            .orElse("; the presets are " + Names.list(Presets.NAMES)));
        } else if (Files.isRegularFile(file.resolve(ScenarioWriter.SCENARIO_FILE))) {
            throw new BadInput(
                    file + ": is a folder; did you mean " + file.resolve(ScenarioWriter.SCENARIO_FILE) + "?");
        }
        Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
        return Yaml.parse(UserFiles.readText(file, Limits.FILE_MEBIBYTES), new Origin(file.toString(), folder, 1));
    }

    /** Comes first, since a newer format may have keys that this version does not know. */
    private static void checkFormat(YamlNode document) {
        YamlNode.Entry entry =
                document instanceof Mapping mapping ? mapping.entries().get("format") : null;
        if (entry != null) {
            YamlValue format = new YamlValue("format", entry.value(), true);
            if (format.count(1, Integer.MAX_VALUE) > FORMAT) {
                throw format.refusal("this version reads format " + FORMAT + "; format " + format.text()
                        + " needs a newer multicell");
            }
        }
    }

    private Scenario scenario(YamlSection root) {
        PluginSection.check(root.get("plugins"), registry.plugins(), notes);
        registry.replaced().forEach(name -> notes.accept("A plug-in takes the place of the built-in scheme " + name));
        KeyReader keys = new KeyReader(root);
        Frame frame = new Frame(keys.get(Keys.FRAME_DURATION), keys.get(Keys.FRAME_SYMBOLS));
        Channel channel = ChannelSection.read(keys, traces, notes);
        if (channel instanceof TraceChannel && keys.changes(Keys.CARRIER)) {
            notes.accept("radio.carrier has no effect on a trace");
        }
        Network network = NetworkSection.read(keys, channel);
        Ofdm ofdm = OfdmSection.read(keys, channel, notes);
        SizeLimits.checkGrid(network, ofdm, frame, channel);
        if (!keys.yaml(Keys.DROPS).given()) {
            ChannelSection.drops(root.section("channel"), channel).ifPresent(drops -> keys.set(Keys.DROPS, drops));
        }
        ModulationKeys.settle(keys, notes);
        List<Scheme> schemes = SchemeChoice.read(keys, registry, notes);
        KeyValues values = keys.readAll(Key.Scope.ALWAYS);
        if (keys.yaml(Keys.SINR).isFromFile()
                && keys.yaml(Keys.POWER_USE).given()
                && !keys.yaml(Keys.POWER_USE).isFromFile()) {
            boolean full = values.get(Keys.POWER_USE) == Keys.Power.FULL;
            boolean auto = values.get(Keys.SINR).isEmpty();
            if (full && !auto) {
                notes.accept(
                        "The scenario's radio.sinr holds at full power too; radio.sinr=auto follows each user's gain");
            } else if (auto && !full) {
                notes.accept(
                        "The scenario's auto targets hold under radio.power=least too; radio.sinr=10dB fixes them");
            }
        }
        int decisionBits = values.get(Keys.DECISION_BITS);
        ClusterLayout.checkStandby(keys);
        List<Topology> graphs = ClusterLayout.graphs(values);
        List<Network> clusters = graphs.stream()
                .map(graph -> network.within(new Cluster(graph, network.serving())))
                .toList();
        long leastRateBps = largest(clusters, cluster -> SizeLimits.leastRateBps(cluster, ofdm, frame, decisionBits));
        LinkSection nodes = new LinkSection(
                Topology.union(graphs), ClusterLayout.nodeSites(Sites.of(keys, channel), graphs), List.of(), keys);
        LinkSection links = nodes.with(SharedLinkSection.read(
                root.section("links"),
                nodes,
                leastRateBps,
                largest(clusters, cluster -> SizeLimits.twoMessagesBytes(cluster, ofdm, frame, decisionBits))));
        Backhaul backhaul = new Backhaul(
                links.read(
                        root.section("links"),
                        leastRateBps,
                        largest(clusters, cluster -> SizeLimits.queueBytes(cluster, ofdm, frame, decisionBits)),
                        ClusterLayout.onSiteLinks(Sites.of(keys, channel), graphs),
                        linkTraces),
                FaultSection.read(root.get("faults"), links, registry.all()));
        SchemeSet chosen = new SchemeSet(
                schemes,
                registry,
                OptionSection.read(root.get("options"), registry.all()),
                WarmUpSection.read(root.get(WarmUpSection.KEY), registry.all()));
        return new Scenario(values, chosen, network, channel, backhaul, MeasuredTimes.NONE);
    }

    private static long largest(List<Network> clusters, ToLongFunction<Network> size) {
        return clusters.stream().mapToLong(size).max().orElseThrow();
    }
}
