package io.multicell.traces.channel;

import io.multicell.input.Names;
import java.util.Arrays;
import java.util.Optional;

/** What an axis of a stored array can mean, in the order of a trace. */
enum AxisRole {
    DROP,
    FRAME,
    BS,
    USER,
    ANTENNA,
    SUBCARRIER,
    RE_IM;

    static Optional<AxisRole> named(String word) {
        return Arrays.stream(values()).filter(role -> role.word().equals(word)).findFirst();
    }

    /** Its place among an entry's indices. */
    @SuppressWarnings("EnumOrdinal") // The order is that of a trace, and no slot is ever stored.
    int slot() {
        return ordinal();
    }

    String word() {
        return Names.word(this);
    }
}
