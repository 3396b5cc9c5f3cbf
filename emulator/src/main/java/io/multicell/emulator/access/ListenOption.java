package io.multicell.emulator.access;

import io.multicell.backhaul.grpc.Address;
import io.multicell.input.BadInput;
import io.multicell.input.Names;
import java.net.InetSocketAddress;

/** The {@code --listen} option, of nodes and of the live page alike. */
public final class ListenOption {
    private ListenOption() {}

    /** HOST:PORT, or a port on loopback. */
    public static Address parse(String text) {
        return Address.parse(text.replaceFirst("^:?(?=\\d+$)", "127.0.0.1:"))
                .orElseThrow(() ->
                        new BadInput("--listen: needs HOST:PORT, such as 127.0.0.1:7401, with a port up to 65535, not "
                                + Names.quote(text)));
    }

    /**
     * @param beyondLoopback whether the user has allowed other addresses
     * @param remedy how they can
     */
    public static InetSocketAddress resolve(Address address, boolean beyondLoopback, String remedy) {
        InetSocketAddress socket = new InetSocketAddress(address.host(), address.port());
        if (socket.isUnresolved()) {
            throw new BadInput("--listen: unknown host " + Names.quote(address.host()));
        } else if (!socket.getAddress().isLoopbackAddress() && !beyondLoopback) {
            throw new BadInput("--listen: " + address.host() + " is not loopback; " + remedy);
        }
        return socket;
    }
}
