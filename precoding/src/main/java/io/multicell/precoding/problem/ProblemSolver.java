package io.multicell.precoding.problem;

import io.multicell.precoding.Instance;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.NonNegativeQuadratic;
import io.multicell.precoding.matrix.VectorMath;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sends each problem to its fast path or cone program, and backs off. A reusable workspace for one thread. */
public final class ProblemSolver {
    private final int maxBackOffDb;
    private final boolean fastPaths;
    private final NonNegativeQuadratic dual = new NonNegativeQuadratic();
    private final ConstantCache constants = new ConstantCache();
    private ConeSolver solver = new ConeSolver();

    /** The optimal beams with every γ multiplied by {@code gammaScale}, or null to hand over to the cone program. */
    private interface BeamFastPath {
        double @Nullable [][][] solve(double gammaScale);
    }

    public ProblemSolver(int maxBackOffDb) {
        this(maxBackOffDb, true);
    }

    private ProblemSolver(int maxBackOffDb, boolean fastPaths) {
        this.maxBackOffDb = maxBackOffDb;
        this.fastPaths = fastPaths;
    }

    /** Gives every problem to the cone solver, with no back-off, so that solve times compare problems and not methods. */
    public static ProblemSolver withoutFastPaths() {
        return new ProblemSolver(0, false);
    }

    /** x, [period][bs][2M], for symbols [period][user]. */
    public SolverResult<double[][][]> transmit(Problem problem, Instance instance, int[][] symbols) {
        require(!problem.linear(), problem, "has beams, not transmit vectors");
        checkSymbols(symbols, instance.users(), instance.pskOrder());
        ScaledInstance net = ScaledInstance.of(problem, instance, constants);
        if (net.users == 0) {
            return SolverResult.of(new double[symbols.length][net.stations][0]);
        }
        return switch (problem) {
            case FULL_CI_PROB, FULL_CI_DET -> fullCi(net, symbols);
            case UNCOORDINATED -> cellByCell(net, instance, symbols);
            default ->
                new FramePatterns(net, symbols)
                        .solve((pattern, guessDb) -> search(
                                guessDb,
                                gammaScale -> CapsFastPath.joint(net, pattern, gammaScale),
                                gammaScale -> PartialCiPrograms.joint(solver, net, pattern, gammaScale)));
        };
    }

    /** w, [user][bs][2M]. */
    public SolverResult<double[][][]> beams(Problem problem, Instance instance) {
        require(problem.linear(), problem, "has transmit vectors, not beams");
        ScaledInstance net = ScaledInstance.of(problem, instance, constants);
        if (net.users == 0) {
            return SolverResult.of(new double[0][][]);
        }
        SolverResult<double[][][]> answer = switch (problem) {
            case COMP, COMP_ROBUST -> comp(net);
            case RZF -> BackOff.scan(maxBackOffDb, ClosedFormBeams.joint(net)::rzf);
            case SLNR -> slnrCellByCell(net);
            default ->
                search(
                        0,
                        gammaScale -> CbfBeams.fast(net, gammaScale),
                        gammaScale -> new CbfBeams(solver, net, gammaScale).solve());
        };
        // Beams along d_u(λ) have their phase already.
        boolean aligned = problem == Problem.RZF || problem == Problem.SLNR;
        for (int u = 0; answer.found() && !aligned && u < net.users; u++) {
            alignPhase(net, u, answer.get()[u]);
        }
        return answer;
    }

    /** w, [user][2M], of an instance's only base station; zero for the users that are not its own. */
    public SolverResult<double[][]> localBeams(Problem problem, Instance oneBs, boolean[] own) {
        require(problem == Problem.SLNR, problem, "has no local beams");
        ScaledInstance net = ScaledInstance.of(problem, oneBs, constants);
        require(net.stations == 1, problem, "solves locally for one base station");
        require(own.length == net.users, problem, "needs a flag for each user");
        return slnr(net, 0, IntStream.range(0, net.users).filter(u -> own[u]).toArray());
    }

