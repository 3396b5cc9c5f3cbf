package io.multicell.controller;

import com.google.protobuf.ByteString;
import io.multicell.controller.scheme.Answer;
import io.multicell.controller.scheme.Cells;
import io.multicell.controller.scheme.Setup;
import io.multicell.controller.scheme.Sharing;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.message.Outbound;
import io.multicell.proto.wire.Decision;
import io.multicell.proto.wire.StandingCaps;

/**
 * A coordinator's answer, addressed to one cell.
 *
 * @param fromNs the start of the frame that it was made for; for standing caps, when they were planned
 * @param cells those in the problem
 */
public record Ruling(int cell, long fromNs, Cells cells, int backOffDb, Answer answer) {

    public static Ruling decode(Setup setup, int cell, Decision wire) {
        long fromNs = setup.frameStartNs(wire.getFrame());
        return decode(setup, cell, fromNs, wire.getCells(), wire.getBackOffDb(), wire.getPayload());
    }

    public static Ruling decode(Setup setup, int cell, StandingCaps wire) {
        return decode(setup, cell, wire.getIssuedNs(), wire.getCells(), wire.getBackOffDb(), wire.getPayload());
    }

    private static Ruling decode(Setup setup, int cell, long fromNs, long mask, int backOffDb, ByteString payload) {
        Cells cells = new Cells(mask);
        if (!cells.contains(cell) || (mask & ~setup.allCells().mask()) != 0) {
            throw new MalformedMessage("the decision is for other cells");
        }
        Answer answer = BitReader.decode(payload, in -> setup.route().read(in, setup, cell, cells));
        return new Ruling(cell, fromNs, cells, backOffDb, answer);
    }

    /** Not for standing caps. */
    public int frame(Setup setup) {
        return (int) (fromNs / setup.settings().getFrameNs());
    }

    Outbound encode(Setup setup) {
        return setup.shares(Sharing.CSI)
                ? Outbound.decision(frame(setup), cells.mask(), backOffDb, answer.write())
                : Outbound.standingCaps(fromNs, cells.mask(), backOffDb, answer.write());
    }
}
