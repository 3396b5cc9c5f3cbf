package io.multicell.emulator.options;

import io.multicell.backhaul.grpc.Address;
import io.multicell.backhaul.grpc.client.Endpoint;
import io.multicell.backhaul.link.NodeId;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Reads lists of NAME=HOST:PORT. */
final class NodeAddresses {
    private NodeAddresses() {}

    /** @param variable of the environment, read if the option has no values */
    static Map<NodeId, Address> read(String option, List<String> values, String variable) {
        String source = values.isEmpty() ? variable : option;
        String text = values.isEmpty() ? System.getenv().getOrDefault(variable, "") : String.join(",", values);
        Map<NodeId, Address> addresses = new TreeMap<>();
        for (String entry : text.split("[,\\s]+", -1)) {
            if (entry.isEmpty()) {
                continue;
            }
            String[] parts = entry.split("=", 2);
            Address address = Address.parse(parts.length == 2 ? parts[1] : "")
                    .filter(parsed -> parsed.port() > 0)
                    .orElseThrow(() -> new BadInput(
                            source + ": needs NAME=HOST:PORT, such as bs-0=10.0.0.5:7401, not " + Names.quote(entry)));
            NodeId node = NodeId.parse(parts[0].toLowerCase(Locale.ROOT))
                    .orElseThrow(
                            () -> new BadInput(
                                    source + ": no node is called " + Names.quote(parts[0])
                                            + "; the names are controller, standby, bs-0, bs-1 and so on, and controller-0 and standby-0 onwards for several clusters"));
            if (addresses.put(node, address) != null) {
                throw new BadInput(source + ": names " + node + " twice");
            }
        }
        return addresses;
    }

    /** Nodes that the scenario does not need are left alone. */
    static Map<NodeId, Endpoint> endpoints(
            List<NodeId> needed, Map<NodeId, Address> harness, Map<NodeId, Address> backhaul) {
        Map<NodeId, Endpoint> endpoints = new TreeMap<>();
        for (NodeId node : needed) {
            Address address = harness.get(node);
            if (address == null
                    && !node.isStation()
                    && harness.containsKey(
                            new NodeId(node.role(), NodeId.controller().index()))) {
                throw new BadInput("--nodes: the scenario has several clusters, so " + node
                        + " needs an address of its own; start it with 'multicell " + String.join(" ", node.command())
                        + "'");
            } else if (address == null) {
                throw new BadInput(
                        "--nodes: the scenario needs " + node
                                + ", which has no address; for containers, 'multicell compose SCENARIO' writes a file that fits");
            }
            endpoints.put(node, new Endpoint(address, backhaul.getOrDefault(node, address)));
        }
        return endpoints;
    }
}
