package io.multicell.backhaul.transport;

class EmbeddedTransportTest extends TransportContract {
    @Override
    protected Transport create() {
        return new EmbeddedTransport(Chatter::new, 2);
    }
}
