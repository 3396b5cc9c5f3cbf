package io.multicell.schemes.builtin;

import io.multicell.precoding.Problem;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.baseline.CbfPricing;
import io.multicell.schemes.baseline.Rzf;
import io.multicell.schemes.baseline.Slnr;
import io.multicell.schemes.solver.LocalSolver;
import java.util.List;

/** The schemes that come with multicell. */
public final class BuiltInSchemes {
    public static final ProblemScheme FULL_CI_PROB = new FullCiProb();
    public static final ProblemScheme FULL_CI_DET = new FullCiDet();
    public static final ProblemScheme PARTIAL_CI_PROB = new PartialCiProb();
    public static final ProblemScheme PARTIAL_CI_DET = new PartialCiDet();
    public static final ProblemScheme STAT_CI = new StatCi();
    public static final ProblemScheme COMP = new Comp(Problem.COMP);
    public static final ProblemScheme CBF_PROB = new CbfProb();
    public static final ProblemScheme CBF_DET = new CbfDet();
    public static final ProblemScheme UNCOORDINATED = new Uncoordinated();

    /** In the order that results list them. */
    public static final List<Scheme> ALL = List.of(
            FULL_CI_PROB,
            FULL_CI_DET,
            PARTIAL_CI_PROB,
            PARTIAL_CI_DET,
            STAT_CI,
            COMP,
            CBF_PROB,
            CBF_DET,
            UNCOORDINATED,
            new Comp(Problem.COMP_ROBUST),
            new Rzf(),
            new Slnr(),
            new CbfPricing());

    /** What a base station solves when it has no decision to follow. */
    public static final LocalSolver FALLBACK = (LocalSolver) UNCOORDINATED;

    private BuiltInSchemes() {}

    /** Whether a node's calls for different subbands may overlap. A plug-in's may not, since it may remember earlier ones. */
    public static boolean solvesInAnyOrder(Scheme scheme) {
        return ALL.contains(scheme);
    }

    /** Whether it is a built-in scheme that has no options, so that any would be ignored. */
    public static boolean takesNoOptions(Scheme scheme) {
        return ALL.contains(scheme) && !(scheme instanceof CbfPricing);
    }
}
