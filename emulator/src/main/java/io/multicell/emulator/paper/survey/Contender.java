package io.multicell.emulator.paper.survey;

import io.multicell.controller.exchange.Scheme;
import java.util.List;

/** What the paper's figures compare. */
public enum Contender {
    FULL_PROB(Scheme.FULL_CI_PROB),
    FULL_DET(Scheme.FULL_CI_DET),
    PARTIAL_PROB(Scheme.PARTIAL_CI_PROB),
    PARTIAL_DET(Scheme.PARTIAL_CI_DET),
    STAT(Scheme.STAT_CI),
    /** Given the true channel, as the paper's benchmark is. All the others get estimates. */
    COMP(Scheme.COMP),
    CBF_PROB(Scheme.CBF_PROB),
    CBF_DET(Scheme.CBF_DET),
    COMP_IMPERFECT(Scheme.COMP);

    public static final List<Contender> PROPOSED = List.of(FULL_PROB, FULL_DET, PARTIAL_PROB, PARTIAL_DET, STAT);
    public static final List<Contender> BENCHMARKS = List.of(COMP, CBF_PROB, CBF_DET);
    /** One for each coordinated scheme. */
    public static final List<Contender> EIGHT = List.of(values()).subList(0, 8);

    private final Scheme scheme;

    Contender(Scheme scheme) {
        this.scheme = scheme;
    }

    public Scheme scheme() {
        return scheme;
    }

    public String label() {
        return scheme.label() + (this == COMP_IMPERFECT ? "-imperfect" : "");
    }
}
