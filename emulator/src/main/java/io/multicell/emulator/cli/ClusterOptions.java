package io.multicell.emulator.cli;

import io.multicell.backhaul.transport.Cluster;
import io.multicell.backhaul.transport.EmbeddedCluster;
import io.multicell.emulator.run.Nodes;
import io.multicell.emulator.scenario.Scenario;
import picocli.CommandLine.Option;

/** Where the nodes run. */
final class ClusterOptions {
    enum Transport {
        EMBEDDED
    }

    @Option(names = "--transport", paramLabel = "NAME", description = "embedded: all nodes in this process.")
    private Transport transport = Transport.EMBEDDED;

    Cluster open(Scenario scenario, int threads) {
        return switch (transport) {
            case EMBEDDED -> new EmbeddedCluster(Nodes::create, threads);
        };
    }
}
