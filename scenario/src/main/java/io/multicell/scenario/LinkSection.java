package io.multicell.scenario;

import static io.multicell.input.Quantity.RATE;
import static io.multicell.input.Quantity.TIME;

import io.multicell.backhaul.link.BaseLinks;
import io.multicell.backhaul.link.BaseLinks.LinkOverride;
import io.multicell.backhaul.link.Border;
import io.multicell.backhaul.link.BorderSide;
import io.multicell.backhaul.link.LinkChange;
import io.multicell.backhaul.link.LinkConditions;
import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.LinkSelector;
import io.multicell.backhaul.link.LinkTrace;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.RowTrace;
import io.multicell.backhaul.link.SiteId;
import io.multicell.backhaul.link.Topology;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.scenario.keys.KeyReader;
import io.multicell.scenario.keys.Keys;
import io.multicell.scenario.keys.Limits;
import io.multicell.scenario.keys.LinkTraceKeys;
import io.multicell.scenario.keys.YamlSection;
import io.multicell.scenario.keys.YamlValue;
import io.multicell.traces.link.LinkTraceFiles;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads {@code links}, and the names of nodes and links and the conditions that faults share with it. */
record LinkSection(Topology topology, Map<NodeId, SiteId> nodeSites, List<Border> borders, KeyReader keys) {

    private record Profile(String name, long delayNs, long rateBps) {}

    /** Fibre, wireless and dsl each lie in the range that 3GPP TR 36.932 reports for that class of backhaul. */
    private static final List<Profile> PROFILES = List.of(
            new Profile("ideal", 0, LinkConditions.UNLIMITED),
            new Profile("fibre", 5_000_000, 100_000_000),
            new Profile("wireless", 20_000_000, 50_000_000),
            new Profile("dsl", 30_000_000, 10_000_000),
            new Profile("fronthaul", 100_000, 25_000_000_000L));

    LinkSection with(List<Border> shared) {
        return new LinkSection(topology, nodeSites, shared, keys);
    }

    /** @param queueBytes the default */
    BaseLinks read(YamlSection links, long leastRateBps, long queueBytes, Set<LinkId> onSite, LinkTraceFiles traces) {
        List<YamlValue> overrides = links.get("overrides").items();
        Limits.checkLength(links.get("overrides"), overrides, Limits.OVERRIDES);
        LinkConditions ideal = new LinkConditions(0, 0, 0, LinkConditions.UNLIMITED, queueBytes, 0, 0);
        return new BaseLinks(
                change(links, leastRateBps, trace(links, traces)).replacing(ideal),
                onSite.stream().collect(Collectors.toUnmodifiableMap(link -> link, link -> ideal)),
                overrides.stream()
                        .map(entry -> override(entry, leastRateBps, traces))
                        .toList(),
                borders);
    }

    private LinkOverride override(YamlValue entry, long leastRateBps, LinkTraceFiles traces) {
        YamlSection override = new YamlSection(entry, "links.overrides.N.");
        LinkOverride read = new LinkOverride(
                selector(override.get("link")), change(override, leastRateBps, trace(override, traces)));
        checkShared(read.links(), override);
        if (describe(read.change()).isEmpty()) {
            throw entry.refusal("changes nothing; give a profile, a trace or one of " + Names.list(Keys.CONDITIONS));
        }
        return read;
    }

    /** Refuses what only a node's own link can do. */
    static void checkShared(LinkSelector links, YamlSection section) {
        if (links instanceof LinkSelector.Shared) {
            section.forbid(
                    List.of("duplicate", "corrupt", "trace"),
                    "applies only to the links of nodes, not to a shared link");
        }
    }

    /** The conditions that the section gives, over its profile if it has one. */
    LinkChange change(YamlSection section, long leastRateBps, @Nullable LinkTrace trace) {
        Optional<Profile> profile = section.given("profile").map(LinkSection::profile);
        return new LinkChange(
                keys.given(section, Keys.LINK_DELAY)
                        .or(() -> profile.map(Profile::delayNs))
                        .orElse(null),
                keys.given(section, Keys.LINK_JITTER).orElse(null),
                keys.given(section, Keys.LINK_LOSS).orElse(null),
                keys.given(section, Keys.LINK_RATE)
                        .map(rate -> rate.map(bps -> checkedRate(section.get("rate"), bps, leastRateBps))
                                .orElse(LinkConditions.UNLIMITED))
                        .or(() -> profile.map(Profile::rateBps))
                        .orElse(null),
                keys.given(section, Keys.LINK_QUEUE).orElse(null),
                keys.given(section, Keys.LINK_DUPLICATE).orElse(null),
                keys.given(section, Keys.LINK_CORRUPT).orElse(null),
                keys.given(section, Keys.LINK_BURST)
                        .map(burst -> burst.orElse(0L))
                        .orElse(null),
                trace);
    }

