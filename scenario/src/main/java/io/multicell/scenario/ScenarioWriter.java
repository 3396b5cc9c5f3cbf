package io.multicell.scenario;

import static io.multicell.input.Quantity.DISTANCE;
import static io.multicell.input.Quantity.TIME;

import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.LinkChange;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.RowTrace;
import io.multicell.scenario.Scenario.Channel;
import io.multicell.scenario.Scenario.ModelChannel;
import io.multicell.scenario.Scenario.Network;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.OptionSection;
import io.multicell.scenario.keys.WarmUpSection;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.PluginId;
import io.multicell.traces.channel.NpyWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a scenario with everything resolved, so that reading it back gives the same one. */
public final class ScenarioWriter {
    public static final String SCENARIO_FILE = "scenario.yaml";
    /** Written only for a scenario with a trace. */
    public static final String TRACE_FILE = "channel.npy";

    private static final List<String> ONE_LINE_SECTIONS = List.of("decision", "controller", "statistics");

    private final StringBuilder text = new StringBuilder();

    /** Users' text, which may hold any character. */
    record Quoted(String text) {}

    private ScenarioWriter() {}

    /** The trace is saved too, as read and scaled, so the folder replays wherever it is moved. */
    public static void save(Scenario scenario, Path folder) throws IOException {
        if (scenario.channel() instanceof TraceChannel traced) {
            NpyWriter.write(traced.trace(), folder.resolve(TRACE_FILE));
        }
        for (LinkTrace trace : new HashSet<>(linkTraces(scenario).values())) {
            save(trace, folder);
        }
        Path times = scenario.measuredTimes().file();
        if (times != null && !times.equals(folder.resolve(TimesCsv.FILE))) {
            Files.write(folder.resolve(TimesCsv.FILE), Files.readAllBytes(times));
        }
        Files.writeString(folder.resolve(SCENARIO_FILE), yaml(scenario));
    }

    /** Under its saved name. */
    public static void save(LinkTrace trace, Path folder) throws IOException {
        try (OutputStream out =
                Files.newOutputStream(folder.resolve(trace.source().savedName()))) {
            trace.source().content().writeTo(out);
        }
    }

    /** The files that its channel trace and link traces were read from. */
    public static List<Path> traceSources(Scenario scenario) {
        return Stream.concat(
                        scenario.channel() instanceof TraceChannel traced
                                ? traced.source().files().paths().stream()
                                : Stream.<Path>empty(),
                        linkTraces(scenario).values().stream()
                                .map(trace -> trace.source().file()))
                .toList();
    }

    /** The names of the link traces that are saved with a scenario, and then these files. */
    public static List<String> withLinkTraces(Scenario scenario, List<String> files) {
        return Stream.concat(
                        linkTraces(scenario).values().stream()
                                .map(trace -> trace.source().savedName())
                                .distinct(),
                        files.stream())
                .toList();
    }

    /** By the key that names each. */
    public static Map<String, LinkTrace> linkTraces(Scenario scenario) {
        Map<String, LinkTrace> traces = new LinkedHashMap<>();
        traces.put("links.trace", scenario.links().common().trace());
        List<BaseLinks.LinkOverride> overrides = scenario.links().overrides();
        for (int i = 0; i < overrides.size(); i++) {
            traces.put(
                    "links.overrides." + i + ".trace",
                    Objects.requireNonNullElse(overrides.get(i).change().trace(), RowTrace.NONE));
        }
        traces.values().removeIf(RowTrace.NONE::equals);
        return traces;
    }

    /** The text of scenario.yaml. Users' text in it is quoted. */
    public static String yaml(Scenario scenario) {
        ScenarioWriter out = new ScenarioWriter();
        Map<String, Object> topLevel = scenario.values().written("");
        topLevel.put("schemes", scenario.schemes().stream().map(Scheme::name).toList());
        if (scenario.measuredTimes().file() != null) {
            topLevel.put("measured_times", TimesCsv.FILE);
        }
        for (String name : Keys.under("")) {
            if (topLevel.containsKey(name)) {
                out.line(name, topLevel.get(name));
            } else {
                out.section(name, scenario);
            }
        }
        out.list(
                "",
                "faults",
                scenario.faults().stream().map(FaultSection::describe).toList());
        out.text.append(OptionSection.yaml(scenario.options()));
        out.text.append(WarmUpSection.yaml(scenario.schemeSet().warmUpFrames()));
        List<PluginId> plugins = scenario.registry().plugins();
        if (!plugins.isEmpty()) {
            out.list(
                    "", "plugins", plugins.stream().map(PluginSection::describe).toList());
        }
        return out.text.toString();
    }

