package io.multicell.schemes.builtin;

import io.multicell.precoding.Problem;
import io.multicell.scheme.Scheme;
import io.multicell.schemes.baseline.CbfPricing;
import io.multicell.schemes.baseline.Rzf;
import io.multicell.schemes.baseline.Slnr;
import io.multicell.schemes.baseline.Wmmse;
import io.multicell.schemes.baseline.WmmseLocal;
import io.multicell.schemes.baseline.WmmsePricing;
import io.multicell.schemes.solver.LocalSolver;
import java.util.List;
import java.util.stream.Stream;

/** The schemes that come with multicell. A row names a problem of the library, and the form in which it is solved. */
public final class BuiltInSchemes {
    public static final ProblemScheme FULL_CI_PROB = ProblemScheme.jointVectors(Problem.FULL_CI_PROB);
    public static final ProblemScheme FULL_CI_DET = ProblemScheme.jointVectors(Problem.FULL_CI_DET);
    public static final ProblemScheme FULL_CI_QAM = ProblemScheme.jointVectors(Problem.FULL_CI_QAM);
    public static final ProblemScheme PARTIAL_CI_PROB = ProblemScheme.capsFromCsi(Problem.PARTIAL_CI_PROB);
    public static final ProblemScheme PARTIAL_CI_DET = ProblemScheme.capsFromCsi(Problem.PARTIAL_CI_DET);
    public static final ProblemScheme STAT_CI = ProblemScheme.capsFromStatistics(Problem.STAT_CI);
    public static final ProblemScheme COMP = ProblemScheme.jointBeams(Problem.COMP);
    public static final ProblemScheme CBF_PROB = ProblemScheme.cellBeams(Problem.CBF_PROB);
    public static final ProblemScheme CBF_DET = ProblemScheme.cellBeams(Problem.CBF_DET);
    public static final ProblemScheme UNCOORDINATED = ProblemScheme.localVectors(Problem.UNCOORDINATED);

    /** These are always in {@code schemes: all}, and no plug-in may take their names. */
    private static final List<Scheme> RESERVED = List.of(
            FULL_CI_PROB,
            FULL_CI_DET,
            PARTIAL_CI_PROB,
            PARTIAL_CI_DET,
            STAT_CI,
            COMP,
            CBF_PROB,
            CBF_DET,
            UNCOORDINATED,
            ProblemScheme.jointBeams(Problem.COMP_ROBUST),
            new Rzf(),
            new Slnr(),
            new CbfPricing());

    /** These join {@code schemes: all} only under {@code radio.power: full}. */
    private static final List<Scheme> AT_FULL_POWER =
            List.of(Wmmse.JOINT, new WmmseTeam(), Wmmse.CBF, new WmmseLocal(), new WmmsePricing());

    /** In the order that results list them. */
    public static final List<Scheme> ALL = Stream.of(RESERVED, AT_FULL_POWER, List.<Scheme>of(FULL_CI_QAM))
            .flatMap(List::stream)
            .toList();

    /** What a base station solves when it has no decision to follow. */
    public static final LocalSolver FALLBACK = (LocalSolver) UNCOORDINATED;

    private BuiltInSchemes() {}

    /** Whether {@code schemes: all} takes it. It takes every plug-in. */
    public static boolean isInAll(Scheme scheme, boolean fullPower, boolean qamOrMcs) {
        return (qamOrMcs || !FULL_CI_QAM.equals(scheme)) && (fullPower || !AT_FULL_POWER.contains(scheme));
    }

    /** Whether it is a built-in scheme whose name a plug-in may take, since users' plug-ins had such names first. */
    public static boolean mayBeReplaced(Scheme scheme) {
        return ALL.contains(scheme) && !RESERVED.contains(scheme);
    }

    /** Whether a node's calls for different subbands may overlap. A plug-in's may not, since it may remember earlier ones. */
    public static boolean solvesInAnyOrder(Scheme scheme) {
        return ALL.contains(scheme);
    }

    /** Whether it is a built-in scheme that maximises rates, and so has no use for targets. */
    public static boolean ignoresTargets(Scheme scheme) {
        return AT_FULL_POWER.contains(scheme);
    }

    /** Whether it is a built-in scheme whose base stations each work alone. */
    public static boolean sendsNothing(Scheme scheme) {
        return UNCOORDINATED.equals(scheme) || scheme instanceof Slnr || scheme instanceof WmmseLocal;
    }

    /** Whether it is a built-in scheme that has no options, so that any would be ignored. */
    public static boolean takesNoOptions(Scheme scheme) {
        return FULL_CI_QAM.equals(scheme) || (RESERVED.contains(scheme) && !(scheme instanceof CbfPricing));
    }
}
