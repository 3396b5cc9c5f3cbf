package io.multicell.controller;

import com.google.protobuf.ByteString;
import io.multicell.controller.exchange.CellSet;
import io.multicell.controller.exchange.DecisionPayload;
import io.multicell.controller.exchange.NodeSetup;
import io.multicell.controller.exchange.Sharing;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.Decision;
import io.multicell.proto.wire.StandingCaps;

/**
 * A coordinator's answer, addressed to one cell.
 *
 * @param fromNs the start of the frame that it was made for; for standing caps, when they were planned
 * @param cells those in the problem
 */
public record CellDecision(int cell, long fromNs, CellSet cells, int backOffDb, DecisionPayload payload) {

    public static CellDecision decode(NodeSetup setup, int cell, Decision wire) {
        long fromNs = setup.frameStartNs(wire.getFrame());
        return decode(setup, cell, fromNs, wire.getCells(), wire.getBackOffDb(), wire.getPayload());
    }

    public static CellDecision decode(NodeSetup setup, int cell, StandingCaps wire) {
        return decode(setup, cell, wire.getIssuedNs(), wire.getCells(), wire.getBackOffDb(), wire.getPayload());
    }

    private static CellDecision decode(
            NodeSetup setup, int cell, long fromNs, long mask, int backOffDb, ByteString bytes) {
        CellSet cells = new CellSet(mask);
        if (!cells.contains(cell) || (mask & ~setup.allCells().mask()) != 0) {
            throw new MalformedMessage("the decision is for other cells");
        }
        DecisionPayload payload = BitReader.decode(bytes, in -> setup.exchange().read(in, setup, cell, cells));
        return new CellDecision(cell, fromNs, cells, backOffDb, payload);
    }

    /** Not for standing caps. */
    public int frame(NodeSetup setup) {
        return (int) (fromNs / setup.settings().getFrameNs());
    }

    OutboundMessage encode(NodeSetup setup) {
        return setup.shares(Sharing.CSI)
                ? OutboundMessage.decision(frame(setup), cells.mask(), backOffDb, payload.write())
                : OutboundMessage.standingCaps(fromNs, cells.mask(), backOffDb, payload.write());
    }
}
