package io.multicell.controller;

import com.google.protobuf.ByteString;
import io.multicell.controller.exchange.CellSet;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.DecisionPayload;
import io.multicell.controller.exchange.Sharing;
import io.multicell.proto.codec.BitReader;
import io.multicell.proto.codec.BitWriter;
import io.multicell.proto.codec.MalformedMessage;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.Decision;
import io.multicell.proto.wire.StandingCaps;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A coordinator's answer, addressed to one cell.
 *
 * @param fromNs the start of the frame that it was made for; for standing caps, when they were planned
 * @param cells those in the problem
 * @param subbands null for one that has no answer. Standing caps have one entry, which holds for all.
 */
public record CellDecision(int cell, long fromNs, CellSet cells, List<@Nullable SubbandAnswer> subbands) {
    /** In place of a subband's back-off. */
    private static final byte NO_ANSWER = (byte) 255;

    public record SubbandAnswer(int backOffDb, DecisionPayload payload) {}

    public static CellDecision decode(ClusterProtocol setup, int cell, Decision wire) {
        int count = setup.subbands().count();
        ByteString backOffs = wire.getSubbandBackOffDb();
        if (backOffs.size() != (count == 1 ? 0 : count)) {
            throw new MalformedMessage("the decision is for other subbands");
        }
        CellSet cells = checkedCells(setup, cell, wire.getCells());
        ClusterProtocol named =
                setup.withModulations(setup.exchange().forwardedUsers(setup, cell, cells), wire.getModulations());
        return new CellDecision(
                cell, setup.frameStartNs(wire.getFrame()), cells, BitReader.decode(wire.getPayload(), in -> {
                    List<@Nullable SubbandAnswer> answers = new ArrayList<>();
                    for (int subband = 0; subband < count; subband++) {
                        int backOffDb = count == 1 ? wire.getBackOffDb() : Byte.toUnsignedInt(backOffs.byteAt(subband));
                        answers.add(
                                count > 1 && backOffs.byteAt(subband) == NO_ANSWER
                                        ? null
                                        : new SubbandAnswer(
                                                backOffDb,
                                                setup.exchange().read(in, named.inSubband(subband), cell, cells)));
                    }
                    return answers;
                }));
    }

    public static CellDecision decode(ClusterProtocol setup, int cell, StandingCaps wire) {
        CellSet cells = checkedCells(setup, cell, wire.getCells());
        DecisionPayload caps =
                BitReader.decode(wire.getPayload(), in -> setup.exchange().read(in, setup, cell, cells));
        return new CellDecision(cell, wire.getIssuedNs(), cells, List.of(new SubbandAnswer(wire.getBackOffDb(), caps)));
    }

    /** One of the greatest size. */
    static CellDecision specimen(ClusterProtocol setup, int cell) {
        List<@Nullable SubbandAnswer> answers = new ArrayList<>();
        for (int subband = 0;
                subband < (setup.shares(Sharing.CSI) ? setup.subbands().count() : 1);
                subband++) {
            answers.add(new SubbandAnswer(
                    0, setup.exchange().read(BitReader.zeros(), setup.inSubband(subband), cell, setup.allCells())));
        }
        return new CellDecision(cell, 0, setup.allCells(), answers);
    }

    private static CellSet checkedCells(ClusterProtocol setup, int cell, long mask) {
        CellSet cells = new CellSet(mask);
        if (!cells.contains(cell) || (mask & ~setup.allCells().mask()) != 0) {
            throw new MalformedMessage("the decision is for other cells");
        }
        return cells;
    }

    public @Nullable SubbandAnswer answer(int subband) {
        return subbands.get(subbands.size() == 1 ? 0 : subband);
    }

    /** Not for standing caps. */
    public int frame(ClusterProtocol setup) {
        return (int) (fromNs / setup.settings().getFrameNs());
    }

    OutboundMessage encode(ClusterProtocol setup) {
        BitWriter payload = new BitWriter();
        byte[] backOffs = new byte[subbands.size()];
        int mostDb = 0;
        ByteString modulations = ByteString.EMPTY;
        for (int subband = 0; subband < backOffs.length; subband++) {
            SubbandAnswer answer = subbands.get(subband);
            backOffs[subband] = answer == null ? NO_ANSWER : (byte) answer.backOffDb();
            if (answer != null) {
                answer.payload().write(payload);
                modulations = setup.modulationNames(answer.payload().forwardedSymbols());
                mostDb = Math.max(mostDb, answer.backOffDb());
            }
        }
        ByteString bySubband = backOffs.length == 1 ? ByteString.EMPTY : ByteString.copyFrom(backOffs);
        return setup.shares(Sharing.CSI)
                ? OutboundMessage.decision(frame(setup), cells.mask(), mostDb, bySubband, modulations, payload)
                : OutboundMessage.standingCaps(fromNs, cells.mask(), mostDb, payload);
    }
}
