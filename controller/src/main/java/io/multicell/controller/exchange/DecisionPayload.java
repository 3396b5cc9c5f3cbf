package io.multicell.controller.exchange;

import io.multicell.phy.Symbols;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.codec.BitWriter;
import java.util.Collection;
import java.util.List;

/** One base station's part of one subband's solution. */
public interface DecisionPayload {
    void write(BitWriter out);

    /** What the base station makes of it at the frame's start. */
    Outcome<TransmitSignal> signal(LocalMeasurement local, FramePrecoder precoder);

    /** The symbols of {@link Exchange#forwardedUsers}, in their order. */
    default Collection<Symbols> forwardedSymbols() {
        return List.of();
    }

    /** Whether the scheme gave this base station more than P_max. Only the coordinator knows. */
    default boolean scaledDown() {
        return false;
    }

    /** Whether the answer only sets bounds, within which the base station solves for itself. */
    default boolean isPlan() {
        return false;
    }
}
