package io.multicell.emulator.process;

import io.multicell.backhaul.grpc.NodeGroup;
import io.multicell.backhaul.link.NodeId;
import io.multicell.backhaul.link.SiteId;
import io.multicell.scenario.Scenario;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Which of a scenario's nodes share a container or a process, and so die together. */
public final class NodePlacement {
    /** Up to so many nodes, each has a process unless the user says otherwise. A process takes about 130 MiB. */
    static final int MOST_NODES_APART = 16;

    private static final int PROCESSES_OF_LARGE_NETWORK = 8;

    private NodePlacement() {}

    /** With one sector, one for each node. Otherwise one for each site, one for the other controllers, and one for the standbys. */
    public static List<NodeGroup> containers(Scenario scenario) {
        return scenario.sites().sectors() == 1
                ? scenario.graph().nodes().stream().map(NodeGroup::of).toList()
                : List.copyOf(bySiteOrRole(scenario).keySet());
    }

    public static int defaultProcesses(Scenario scenario) {
        int nodes = scenario.graph().nodes().size();
        return nodes <= MOST_NODES_APART ? nodes : PROCESSES_OF_LARGE_NETWORK;
    }

    /**
     * The nodes of each of so many processes, or of fewer if there are not enough nodes. The standbys are set apart first,
     * so that they outlive their controllers, and then the controllers that stand at no site. Whole sites share the
     * processes that are left, and are split only when there are more of those than sites.
     */
    public static List<List<NodeId>> processes(Scenario scenario, int count) {
        List<List<NodeId>> groups = new ArrayList<>(bySiteOrRole(scenario).values());
        int sites = scenario.sites().count();
        int apart = Math.min(groups.size() - sites, count - 1);
        int sharing = groups.size() - apart;
        int shared = Math.min(count - apart, sharing);
        List<List<NodeId>> processes = new ArrayList<>();
        for (int i = 0; i < shared; i++) {
            processes.add(groups.subList(i * sharing / shared, (i + 1) * sharing / shared).stream()
                    .flatMap(Collection::stream)
                    .toList());
        }
        processes.addAll(groups.subList(sharing, groups.size()));
        while (processes.size() < Math.min(count, scenario.graph().nodes().size())) {
            List<NodeId> largest = Collections.max(processes, Comparator.comparingInt(List::size));
            int at = processes.indexOf(largest);
            processes.set(at, largest.subList(0, largest.size() / 2));
            processes.add(at + 1, largest.subList(largest.size() / 2, largest.size()));
        }
        return processes;
    }

    /** The sites in order, then the other controllers, then the standbys. */
    private static Map<NodeGroup, List<NodeId>> bySiteOrRole(Scenario scenario) {
        Map<NodeId, SiteId> sites = scenario.nodeSites();
        Map<NodeGroup, List<NodeId>> groups = new LinkedHashMap<>();
        for (NodeId node : scenario.graph().nodes()) {
            SiteId site = sites.get(node);
            groups.computeIfAbsent(
                            site == null ? NodeGroup.of(node.role().all()) : NodeGroup.of(site),
                            first -> new ArrayList<>())
                    .add(node);
        }
        return groups;
    }
}