    /** t, [bs][user], in noise amplitudes. */
    public SolverResult<double[][]> planCaps(Problem problem, Instance instance, long seed) {
        ScaledInstance net = capped(problem, instance);
        if (net.users == 0) {
            return SolverResult.of(new double[net.stations][0]);
        }
        // Random's algorithms are fixed by its specification, but its near seeds need mixing.
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<List<PlannedCase>> cases = new ArrayList<>();
        for (int j = 0; j < net.stations; j++) {
            cases.add(
                    problem == Problem.STAT_CI
                            ? PlannedCase.draws(net, j, net.members(j), random)
                            : PlannedCase.patterns(net, j, net.members(j), random));
        }
        return search(
                0,
                gammaScale -> CapsFastPath.plan(net, cases, gammaScale),
                gammaScale -> PartialCiPrograms.plan(solver, net, cases, gammaScale));
    }

    /** x, [period][1][2M], of an instance's only base station under its caps. */
    public SolverResult<double[][][]> local(
            Problem problem, Instance oneBs, boolean[] own, double[] caps, int[][] symbols) {
        ScaledInstance net = capped(problem, oneBs);
        require(net.stations == 1, problem, "solves locally for one base station");
        require(own.length == net.users && caps.length == net.users, problem, "needs a flag and a cap for each user");
        for (int u = 0; u < net.users; u++) {
            require(caps[u] >= 0 && !(own[u] && Double.isInfinite(caps[u])), problem, "has a cap out of range");
        }
        int[] members = IntStream.range(0, net.users).filter(u -> own[u]).toArray();
        checkSymbols(symbols, members.length, net.psk.order);
        if (members.length == 0) {
            return SolverResult.of(new double[symbols.length][1][net.reals]);
        }
        LocalFastPath fast = new LocalFastPath(net, members, caps);
        return new FramePatterns(net, symbols)
                .solve((pattern, guessDb) -> search(
                        guessDb,
                        gammaScale -> fast.solve(pattern, gammaScale),
                        gammaScale -> PartialCiPrograms.local(solver, net, members, caps, pattern, gammaScale)));
    }

    /** How many cases a cap plan holds for a cell of this many users. */
    public static int planCases(Problem problem, int users, int pskOrder) {
        return PlannedCase.count(problem == Problem.STAT_CI, users, pskOrder);
    }

    private <T> SolverResult<T> search(int guessDb, DoubleFunction<SolverResult<T>> problem) {
        return released(BackOff.search(guessDb, maxBackOffDb, problem));
    }

    private <T> SolverResult<T> search(
            int guessDb, DoubleFunction<FastSolve<T>> fast, DoubleFunction<SolverResult<T>> general) {
        return fastPaths ? released(BackOff.search(guessDb, maxBackOffDb, fast, general)) : search(guessDb, general);
    }

    /** Lets go of a large workspace once it has given its answer: a cluster may hold one of these for every node. */
    private <T> SolverResult<T> released(SolverResult<T> answer) {
        if (solver.bulky()) {
            solver = new ConeSolver();
        }
        return answer;
    }

    private ScaledInstance capped(Problem problem, Instance instance) {
        require(
                problem == Problem.PARTIAL_CI_PROB || problem == Problem.PARTIAL_CI_DET || problem == Problem.STAT_CI,
                problem,
                "has no caps");
        return ScaledInstance.of(problem, instance, constants);
    }

    private SolverResult<double[][][]> fullCi(ScaledInstance net, int[][] symbols) {
        FramePatterns frame = new FramePatterns(net, symbols);
        if (!fastPaths) {
            return frame.solve((pattern, guessDb) ->
                    search(guessDb, gammaScale -> FullCiProgram.solve(solver, net, pattern, gammaScale)));
        }
        frame.accept(FullCiBatch.solve(net, frame.distinct()));
        FullCiFastPath fast = new FullCiFastPath(net, dual);
        return frame.solve((pattern, guessDb) -> search(guessDb, gammaScale -> {
            double[][] x = fast.solve(pattern, gammaScale);
            return x != null ? SolverResult.of(x) : FullCiProgram.solve(solver, net, pattern, gammaScale);
        }));
    }

