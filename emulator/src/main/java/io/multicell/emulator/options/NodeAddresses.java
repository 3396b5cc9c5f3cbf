package io.multicell.emulator.options;

import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.grpc.NodeGroup;
import io.multicell.backhaul.grpc.client.Endpoint;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.SiteId;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import io.multicell.scenario.Scenario;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads lists of NAME=HOST:PORT. */
final class NodeAddresses {
    private NodeAddresses() {}

    /** @param variable of the environment, read if the option has no values */
    static Map<NodeGroup, Address> read(String option, List<String> values, String variable) {
        String source = values.isEmpty() ? variable : option;
        String text = values.isEmpty() ? System.getenv().getOrDefault(variable, "") : String.join(",", values);
        Map<NodeGroup, Address> addresses = new HashMap<>();
        for (String entry : text.split("[,\\s]+", -1)) {
            if (entry.isEmpty()) {
                continue;
            }
            String[] parts = entry.split("=", 2);
            Address address = Address.parse(parts.length == 2 ? parts[1] : "")
                    .filter(parsed -> parsed.port() > 0)
                    .orElseThrow(() -> new BadInput(
                            source + ": needs NAME=HOST:PORT, such as bs-0=10.0.0.5:7401, not " + Names.quote(entry)));
            NodeGroup node = NodeGroup.parse(parts[0].toLowerCase(Locale.ROOT))
                    .orElseThrow(() -> new BadInput(
                            source + ": no node is called " + Names.quote(parts[0]) + "; " + NodeGroup.NAMES));
            if (addresses.put(node, address) != null) {
                throw new BadInput(source + ": names " + node + " twice");
            }
        }
        return addresses;
    }

    /** A node is at the narrowest name that holds it. Nodes that the scenario does not need are left alone. */
    static Map<NodeId, Endpoint> endpoints(
            Scenario scenario, Map<NodeGroup, Address> harness, Map<NodeGroup, Address> backhaul) {
        Map<NodeId, SiteId> sites = scenario.nodeSites();
        Map<NodeId, Endpoint> endpoints = new TreeMap<>();
        for (NodeId node : scenario.graph().nodes()) {
            SiteId site = sites.get(node);
            List<NodeGroup> groups = NodeGroup.holding(node, site);
            Address address = first(groups, harness)
                    .orElseThrow(
                            () -> new BadInput(
                                    "--nodes: the scenario needs " + node
                                            + (site == null || scenario.sites().sectors() == 1 ? "" : " of " + site)
                                            + ", which has no address; for containers, 'multicell compose SCENARIO' writes a file that fits"));
            endpoints.put(node, new Endpoint(address, first(groups, backhaul).orElse(address), site));
        }
        return endpoints;
    }

    private static Optional<Address> first(List<NodeGroup> groups, Map<NodeGroup, Address> addresses) {
        return groups.stream().filter(addresses::containsKey).findFirst().map(addresses::get);
    }
}
