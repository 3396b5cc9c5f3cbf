package io.multicell.emulator.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.backhaul.grpc.Credentials;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;

class NodeNotesTest {
    @Test
    void beyondLoopbackANodeSaysThatItsTokenTravelsInTheClear() {
        Credentials token = new Credentials("1", "secret");
        assertThat(NodeCommand.notes(new InetSocketAddress(0), token))
                .singleElement()
                .asString()
                .contains("the token", "in the clear");
        assertThat(NodeCommand.notes(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), token))
                .isEmpty();
    }
}
