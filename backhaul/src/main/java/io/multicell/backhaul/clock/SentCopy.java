package io.multicell.backhaul.clock;

import io.multicell.backhaul.link.LinkId;
import io.multicell.backhaul.link.NodeId;
import io.multicell.proto.wire.Sent;
import io.multicell.proto.wire.Share;
import io.multicell.proto.wire.StepResult;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** One copy of a message that a step put on a socket. */
record SentCopy(InFlight.CopyId id, long sentNs, long bytes) {
    /** In the order in which they are recorded. */
    static List<SentCopy> of(NodeId from, long nowNs, StepResult result) {
        List<SentCopy> copies = new ArrayList<>();
        for (Sent message : result.getSentList()) {
            LinkId link = new LinkId(from, NodeId.ofNumber(message.getDestination()));
            long bytes = message.getSharesList().stream()
                    .mapToLong(Share::getMessageBytes)
                    .sum();
            message.getCopiesList()
                    .forEach(copy ->
                            copies.add(new SentCopy(new InFlight.CopyId(link, copy.getSequence()), nowNs, bytes)));
        }
        return copies;
    }

    MeasuredTime.SocketTime took(OptionalLong tookNs) {
        return new MeasuredTime.SocketTime(id.link(), sentNs, bytes, tookNs);
    }
}
