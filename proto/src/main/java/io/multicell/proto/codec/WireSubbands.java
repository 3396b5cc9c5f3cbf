package io.multicell.proto.codec;

import io.multicell.phy.Subbands;
import io.multicell.proto.wire.NodeSettings;

/** The carrier that settings describe. Fields that are left unset mean one subcarrier. */
public final class WireSubbands {
    private WireSubbands() {}

    public static Subbands of(NodeSettings settings) {
        return new Subbands(Math.max(1, settings.getSubcarriers()), Math.max(1, settings.getSubbandWidth()));
    }
}
