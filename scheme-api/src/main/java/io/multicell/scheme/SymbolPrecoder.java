package io.multicell.scheme;

import org.jspecify.annotations.Nullable;

/** A symbol-level scheme: the coordinator finds what each base station transmits in each symbol period. */
public interface SymbolPrecoder extends Scheme {
    /**
     * Finds one frame's transmit vectors. A base station scales down any that passes its power limit. Under QAM one
     * factor scales all periods and base stations instead.
     *
     * @return x as {@code [period][bs][2M]}, or null if the targets cannot be met. The call is then repeated with every
     *     target 1 dB lower, down to 30 dB below the first.
     */
    double @Nullable [][][] precode(SchemeInput p);

    /**
     * Whether it takes QAM as well as PSK. User u should then receive one positive multiple of its symbols in all periods,
     * though an axis at an outer level may lie beyond that. Under QAM a scheme that does not take it is left out.
     */
    default boolean takesQam() {
        return false;
    }
}
