package io.multicell.precoding.problem;

import io.multicell.precoding.Instance;
import io.multicell.precoding.Problem;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.caps.CapsFormulation;
import io.multicell.precoding.problem.cbf.CbfFormulation;
import io.multicell.precoding.problem.closedform.RzfFormulation;
import io.multicell.precoding.problem.closedform.SlnrFormulation;
import io.multicell.precoding.problem.comp.CompFormulation;
import io.multicell.precoding.problem.formulation.BeamFormulation;
import io.multicell.precoding.problem.formulation.Formulation;
import io.multicell.precoding.problem.formulation.SolverWorkspace;
import io.multicell.precoding.problem.formulation.VectorFormulation;
import io.multicell.precoding.problem.fullci.FullCiFormulation;
import io.multicell.precoding.problem.fullci.UncoordinatedFormulation;
import io.multicell.precoding.problem.qam.QamFormulation;
import io.multicell.precoding.problem.rate.RateFormulation;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Checks a problem's arguments, and hands it to its family. It is a reusable workspace for one thread. */
public final class ProblemSolver {
    private final SolverWorkspace work;

    public ProblemSolver(int maxBackOffDb) {
        this(new SolverWorkspace(maxBackOffDb, true));
    }

    private ProblemSolver(SolverWorkspace work) {
        this.work = work;
    }

    /** Gives every problem to the cone solver, with no back-off, so that solve times compare problems and not methods. */
    public static ProblemSolver withoutFastPaths() {
        return new ProblemSolver(new SolverWorkspace(0, false));
    }

    /** Never hands comp or full-ci to the cone solver, for instances that are too large for it. */
    public static ProblemSolver withFastPathsOnly(int maxBackOffDb) {
        return new ProblemSolver(new SolverWorkspace(maxBackOffDb, true, false));
    }

    /** The family that states and solves each problem. A new problem needs a row here. */
    public static Formulation formulation(Problem problem) {
        return switch (problem) {
            case FULL_CI_PROB -> FullCiFormulation.PROB;
            case FULL_CI_DET -> FullCiFormulation.DET;
            case PARTIAL_CI_PROB -> CapsFormulation.PARTIAL_PROB;
            case PARTIAL_CI_DET -> CapsFormulation.PARTIAL_DET;
            case STAT_CI -> CapsFormulation.STATISTICAL;
            case COMP -> CompFormulation.EXACT;
            case CBF_PROB -> CbfFormulation.PROB;
            case CBF_DET -> CbfFormulation.DET;
            case UNCOORDINATED -> new UncoordinatedFormulation();
            case COMP_ROBUST -> CompFormulation.ROBUST;
            case RZF -> new RzfFormulation();
            case SLNR -> new SlnrFormulation();
            case WMMSE -> RateFormulation.JOINT;
            case WMMSE_CBF -> RateFormulation.COORDINATED;
            case WMMSE_LOCAL -> RateFormulation.LOCAL;
            case FULL_CI_QAM -> new QamFormulation();
        };
    }

    /** Returns x, [period][bs][2M], for symbols [period][user]. */
    public SolverResult<double[][][]> transmit(Problem problem, Instance instance, int[][] symbols) {
        VectorFormulation vectors = as(VectorFormulation.class, problem, "has beams, not transmit vectors");
        require(problem == Problem.FULL_CI_QAM || !instance.hasQam(), problem, "is for PSK, and full-ci-qam for QAM");
        checkSymbols(symbols, instance.users(), instance::order);
        return instance.users() == 0
                ? SolverResult.of(new double[symbols.length][instance.baseStations()][0])
                : vectors.transmit(work, instance, symbols);
    }

    /** Returns w, [user][bs][2M]. */
    public SolverResult<double[][][]> beams(Problem problem, Instance instance) {
        BeamFormulation beams = as(BeamFormulation.class, problem, "has transmit vectors, not beams");
        return instance.users() == 0 ? SolverResult.of(new double[0][][]) : beams.beams(work, instance);
    }

    /** Returns w, [user][2M], of an instance's only base station. It is zero for the users that are not its own. */
    public SolverResult<double[][]> localBeams(Problem problem, Instance oneBs, boolean[] own) {
        SlnrFormulation slnr = as(SlnrFormulation.class, problem, "has no local beams");
        require(oneBs.baseStations() == 1, problem, "solves locally for one base station");
        require(own.length == oneBs.users(), problem, "needs a flag for each user");
        return own.length == 0
                ? SolverResult.of(new double[0][])
                : SlnrFormulation.cell(work, slnr.scale(oneBs, work.constants), 0, members(own));
    }

    /** Returns the caps t, [bs][user], in noise amplitudes. */
    public SolverResult<double[][]> planCaps(Problem problem, Instance instance, long seed) {
        CapsFormulation capped = capped(problem);
        return instance.users() == 0
                ? SolverResult.of(new double[instance.baseStations()][0])
                : capped.plan(work, instance, seed);
    }

    /** Returns x, [period][1][2M], of an instance's only base station under its caps. */
    public SolverResult<double[][][]> local(
            Problem problem, Instance oneBs, boolean[] own, double[] caps, int[][] symbols) {
        CapsFormulation capped = capped(problem);
        int users = oneBs.users();
        require(oneBs.baseStations() == 1, problem, "solves locally for one base station");
        require(own.length == users && caps.length == users, problem, "needs a flag and a cap for each user");
        for (int u = 0; u < users; u++) {
            require(caps[u] >= 0 && !(own[u] && Double.isInfinite(caps[u])), problem, "has a cap out of range");
        }
        int[] members = members(own);
        checkSymbols(symbols, members.length, user -> oneBs.pskOrder());
        return capped.local(work, oneBs, members, caps, symbols);
    }

    /** How many cases a cap plan holds for a cell of this many users. */
    public static int planCases(Problem problem, int users, int pskOrder) {
        return capped(problem).planCases(users, pskOrder);
    }

    private static CapsFormulation capped(Problem problem) {
        return as(CapsFormulation.class, problem, "has no caps");
    }

    private static <T extends Formulation> T as(Class<T> kind, Problem problem, String complaint) {
        Formulation formulation = formulation(problem);
        require(kind.isInstance(formulation), problem, complaint);
        return kind.cast(formulation);
    }

    private static int[] members(boolean[] own) {
        return IntStream.range(0, own.length).filter(u -> own[u]).toArray();
    }

    private static void checkSymbols(int[][] symbols, int users, IntUnaryOperator orders) {
        for (int[] period : symbols) {
            if (period.length != users) {
                throw new IllegalArgumentException("symbols: needs " + users + " entries, got " + period.length);
            }
            for (int u = 0; u < users; u++) {
                int order = orders.applyAsInt(u);
                if (period[u] < 0 || period[u] >= order) {
                    throw new IllegalArgumentException(
                            "symbols[" + u + "]: must be from 0 to " + (order - 1) + ", got " + period[u]);
                }
            }
        }
    }

    private static void require(boolean condition, Problem problem, String complaint) {
        if (!condition) {
            throw new IllegalArgumentException(problem.label() + " " + complaint);
        }
    }
}