    /** Its typed keys, and then those that the section's reader interprets. */
    private void section(String name, Scenario scenario) {
        Map<String, Object> fields = scenario.values().written(name);
        if (ONE_LINE_SECTIONS.contains(name)) {
            line(name, fields);
        } else if (!fields.isEmpty() || name.equals("links")) {
            text.append(name).append(":\n");
            fields.forEach((key, value) -> line("  " + key, value));
            switch (name) {
                case "network" -> network(scenario.network(), scenario.channel());
                case "channel" -> channel(scenario);
                case "links" -> links(scenario.links());
                default -> {}
            }
        }
    }

    /** Short forms where they say the same, so that --set can change one key of a saved scenario. */
    private void network(Network network, Channel channel) {
        List<Integer> usersByCell = NetworkSection.usersByCell(network);
        Network implied = channel instanceof TraceChannel traced
                ? NetworkSection.byStrongestCells(traced.trace())
                : new Network(network.cells(), network.antennas(), NetworkSection.inOrder(usersByCell));
        if (!network.equals(implied)) {
            line("  serving", network.serving());
        } else if (network.servingByPlacement().isEmpty()) {
            line("  users", oneIfAlike(usersByCell));
        }
    }

    private void channel(Scenario scenario) {
        Channel channel = scenario.channel();
        if (channel instanceof TraceChannel traced) {
            text.append("  # " + traced.trace() + "\n");
            line("  file", TRACE_FILE);
            if (traced.trace().drops() > 1 || traced.trace().subcarriers() > 1) {
                line("  axes", traced.trace().axes());
            }
            if (traced.intervalNs() != scenario.frame().durationNs()) {
                line("  interval", TIME.format(traced.intervalNs()));
            }
            line(
                    "  training",
                    traced.training().entries() == 0
                            ? "none"
                            : traced.training().entries());
        } else if (channel instanceof ModelChannel model) {
            List<List<String>> positions = model.positions().stream()
                    .map(at -> List.of(DISTANCE.format(at.xM()), DISTANCE.format(at.yM())))
                    .toList();
            list("  ", "positions", positions);
        }
    }

    private void links(BaseLinks links) {
        LinkConditions all = links.common();
        LinkChange common = new LinkChange(
                all.delayNs(),
                all.jitterNs(),
                all.loss(),
                all.rateBps(),
                all.queueBytes(),
                all.duplicate(),
                all.corrupt(),
                all.burstNs() == 0 ? null : all.burstNs(),
                all.trace().equals(RowTrace.NONE) ? null : all.trace());
        LinkSection.describe(common).forEach((key, value) -> line("  " + key, value));
        SharedLinkSection.siteRate(links).ifPresent(rate -> line("  site_rate", rate));
        if (!SharedLinkSection.describe(links).isEmpty()) {
            list("  ", "shared", SharedLinkSection.describe(links));
        }
        list(
                "  ",
                "overrides",
                links.overrides().stream().map(ScenarioWriter::describe).toList());
    }

    private static Map<String, Object> describe(BaseLinks.LinkOverride override) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("link", override.links().toString());
        fields.putAll(LinkSection.describe(override.change()));
        return fields;
    }

    private void line(String key, Object value) {
        text.append(key).append(": ").append(flow(value)).append('\n');
    }

    private void list(String indent, String key, List<?> entries) {
        text.append(indent).append(key).append(entries.isEmpty() ? ": []\n" : ":\n");
        entries.forEach(
                entry -> text.append(indent).append("  - ").append(flow(entry)).append('\n'));
    }

    private static Object oneIfAlike(List<?> values) {
        return values.stream().distinct().count() == 1 ? values.get(0) : values;
    }

    /** One value on one line. */
    public static String flow(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(ScenarioWriter::flow).collect(Collectors.joining(", ", "[", "]"));
        } else if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + flow(entry.getValue()))
                    .collect(Collectors.joining(", ", "{", "}"));
        } else if (value instanceof Quoted quoted) {
            return OptionSection.quoted(quoted.text);
        }
        String word = value.toString();
        return word.contains(">") || word.equalsIgnoreCase("null") ? OptionSection.quoted(word) : word;
    }
}
