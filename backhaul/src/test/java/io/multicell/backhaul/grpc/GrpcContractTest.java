package io.multicell.backhaul.grpc;

import io.multicell.backhaul.transport.Cluster;
import io.multicell.backhaul.transport.ClusterContract;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;

class GrpcContractTest extends ClusterContract {
    private Servers servers;

    @Override
    protected Cluster create() throws IOException {
        servers = new Servers();
        return servers.connect(Servers.PATIENT);
    }

    @AfterAll
    void stopServers() {
        servers.close();
    }
}
