package io.multicell.backhaul.grpc.client;

import io.multicell.backhaul.grpc.Servers;
import io.multicell.backhaul.transport.Transport;
import io.multicell.backhaul.transport.TransportContract;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;

class GrpcContractTest extends TransportContract {
    private Servers servers;

    @Override
    protected Transport create() throws IOException {
        servers = new Servers();
        return servers.connect(Servers.PATIENT);
    }

    @AfterAll
    void stopServers() {
        servers.close();
    }
}
