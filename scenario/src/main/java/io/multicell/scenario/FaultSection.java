package io.multicell.scenario;

import static io.multicell.input.Quantity.TIME;

import io.multicell.backhaul.fault.Fault;
import io.multicell.backhaul.link.LinkChange;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.NodeId;
import io.multicell.input.Names;
import io.multicell.scenario.keys.KeyReader;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.Limits;
import io.multicell.scenario.keys.YamlSection;
import io.multicell.scenario.keys.YamlValue;
import io.multicell.scenario.yaml.Yaml;
import io.multicell.scenario.yaml.YamlNode.Entry;
import io.multicell.scenario.yaml.YamlNode.Mapping;
import io.multicell.scenario.yaml.YamlNode.Origin;
import io.multicell.scheme.Scheme;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** A fault as scenarios and the live API write it. */
public final class FaultSection {
    /** The keys of which a fault has exactly one. */
    private static final List<String> KINDS = List.of("link", "partition", "crash");

    private FaultSection() {}

    /**
     * One fault for a running scenario, from a YAML or JSON mapping.
     *
     * @param defaultAtNs when it starts if it has no {@code at}
     */
    public static Fault parse(String mapping, Scenario context, long defaultAtNs) {
        LinkSection links = new LinkSection(
                context.graph(), context.nodeSites(), context.links().borders(), new KeyReader(context.values()));
        return read(
                new YamlValue("", Yaml.parse(mapping, Origin.NO_FILE), true), links, context.schemes(), defaultAtNs);
    }

    /** The fields that {@link #parse} reads back: text, whole numbers, and a list of text for a partition. */
    public static Map<String, Object> describe(Fault fault) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("at", TIME.format(fault.atNs()));
        LinkSection.put(fields, "for", fault.forNs(), TIME::format);
        if (fault.effect() instanceof Fault.Degrade degrade) {
            fields.put("link", degrade.links().toString());
            fields.putAll(LinkSection.describe(degrade.change()));
        } else if (fault.effect() instanceof Fault.Partition cut) {
            fields.put("partition", cut.nodes().stream().map(NodeId::toString).toList());
        } else if (fault.effect() instanceof Fault.Crash crash) {
            fields.put("crash", crash.node().toString());
            LinkSection.put(fields, "step", crash.step(), step -> step);
        } else {
            throw new IllegalStateException("no way to save " + fault.effect());
        }
        LinkSection.put(fields, "scheme", fault.scheme(), scheme -> scheme);
        LinkSection.put(fields, "drop", fault.drop(), drop -> drop);
        return fields;
    }

    /** A fault may name a scheme or drop that this run leaves out, so that part of a saved run can be replayed. */
    static List<Fault> read(YamlValue list, LinkSection links, List<Scheme> schemes) {
        List<YamlValue> entries = list.items();
        Limits.checkLength(list, entries, Limits.FAULTS);
        return entries.stream().map(entry -> read(entry, links, schemes, 0)).toList();
    }

    private static Fault read(YamlValue entry, LinkSection links, List<Scheme> schemes, long defaultAtNs) {
        YamlSection fault = new YamlSection(withoutNulls(entry), "faults.N.");
        return new Fault(
                fault.given("at").map(at -> at.whole(TIME, 0, Limits.TIME_NS)).orElse(defaultAtNs),
                fault.given("for")
                        .map(span -> span.whole(TIME, 1, Limits.TIME_NS))
                        .orElse(null),
                effect(entry, fault, links),
                fault.given("scheme")
                        .map(name -> name.choice(schemes, Scheme::name).name())
                        .orElse(null),
                fault.given("drop").map(drop -> drop.count(0, Limits.DROPS - 1)).orElse(null));
    }

    /** Programs write JSON's null for a field that they leave out. */
    private static YamlValue withoutNulls(YamlValue entry) {
        if (!(entry.node() instanceof Mapping mapping)) {
            return entry;
        }
        Map<String, Entry> entries = new LinkedHashMap<>(mapping.entries());
        Stream.of("for", "step", "scheme", "drop")
                .forEach(key -> entries.computeIfPresent(key, (same, it) -> Yaml.isNothing(it.value()) ? null : it));
        return new YamlValue(entry.key(), new Mapping(mapping.origin(), entries), true);
    }

    private static Fault.Effect effect(YamlValue entry, YamlSection fault, LinkSection links) {
        List<String> kinds =
                KINDS.stream().filter(kind -> fault.get(kind).given()).toList();
        if (kinds.size() != 1) {
            throw entry.refusal("a fault needs exactly one of link, partition and crash"
                    + (kinds.isEmpty() ? "; 'link: all' is every link" : "; got " + String.join(" and ", kinds)));
        }
        if (!kinds.contains("crash")) {
            fault.forbid(List.of("step"), "applies only to a crash");
        }
        if (kinds.contains("link")) {
            return degrade(fault, links);
        }
        fault.forbid(Keys.CONDITIONS, "applies only to a fault with link, not to a " + kinds.get(0));
        return switch (kinds.get(0)) {
            case "partition" -> partition(fault.get("partition"), links);
            case "crash" ->
                new Fault.Crash(
                        fault.get("crash").parse(links::node),
                        fault.given("step")
                                .map(step -> step.count(0, Integer.MAX_VALUE))
                                .orElse(null));
            default -> throw new IllegalStateException("no way to read a " + kinds.get(0));
        };
    }

    private static Fault.Degrade degrade(YamlSection fault, LinkSection links) {
        Fault.Degrade degrade = new Fault.Degrade(links.selector(fault.get("link")), links.change(fault, 1, null));
        LinkSection.checkShared(degrade.links(), fault);
        LinkChange change = degrade.change();
        if (LinkSection.describe(change).isEmpty()) {
            throw fault.get("link").refusal("needs what goes wrong: one of " + Names.list(Keys.CONDITIONS));
        } else if (Objects.equals(change.rateBps(), LinkConditions.UNLIMITED)) {
            throw fault.get("rate").refusal("a fault only makes a link worse, so it cannot lift the limit");
        } else if (change.burstNs() != null && change.loss() == null) {
            throw fault.get("burst").refusal("needs loss too, the share of the time that the bad spells fill");
        }
        return degrade;
    }

    private static Fault.Partition partition(YamlValue value, LinkSection links) {
        List<NodeId> nodes = value.words().stream()
                .flatMap(name -> name.parse(links::nodes).stream())
                .distinct()
                .toList();
        Fault.Partition partition = new Fault.Partition(nodes);
        if (nodes.isEmpty() || links.topology().nodes().stream().allMatch(partition::holds)) {
            throw value.refusal("cuts no link; it needs some of the nodes, but not all");
        } else if (links.topology().links().stream().noneMatch(partition::cuts)) {
            throw value.refusal(
                    "cuts no link, since none joins two clusters; it needs some of a cluster's nodes, but not all");
        }
        return partition;
    }
}