    private @Nullable LinkTrace trace(YamlSection section, LinkTraceFiles traces) {
        LinkTrace trace = LinkTraceKeys.read(section, traces).orElse(null);
        if (trace instanceof RowTrace rows
                && rows.longestDelayNs() > Limits.FRAMES_IN_FLIGHT * keys.get(Keys.FRAME_DURATION)) {
            throw section.get("trace")
                    .refusal(rows.source().file() + ": its delay of " + TIME.format(rows.longestDelayNs())
                            + " is past the limit of " + Limits.FRAMES_IN_FLIGHT + " frames");
        }
        return trace;
    }

    /** The inverse of {@link #change}. */
    static Map<String, Object> describe(LinkChange change) {
        Map<String, Object> fields = new LinkedHashMap<>();
        Keys.LINK_DELAY.write(change.delayNs(), fields);
        Keys.LINK_JITTER.write(change.jitterNs(), fields);
        Keys.LINK_LOSS.write(change.loss(), fields);
        if (change.burstNs() != null) {
            Keys.LINK_BURST.write(Optional.of(change.burstNs()), fields);
        }
        if (change.rateBps() != null) {
            Keys.LINK_RATE.write(Optional.of(change.rateBps()).filter(bps -> bps != LinkConditions.UNLIMITED), fields);
        }
        Keys.LINK_QUEUE.write(change.queueBytes(), fields);
        Keys.LINK_DUPLICATE.write(change.duplicate(), fields);
        Keys.LINK_CORRUPT.write(change.corrupt(), fields);
        LinkTrace trace = change.trace();
        if (trace != null) {
            fields.put("trace", trace.source().savedName());
            fields.putAll(LinkTraceKeys.describe(trace.settings()));
        }
        return fields;
    }

    static <T> void put(Map<String, Object> fields, String key, @Nullable T value, Function<T, Object> format) {
        if (value != null) {
            fields.put(key, format.apply(value));
        }
    }

    LinkSelector selector(YamlValue value) {
        return value.is("all") ? new LinkSelector.All() : value.parse(this::selector);
    }

    private LinkSelector selector(String text) {
        String[] ends = text.split("<-?>|-?>|→|↔", -1);
        Optional<LinkSelector> shared =
                ends.length > 2 ? Optional.empty() : shared(ends, text.contains("<") || text.contains("↔"));
        if (shared.isPresent()) {
            return shared.get();
        } else if (ends.length == 1) {
            return new LinkSelector.Touching(node(text));
        } else if (ends.length > 2) {
            throw new BadInput("a link has two ends, as in bs-0>controller; got " + Names.quote(text));
        }
        LinkId link = new LinkId(node(ends[0]), node(ends[1]));
        if (link.from().equals(link.to())) {
            throw new BadInput(link.from() + " has no link to itself");
        } else if (topology.links().stream().noneMatch(new LinkSelector.Between(link, false)::matches)) {
            throw new BadInput(whyNoLink(link));
        }
        return new LinkSelector.Between(link, text.contains("<") || text.contains("↔"));
    }

    private Optional<LinkSelector> shared(String[] ends, boolean bothWays) {
        for (int end = 0; end < ends.length; end++) {
            Optional<Border> border = border(ends[end]);
            if (border.isPresent()) {
                String name = border.get().name();
                if (ends.length == 2 && !Names.fold(ends[1 - end]).equals(Border.OUTSIDE)) {
                    throw new BadInput("the directions of " + name + " are "
                            + border.get().outward() + " and " + border.get().inward());
                }
                boolean both = bothWays || ends.length == 1;
                return Optional.of(new LinkSelector.Shared(new BorderSide(border.get(), both || end == 0), both));
            } else if (site(ends[end]).isPresent()) {
                throw new BadInput(site(ends[end]).get()
                        + " has no shared link; links.site_rate, which may be unlimited, gives each site one");
            }
        }
        return Optional.empty();
    }

