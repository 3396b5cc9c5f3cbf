package io.multicell.precoding.scheme;

import io.multicell.precoding.Instance;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.matrix.NonNegativeQuadratic;
import io.multicell.precoding.matrix.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/** Sends each problem to its fast path or cone program, and backs off. A reusable workspace for one thread. */
public final class Schemes {
    private final int maxBackOffDb;
    private final boolean fastPaths;
    private final NonNegativeQuadratic dual = new NonNegativeQuadratic();
    private final Constants constants = new Constants();
    private ConeSolver solver = new ConeSolver();

    /** One symbol period's problem, with every γ multiplied by {@code ease}. */
    private interface Period {
        Answer<double[][]> solve(int[] symbols, double ease);
    }

    public Schemes(int maxBackOffDb) {
        this(maxBackOffDb, true);
    }

    private Schemes(int maxBackOffDb, boolean fastPaths) {
        this.maxBackOffDb = maxBackOffDb;
        this.fastPaths = fastPaths;
    }

    /** Gives every problem to the cone solver, with no back-off, so that solve times compare problems and not methods. */
    public static Schemes withoutFastPaths() {
        return new Schemes(0, false);
    }

    /** x, [period][bs][2M], for symbols [period][user]. */
    public Answer<double[][][]> transmit(Problem problem, Instance instance, int[][] symbols) {
        require(!problem.linear(), problem, "has beams, not transmit vectors");
        checkSymbols(symbols, instance.users(), instance.pskOrder());
        Downlink net = Downlink.of(problem, instance, constants);
        if (net.users == 0) {
            return Answer.of(new double[symbols.length][net.stations][0]);
        }
        return switch (problem) {
            case FULL_CI_PROB, FULL_CI_DET -> periods(net, symbols, fullCi(net));
            case UNCOORDINATED -> cellByCell(net, instance, symbols);
            default -> periods(net, symbols, (pattern, ease) -> CellPrograms.joint(solver, net, pattern, ease));
        };
    }

    /** w, [user][bs][2M]. */
    public Answer<double[][][]> beams(Problem problem, Instance instance) {
        require(problem.linear(), problem, "has transmit vectors, not beams");
        Downlink net = Downlink.of(problem, instance, constants);
        if (net.users == 0) {
            return Answer.of(new double[0][][]);
        }
        Answer<double[][][]> answer =
                problem == Problem.COMP ? comp(net) : search(0, ease -> new CbfBeams(solver, net, ease).solve());
        for (int u = 0; answer.found() && u < net.users; u++) {
            alignPhase(net, u, answer.get()[u]);
        }
        return answer;
    }

    /** t, [bs][user], in noise amplitudes. */
    public Answer<double[][]> planCaps(Problem problem, Instance instance, long seed) {
        Downlink net = capped(problem, instance);
        if (net.users == 0) {
            return Answer.of(new double[net.stations][0]);
        }
        // Random's algorithms are fixed by its specification, but its near seeds need mixing.
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<List<Case>> cases = new ArrayList<>();
        for (int j = 0; j < net.stations; j++) {
            cases.add(
                    problem == Problem.STAT_CI
                            ? Case.draws(net, j, net.members(j), random)
                            : Case.patterns(net, j, net.members(j), random));
        }
        return search(0, ease -> CellPrograms.plan(solver, net, cases, ease));
    }

    /** x, [period][1][2M], of an instance's only base station under its caps. */
    public Answer<double[][][]> local(Problem problem, Instance oneBs, boolean[] own, double[] caps, int[][] symbols) {
        Downlink net = capped(problem, oneBs);
        require(net.stations == 1, problem, "solves locally for one base station");
        require(own.length == net.users && caps.length == net.users, problem, "needs a flag and a cap for each user");
        for (int u = 0; u < net.users; u++) {
            require(caps[u] >= 0 && !(own[u] && Double.isInfinite(caps[u])), problem, "has a cap out of range");
        }
        int[] members = IntStream.range(0, net.users).filter(u -> own[u]).toArray();
        checkSymbols(symbols, members.length, net.psk.order);
        if (members.length == 0) {
            return Answer.of(new double[symbols.length][1][net.reals]);
        }
        return periods(net, symbols, (pattern, ease) -> CellPrograms.local(solver, net, members, caps, pattern, ease));
    }