    private SolverResult<double[][][]> comp(ScaledInstance net) {
        if (!fastPaths) {
            return search(0, gammaScale -> CompProgram.solve(solver, net, gammaScale));
        }
        BeamFastPath fast =
                net.problem == Problem.COMP ? new CompFastPath(net)::solve : new RobustCompFastPath(net)::solve;
        return search(0, gammaScale -> {
            double[][][] w = fast.solve(gammaScale);
            return w != null ? SolverResult.of(w) : CompProgram.solve(solver, net, gammaScale);
        });
    }

    /** One base station's w, [user][2M]. */
    private SolverResult<double[][]> slnr(ScaledInstance net, int bs, int[] members) {
        double[][] w = new double[net.users][net.reals];
        if (members.length == 0) {
            return SolverResult.of(w);
        }
        SolverResult<double[][][]> own = BackOff.scan(maxBackOffDb, ClosedFormBeams.local(net, bs, members)::slnr);
        if (!own.found()) {
            return SolverResult.none(own.status());
        }
        for (int k = 0; k < members.length; k++) {
            w[members[k]] = own.get()[k][0];
        }
        return SolverResult.of(w, own.backOffDb());
    }

    /** Each cell backs off by itself, and if one has no beams the network has none. */
    private SolverResult<double[][][]> slnrCellByCell(ScaledInstance net) {
        double[][][] w = new double[net.users][net.stations][];
        int mostDb = 0;
        for (int j = 0; j < net.stations; j++) {
            SolverResult<double[][]> cell = slnr(net, j, net.members(j));
            if (!cell.found()) {
                return SolverResult.none(cell.status());
            }
            mostDb = Math.max(mostDb, cell.backOffDb());
            for (int u = 0; u < net.users; u++) {
                w[u][j] = cell.get()[u];
            }
        }
        return SolverResult.of(w, mostDb);
    }

    private SolverResult<double[][][]> cellByCell(ScaledInstance net, Instance instance, int[][] symbols) {
        double[][][] x = new double[symbols.length][net.stations][];
        Status status = Status.OPTIMAL;
        int mostDb = 0;
        for (int j = 0; j < net.stations && status != Status.INFEASIBLE; j++) {
            int[] members = net.members(j);
            int[][] own = new int[symbols.length][members.length];
            for (int period = 0; period < symbols.length; period++) {
                int[] all = symbols[period];
                Arrays.setAll(own[period], k -> all[members[k]]);
            }
            ScaledInstance cell = ScaledInstance.cell(net.problem, instance, constants, j, members);
            SolverResult<double[][][]> answer =
                    members.length == 0 ? SolverResult.of(new double[symbols.length][1][net.reals]) : fullCi(cell, own);
            status = answer.found() ? status : answer.status();
            mostDb = Math.max(mostDb, answer.backOffDb());
            for (int period = 0; answer.found() && period < symbols.length; period++) {
                x[period][j] = answer.get()[period][0];
            }
        }
        return status == Status.OPTIMAL ? SolverResult.of(x, mostDb) : SolverResult.none(status);
    }

    /** Rotates a beam so that its own user's estimated gain is real and positive. */
    private static void alignPhase(ScaledInstance net, int user, double[][] beam) {
        double re = 0;
        double im = 0;
        for (int j = 0; j < net.stations; j++) {
            re += VectorMath.gainRe(net.h[j][user], beam[j]);
            im += VectorMath.gainIm(net.h[j][user], beam[j]);
        }
        double size = Math.sqrt(re * re + im * im);
        for (int j = 0; size > 0 && j < net.stations; j++) {
            beam[j] = VectorMath.times(beam[j], re / size, -im / size);
        }
    }

    private static void checkSymbols(int[][] symbols, int users, int order) {
        for (int[] period : symbols) {
            if (period.length != users) {
                throw new IllegalArgumentException("symbols: needs " + users + " entries, got " + period.length);
            }
            for (int u = 0; u < users; u++) {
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