    private Optional<Border> border(String name) {
        return borders.stream()
                .filter(border -> Names.fold(border.name()).equals(Names.fold(name)))
                .findFirst();
    }

    /** Empty if the name is not that of a site. */
    Optional<SiteId> site(String name) {
        Optional<SiteId> site = SiteId.parse(Names.fold(name).replaceFirst("^site", "site-"));
        if (site.isPresent() && !nodeSites.containsValue(site.get())) {
            throw new BadInput(
                    "there is no " + site.get() + "; the last site is " + Collections.max(nodeSites.values()));
        }
        return site;
    }

    List<NodeId> nodesAt(SiteId site) {
        return topology.nodes().stream()
                .filter(node -> site.equals(nodeSites.get(node)))
                .toList();
    }

    /** One node, or all those of a site or within a shared link's border. */
    List<NodeId> nodes(String name) {
        return border(name)
                .map(border -> border.nodes().stream().sorted().toList())
                .or(() -> site(name).map(this::nodesAt))
                .orElseGet(() -> List.of(node(name)));
    }

    private String whyNoLink(LinkId link) {
        if (!topology.hasController()) {
            return "there is no link " + link + ": the two are in different clusters";
        } else if (link.from().isStation() == link.to().isStation()) {
            return "a star has no link " + link + ": base stations are linked only to "
                    + (controllers().size() == 1 ? "the controller" : "their own controller")
                    + (topology.hasStandby() ? " and its standby" : "");
        }
        NodeId station = link.from().isStation() ? link.from() : link.to();
        return "there is no link " + link + ": " + station + " is in the cluster of "
                + topology.coordinator(topology.cell(station));
    }

    NodeId node(String name) {
        String folded = Names.fold(name);
        Optional<NodeId> node = NodeId.parse(folded.replaceFirst("^(bs|controller|standby)(?=.)", "$1-"));
        if (border(name).isPresent() || site(name).isPresent()) {
            throw new BadInput(name + " is no single node; it holds "
                    + Names.list(nodes(name).stream().map(NodeId::toString).toList()));
        } else if (node.isPresent() && topology.nodes().stream().anyMatch(node.get()::names)) {
            return node.get();
        } else if (node.isPresent() && !node.get().isStation() && !topology.hasController()) {
            throw new BadInput("a mesh has no controller; its nodes are " + stations());
        } else if (node.isPresent() && node.get().isStandby() && !topology.hasStandby()) {
            throw new BadInput("there is no standby; controller.standby: warm or hot adds one");
        }
        Optional<String> near =
                Names.nearest(name, borders.stream().map(Border::name).toList());
        if (node.isEmpty() && near.isPresent()) {
            throw new BadInput("unknown node " + Names.quote(name) + Names.didYouMean("the shared link " + near.get()));
        }
        throw new BadInput("unknown node " + Names.quote(name) + "; the nodes are " + stations()
                + switch (controllers().size()) {
                    case 0 -> "";
                    case 1 -> topology.hasStandby() ? ", controller and standby" : " and controller";
                    default ->
                        " and controller-0 to controller-" + (controllers().size() - 1)
                                + ", which controller names together"
                                + (topology.hasStandby() ? ", and as many standbys, from standby-0" : "");
                });
    }

    private List<NodeId> controllers() {
        return topology.nodes().stream()
                .filter(node -> node.role() == NodeId.Role.CONTROLLER)
                .toList();
    }

    private String stations() {
        int cells = topology.stations().size();
        return cells == 1 ? "bs-0" : "bs-0 to bs-" + (cells - 1);
    }

    private static Profile profile(YamlValue value) {
        return value.parse(name -> Names.choose(name.replaceFirst("(?i)^fiber$", "fibre"), PROFILES, Profile::name));
    }

    static long checkedRate(YamlValue value, long rateBps, long leastRateBps) {
        if (rateBps == 0) {
            throw value.refusal("a rate below 1bit/s is impossible; loss: 100% cuts a link, and no limit is unlimited");
        } else if (rateBps < leastRateBps) {
            throw value.refusal("must be at least " + RATE.format(leastRateBps)
                    + " here, or one message could take past" + " the limit of " + Limits.FRAMES_IN_FLIGHT + " frames");
        }
        return rateBps;
    }
}
