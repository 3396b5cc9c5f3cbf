package io.multicell.backhaul.transport;

class EmbeddedClusterTest extends ClusterContract {
    @Override
    protected Cluster create() {
        return new EmbeddedCluster(Chatter::new, 2);
    }
}
