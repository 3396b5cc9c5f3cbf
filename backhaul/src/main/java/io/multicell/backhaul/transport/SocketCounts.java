package io.multicell.backhaul.transport;

import io.multicell.backhaul.link.LinkId;
import java.util.Map;

/**
 * What a real network carried and refused. Empty where there are no sockets.
 *
 * @param bytes by scheme, then by directed backhaul link
 * @param refused messages, by the name of the node that refused them
 */
public record SocketCounts(Map<String, Map<LinkId, Long>> bytes, Map<String, Long> refused) {
    static final SocketCounts NONE = new SocketCounts(Map.of(), Map.of());

    /** Bytes on all of a scheme's links. */
    public long total(String scheme) {
        return bytes.getOrDefault(scheme, Map.of()).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }
}
