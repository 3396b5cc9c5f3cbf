package io.multicell.backhaul.meter;

import io.multicell.backhaul.link.LinkId;
import io.multicell.proto.wire.Kind;
import io.multicell.proto.wire.Share;
import java.util.List;

/**
 * A message that was put on a link.
 *
 * @param frame that it serves, or else the first to start at or after its sending
 * @param shares of each kind; a report's CSI comes first
 */
public record Dispatch(LinkId link, int frame, long sentNs, List<Share> shares) {
    public Kind kind() {
        return shares.get(0).getKind();
    }

    public long bytes() {
        long bytes = 0;
        for (Share share : shares) {
            bytes += share.getMessageBytes();
        }
        return bytes;
    }
}
