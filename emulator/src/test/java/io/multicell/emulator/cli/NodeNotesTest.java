package io.multicell.emulator.cli;

import java.net.InetSocketAddress;
import io.multicell.backhaul.grpc.Credentials;
import org.junit.jupiter.api.Test;
import java.net.InetAddress;
import static org.assertj.core.api.Assertions.assertThat;

class NodeNotesTest {
    @Test
    void beyondLoopbackANodeSaysThatItsTokenTravelsInTheClear() {
        Credentials token = new Credentials("1", "secret");
        assertThat(NodeCommand.notes(new InetSocketAddress(0), token)).singleElement().asString().contains("the token", "in the clear");
        assertThat(NodeCommand.notes(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), token)).isEmpty();
    }
}
