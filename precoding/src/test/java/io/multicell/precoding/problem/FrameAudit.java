package io.multicell.precoding.problem;

import io.multicell.precoding.CapPlans;
import io.multicell.precoding.Constraints;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Solution;
import io.multicell.precoding.Status;
import io.multicell.precoding.cone.Certificates;
import io.multicell.precoding.cone.ConeSolver;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.caps.CapsAnswers;
import io.multicell.precoding.problem.formulation.ConstantCache;
import io.multicell.precoding.problem.formulation.ScaledInstance;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;

/** Looks for a fault in what solves many periods of a drop in one call: a full-ci subband, or a base station's frame. */
public final class FrameAudit {
    private static final double TOLERANCE = 1e-5;
    private static final int SUBBAND_PERIODS = 24;
    private static final int LOCAL_PERIODS = 3;
    private static final int MOST_DB = 30;

    /** The call's status, and what is wrong with its answer. */
    public record Finding(Status status, Optional<String> fault) {}

    private final ConeSolver solver = new ConeSolver();
    private final Problem problem;
    private final Drop drop;
    private final Random random;

    public FrameAudit(Problem problem, Drop drop) {
        this.problem = problem;
        this.drop = drop;
        random = new Random(drop.id.hashCode());
    }

    /** Each of some random periods must meet its rows, and spend what it does alone, which {@link SolutionAudit} covers. */
    public Finding subband() {
        int[][] symbols = symbols(SUBBAND_PERIODS, drop.users());
        SolverResult<double[][][]> frame = new ProblemSolver(0).transmit(problem, drop.instance(), symbols);
        Precoder precoder = new Precoder();
        Drop period = drop.lowered(0);
        for (int p = 0; p < symbols.length; p++) {
            period.symbols = symbols[p];
            Solution alone = precoder.solve(problem, drop.instance(), symbols[p]);
            if (!frame.found() && alone.status() != Status.OPTIMAL) {
                return sound(frame.status());
            }
            if (frame.found()) {
                double[][] x = frame.get()[p];
                double watts = Arrays.stream(x).mapToDouble(Constraints::power).sum();
                if (!(Constraints.vectors(problem, period, x) < Constraints.TOLERANCE)
                        || Arrays.stream(x).anyMatch(v -> Constraints.power(v) > drop.maxPowerW * (1 + 1e-6))
                        || alone.status() != Status.OPTIMAL
                        || !(Math.abs(watts / alone.powerW() - 1) < TOLERANCE)) {
                    return faulty("has a period " + p + " that misses a row, or differs from its own solve");
                }
            }
        }
        return frame.found() || frame.status() == Status.FAILED
                ? sound(frame.status())
                : faulty("is infeasible, though each period has an answer");
    }

    /**
     * The first user's base station solves random periods under random caps. Each must meet its rows at the certified
     * least power, and one dB less back-off must be certified infeasible.
     */
    public Finding local() {
        int bs = drop.serving[0];
        double[] caps = randomCaps(bs);
        int[][] symbols = symbols(LOCAL_PERIODS, drop.members(bs).length);
        SolverResult<double[][][]> frame = local(bs, caps, symbols);
        for (int p = 0; p < symbols.length && frame.status() != Status.FAILED; p++) {
            SolverResult<double[][][]> alone = local(bs, caps, new int[][] {symbols[p]});
            if (alone.status() == Status.FAILED) {
                return sound(Status.FAILED);
            }
            int tooLittle = alone.found() ? alone.backOffDb() - 1 : MOST_DB;
            if (tooLittle >= 0 && certified(bs, caps, symbols[p], tooLittle).status() != Status.INFEASIBLE) {
                return faulty("is not certified infeasible at " + tooLittle + " dB");
            }
            if (!alone.found()) {
                return frame.found() ? faulty("answers an infeasible period") : sound(Status.INFEASIBLE);
            }
            double[] x = (frame.found() ? frame.get()[p] : alone.get()[0])[0];
            SolverResult<double[][]> least = certified(bs, caps, symbols[p], alone.backOffDb());
            Drop eased = drop.lowered(alone.backOffDb());
            double shortfall = CapPlans.shortfall(problem, eased, bs, caps, symbols[p], x);
            double excess = least.found() ? Constraints.power(x) / Constraints.power(least.get()[0]) - 1 : Double.NaN;
            if (!(shortfall < Constraints.TOLERANCE && Math.abs(excess) < TOLERANCE)) {
                return faulty("misses a row by " + shortfall + ", and the certified power by " + excess);
            }
        }
        return frame.status() == Status.INFEASIBLE
                ? faulty("is infeasible, though each period has an answer")
                : sound(frame.status());
    }

    private SolverResult<double[][][]> local(int bs, double[] caps, int[][] symbols) {
        return new ProblemSolver(MOST_DB).local(problem, drop.seenFrom(bs), CapPlans.own(drop, bs), caps, symbols);
    }

    /** The general solver's answer, or a failure if its certificate does not hold. */
    private SolverResult<double[][]> certified(int bs, double[] caps, int[] symbols, int backOffDb) {
        ScaledInstance net = ProblemSolver.formulation(problem).scale(drop.seenFrom(bs), new ConstantCache());
        SolverResult<double[][]> answer = CapsAnswers.local(solver, net, drop.members(bs), caps, symbols, backOffDb);
        return Certificates.hold(solver, answer.status(), TOLERANCE) ? answer : SolverResult.none(Status.FAILED);
    }

    /** From 40 dB under what a beam at a foreign user would leak to 10 dB over it; one in ten is no cap. */
    private double[] randomCaps(int bs) {
        double watts = 0;
        for (int u : drop.members(bs)) {
            watts += Constraints.target(drop, u) * drop.noiseW / Constraints.power(drop.h[bs][u]);
        }
        double[] caps = new double[drop.users()];
        for (int u = 0; u < caps.length; u++) {
            double gain = Constraints.power(drop.h[bs][u]) + drop.variance[bs][u];
            double leakage = Math.sqrt(Math.min(watts, drop.maxPowerW) * gain / drop.noiseW);
            double cap = leakage * StrictMath.pow(10, 0.5 - 2.5 * random.nextDouble());
            double foreign = random.nextInt(10) == 0 ? Double.POSITIVE_INFINITY : cap;
            caps[u] = drop.serving[u] == bs ? 2 * random.nextDouble() : foreign;
        }
        return caps;
    }

    private int[][] symbols(int periods, int users) {
        int[][] symbols = new int[periods][];
        Arrays.setAll(symbols, p -> random.ints(users, 0, drop.pskOrder).toArray());
        return symbols;
    }

    private static Finding sound(Status status) {
        return new Finding(status, Optional.empty());
    }

    private static Finding faulty(String fault) {
        return new Finding(Status.FAILED, Optional.of(fault));
    }
}
