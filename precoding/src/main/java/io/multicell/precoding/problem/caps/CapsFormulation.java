package io.multicell.precoding.problem.caps;

import io.multicell.precoding.Instance;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.precoding.problem.formulation.ConstantCache;
import io.multicell.precoding.problem.formulation.ErrorMargin;
import io.multicell.precoding.problem.formulation.FramePatterns;
import io.multicell.precoding.problem.formulation.SolverWorkspace;
import io.multicell.precoding.problem.formulation.VectorFormulation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Constructive interference within each cell, with a cap on what each base station leaks to each foreign user. */
public enum CapsFormulation implements VectorFormulation {
    PARTIAL_PROB(ErrorMargin.REGION_CHANCE),
    PARTIAL_DET(ErrorMargin.LINK_BALL),
    STATISTICAL(ErrorMargin.LINK_BALL);

    private final ErrorMargin margin;

    CapsFormulation(ErrorMargin margin) {
        this.margin = margin;
    }

    @Override
    public ErrorMargin margin() {
        return margin;
    }

    @Override
    public CapsInstance scale(Instance instance, ConstantCache constants) {
        return new CapsInstance(instance, margin, this == STATISTICAL, constants);
    }

    /** Solves the joint problem, in which each period has caps of its own. */
    @Override
    public SolverResult<double[][][]> transmit(SolverWorkspace work, Instance instance, int[][] symbols) {
        CapsInstance net = scale(instance, work.constants);
        return new FramePatterns(net, symbols)
                .solve((pattern, guessDb) -> work.search(
                        guessDb,
                        gammaScale -> CapsFastPath.joint(net, pattern, gammaScale),
                        gammaScale -> PartialCiPrograms.joint(work.cone(), net, pattern, gammaScale)));
    }

    /** Returns the caps t, [bs][user], in noise amplitudes, that serve every planned case. There is at least one user. */
    public SolverResult<double[][]> plan(SolverWorkspace work, Instance instance, long seed) {
        CapsInstance net = scale(instance, work.constants);
        // Random's algorithms are fixed by its specification, but its near seeds need mixing.
        Random random = new Random(new SplittableRandom(seed).nextLong());
        List<List<PlannedCase>> cases = new ArrayList<>();
        for (int j = 0; j < net.stations; j++) {
            cases.add(
                    net.statistical
                            ? PlannedCase.draws(net, j, net.members(j), random)
                            : PlannedCase.patterns(net, j, net.members(j), random));
        }
        return work.search(
                0,
                gammaScale -> CapsFastPath.plan(net, cases, gammaScale),
                gammaScale -> PartialCiPrograms.plan(work.cone(), net, cases, gammaScale));
    }

    /** Returns x, [period][1][2M], with which an instance's only base station serves its members under these caps. */
    public SolverResult<double[][][]> local(
            SolverWorkspace work, Instance oneBs, int[] members, double[] caps, int[][] symbols) {
        CapsInstance net = scale(oneBs, work.constants);
        if (members.length == 0) {
            return SolverResult.of(new double[symbols.length][1][net.reals]);
        }
        LocalFastPath fast = new LocalFastPath(net, members, caps);
        return new FramePatterns(net, symbols)
                .solve((pattern, guessDb) -> work.search(
                        guessDb,
                        gammaScale -> fast.solve(pattern, gammaScale),
                        gammaScale -> PartialCiPrograms.local(work.cone(), net, members, caps, pattern, gammaScale)));
    }

    /** How many cases a plan holds for a cell of this many users. */
    public int planCases(int users, int pskOrder) {
        return PlannedCase.count(this == STATISTICAL, users, pskOrder);
    }
}
