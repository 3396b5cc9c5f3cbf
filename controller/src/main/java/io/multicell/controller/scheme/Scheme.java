package io.multicell.controller.scheme;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** Every scheme, in the order that results list them. */
public enum Scheme {
    FULL_CI_PROB,
    FULL_CI_DET,
    PARTIAL_CI_PROB,
    PARTIAL_CI_DET,
    STAT_CI,
    COMP,
    CBF_PROB,
    CBF_DET,
    UNCOORDINATED;

    public static Optional<Scheme> labelled(String label) {
        return Arrays.stream(values()).filter(s -> s.label().equals(label)).findFirst();
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