    /** How many cases a cap plan holds for a cell of this many users. */
    public static int planCases(Problem problem, int users, int pskOrder) {
        return Case.count(problem == Problem.STAT_CI, users, pskOrder);
    }

    /** Backs off, and then lets go of a large workspace: a cluster may hold one of these for every node. */
    private <T> Answer<T> search(int guessDb, DoubleFunction<Answer<T>> problem) {
        Answer<T> answer = BackOff.search(guessDb, maxBackOffDb, problem);
        if (solver.bulky()) {
            solver = new ConeSolver();
        }
        return answer;
    }

    private Downlink capped(Problem problem, Instance instance) {
        require(
                problem == Problem.PARTIAL_CI_PROB || problem == Problem.PARTIAL_CI_DET || problem == Problem.STAT_CI,
                problem,
                "has no caps");
        return Downlink.of(problem, instance, constants);
    }

    private Period fullCi(Downlink net) {
        if (!fastPaths) {
            return (symbols, ease) -> FullCiProgram.solve(solver, net, symbols, ease);
        }
        FullCiFastPath fast = new FullCiFastPath(net, dual);
        return (symbols, ease) -> {
            double[][] x = fast.solve(symbols, ease);
            return x != null ? Answer.of(x) : FullCiProgram.solve(solver, net, symbols, ease);
        };
    }

    private Answer<double[][][]> comp(Downlink net) {
        if (!fastPaths) {
            return search(0, ease -> CompProgram.solve(solver, net, ease));
        }
        CompFastPath fast = new CompFastPath(net);
        return search(0, ease -> {
            double[][][] w = fast.solve(ease);
            return w != null ? Answer.of(w) : CompProgram.solve(solver, net, ease);
        });
    }

    /** Solves each distinct pattern once. The last one's back-off is the guess at the next one's. */
    private Answer<double[][][]> periods(Downlink net, int[][] symbols, Period problem) {
        Map<Pattern, double[][]> solved = new HashMap<>();
        double[][][] x = new double[symbols.length][net.stations][];
        int guessDb = 0;
        int mostDb = 0;
        for (int period = 0; period < symbols.length; period++) {
            Pattern pattern = new Pattern(symbols[period], net.psk.order);
            double[][] vectors = solved.get(pattern);
            if (vectors == null) {
                Answer<double[][]> answer = search(guessDb, ease -> problem.solve(pattern.symbols, ease));
                if (!answer.found()) {
                    return Answer.none(answer.status());
                }
                vectors = answer.get();
                solved.put(pattern, vectors);
                guessDb = answer.backOffDb();
                mostDb = Math.max(mostDb, guessDb);
            }
            for (int j = 0; j < net.stations; j++) {
                x[period][j] = net.psk.rotated(vectors[j], pattern.steps);
            }
        }
        return Answer.of(x, mostDb);
    }

    private Answer<double[][][]> cellByCell(Downlink net, Instance instance, int[][] symbols) {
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
            Downlink cell = Downlink.cell(net.problem, instance, constants, j, members);
            Answer<double[][][]> answer = members.length == 0
                    ? Answer.of(new double[symbols.length][1][net.reals])
                    : periods(cell, own, fullCi(cell));
            status = answer.found() ? status : answer.status();
            mostDb = Math.max(mostDb, answer.backOffDb());
            for (int period = 0; answer.found() && period < symbols.length; period++) {
                x[period][j] = answer.get()[period][0];
            }
        }
        return status == Status.OPTIMAL ? Answer.of(x, mostDb) : Answer.none(status);
    }

    /** Rotates a beam so that its own user's estimated gain is real and positive. */
    private static void alignPhase(Downlink net, int user, double[][] beam) {
        double re = 0;
        double im = 0;
        for (int j = 0; j < net.stations; j++) {
            re += Vectors.gainRe(net.h[j][user], beam[j]);
            im += Vectors.gainIm(net.h[j][user], beam[j]);
        }
        double size = Math.sqrt(re * re + im * im);
        for (int j = 0; size > 0 && j < net.stations; j++) {
            beam[j] = Vectors.times(beam[j], re / size, -im / size);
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
