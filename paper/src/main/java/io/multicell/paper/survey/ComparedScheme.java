package io.multicell.paper.survey;

import io.multicell.schemes.builtin.BuiltInSchemes;
import io.multicell.schemes.builtin.ProblemScheme;
import java.util.List;

/** What the paper's figures compare. */
public enum ComparedScheme {
    FULL_PROB(BuiltInSchemes.FULL_CI_PROB),
    FULL_DET(BuiltInSchemes.FULL_CI_DET),
    PARTIAL_PROB(BuiltInSchemes.PARTIAL_CI_PROB),
    PARTIAL_DET(BuiltInSchemes.PARTIAL_CI_DET),
    STAT(BuiltInSchemes.STAT_CI),
    /** Given the true channel, as the paper's benchmark is. All the others get estimates. */
    COMP(BuiltInSchemes.COMP),
    CBF_PROB(BuiltInSchemes.CBF_PROB),
    CBF_DET(BuiltInSchemes.CBF_DET),
    COMP_IMPERFECT(BuiltInSchemes.COMP);

    public static final List<ComparedScheme> PROPOSED = List.of(FULL_PROB, FULL_DET, PARTIAL_PROB, PARTIAL_DET, STAT);
    public static final List<ComparedScheme> BENCHMARKS = List.of(COMP, CBF_PROB, CBF_DET);
    /** One for each coordinated scheme. */
    public static final List<ComparedScheme> EIGHT = List.of(values()).subList(0, 8);

    @SuppressWarnings("ImmutableEnumChecker") // A scheme holds no state.
    private final ProblemScheme scheme;

    ComparedScheme(ProblemScheme scheme) {
        this.scheme = scheme;
    }

    public ProblemScheme scheme() {
        return scheme;
    }

    public String label() {
        return scheme.name() + (this == COMP_IMPERFECT ? "-imperfect" : "");
    }
}
