package io.multicell.controller.exchange;

import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.codec.BitWriter;

/** One base station's part of one subband's solution. */
public interface DecisionPayload {
    void write(BitWriter out);

    /** What the base station makes of it at the frame's start. */
    Outcome<TransmitSignal> signal(LocalMeasurement local, FramePrecoder precoder);

    /** Whether the scheme gave this base station more than P_max. Only the coordinator knows. */
    default boolean scaledDown() {
        return false;
    }

    /** Whether the answer only sets bounds, within which the base station solves for itself. */
    default boolean isPlan() {
        return false;
    }
}
