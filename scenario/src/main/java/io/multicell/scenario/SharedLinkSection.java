package io.multicell.scenario;

import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.Border;
import io.multicell.backhaul.link.LinkChange;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.SiteId;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.input.Quantity;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.Limits;
import io.multicell.scenario.keys.YamlSection;
import io.multicell.scenario.keys.YamlValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Reads {@code links.site_rate} and {@code links.shared}, and writes them back. */
final class SharedLinkSection {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,39}");
    /** What faults and results would take for something else, once folded. */
    private static final Pattern RESERVED = Pattern.compile("all|outside|null|bs\\d+|(controller|standby)\\d*");

    private final LinkSection links;
    private final long leastRateBps;
    private final long twoMessagesBytes;
    private final List<Border> borders = new ArrayList<>();

    private SharedLinkSection(LinkSection links, long leastRateBps, long twoMessagesBytes) {
        this.links = links;
        this.leastRateBps = leastRateBps;
        this.twoMessagesBytes = twoMessagesBytes;
    }

    /** @param twoMessagesBytes what the default queue holds for each link that crosses a border */
    static List<Border> read(YamlSection section, LinkSection links, long leastRateBps, long twoMessagesBytes) {
        SharedLinkSection reader = new SharedLinkSection(links, leastRateBps, twoMessagesBytes);
        section.given("site_rate").filter(rate -> !rate.is("none")).ifPresent(reader::addSites);
        List<YamlValue> entries = section.get("shared").items();
        Limits.checkLength(section.get("shared"), entries, Limits.SHARED_LINKS);
        entries.forEach(entry -> reader.add(new YamlSection(entry, "links.shared.N.")));
        return List.copyOf(reader.borders);
    }

    /** The value of {@code links.site_rate}, if the sites have borders. */
    static Optional<String> siteRate(BaseLinks links) {
        return links.borders().stream()
                .filter(border -> border.members().isEmpty())
                .findFirst()
                .map(border -> rate(border.conditions()));
    }

    /** The entries of {@code links.shared}. */
    static List<Map<String, Object>> describe(BaseLinks links) {
        return links.borders().stream()
                .filter(border -> !border.members().isEmpty())
                .map(SharedLinkSection::describe)
                .toList();
    }

    private static Map<String, Object> describe(Border border) {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put("name", border.name());
        fields.put("nodes", border.members());
        fields.put("rate", rate(border.conditions()));
        Keys.LINK_QUEUE.write(border.conditions().queueBytes(), fields);
        Keys.LINK_DELAY.write(border.conditions().delayNs(), fields);
        Keys.LINK_LOSS.write(border.conditions().loss(), fields);
        return fields;
    }

    private static String rate(LinkConditions conditions) {
        return conditions.rateBps() == LinkConditions.UNLIMITED
                ? "unlimited"
                : Quantity.RATE.format(conditions.rateBps());
    }

    private void addSites(YamlValue rate) {
        long rateBps = rate.is("unlimited")
                ? LinkConditions.UNLIMITED
                : LinkSection.checkedRate(rate, rate.whole(Quantity.RATE, 0, Limits.RATE_BPS), leastRateBps);
        for (SiteId site : new TreeSet<>(links.nodeSites().values())) {
            Set<NodeId> nodes = Set.copyOf(links.nodesAt(site));
            borders.add(new Border(
                    site.toString(), List.of(), nodes, LinkChange.rate(rateBps).replacing(ideal(nodes))));
        }
    }

    private void add(YamlSection entry) {
        LinkChange change = links.change(entry, leastRateBps, null);
        String name =
                entry.given("name").map(given -> given.parse(this::checkedName)).orElse("");
        List<String> members = new ArrayList<>();
        Set<NodeId> nodes = new HashSet<>();
        for (YamlValue member : entry.given("nodes").map(YamlValue::words).orElse(List.of())) {
            Optional<SiteId> site = member.parse(links::site);
            members.add(
                    site.isPresent()
                            ? site.get().toString()
                            : member.parse(links::node).toString());
            List<NodeId> named = site.isPresent() ? links.nodesAt(site.get()) : List.of(member.parse(links::node));
            links.topology().nodes().stream()
                    .filter(node -> named.stream().anyMatch(one -> one.names(node)))
                    .forEach(nodes::add);
        }
        if (name.isEmpty() || nodes.isEmpty()) {
            throw entry.get(nodes.isEmpty() ? "nodes" : "name")
                    .refusal("needs a name and some nodes, as in {name: port, nodes: [controller], rate: 1Gbit/s}");
        }
        for (Border other : borders) {
            if (!Collections.disjoint(nodes, other.nodes())
                    && !nodes.containsAll(other.nodes())
                    && !other.nodes().containsAll(nodes)) {
                throw entry.get("nodes")
                        .refusal(name + " holds " + first(other.nodes(), nodes::contains) + " of " + other.name()
                                + " but not "
                                + first(other.nodes(), node -> !nodes.contains(node))
                                + "; one border must lie within the other, or apart from it");
            }
        }
        borders.add(new Border(name, List.copyOf(members), Set.copyOf(nodes), change.replacing(ideal(nodes))));
    }

    private static NodeId first(Set<NodeId> nodes, Predicate<NodeId> chosen) {
        return nodes.stream().filter(chosen).min(Comparator.naturalOrder()).orElseThrow();
    }

    private String checkedName(String name) {
        if (!NAME.matcher(name).matches() || name.endsWith("-")) {
            throw new BadInput("needs up to 40 letters, digits, - and _, with a letter first and no - last; got "
                    + Names.quote(name));
        } else if (RESERVED.matcher(Names.fold(name)).matches()) {
            throw new BadInput(
                    name + " already has a meaning in faults and results; choose another, such as " + name + "-port");
        } else if (borders.stream().anyMatch(border -> Names.fold(border.name()).equals(Names.fold(name)))) {
            throw new BadInput("another shared link is already named " + name);
        }
        return name;
    }

    private LinkConditions ideal(Set<NodeId> nodes) {
        long leaving = links.topology().links().stream()
                .filter(link -> nodes.contains(link.from()) && !nodes.contains(link.to()))
                .count();
        long queueBytes = Math.min(
                Limits.QUEUE_BYTES,
                Math.max(LinkConditions.IDEAL.queueBytes(), 1000 * (leaving * twoMessagesBytes / 1000 + 1)));
        return new LinkConditions(0, 0, 0, LinkConditions.UNLIMITED, queueBytes, 0, 0);
    }
}
