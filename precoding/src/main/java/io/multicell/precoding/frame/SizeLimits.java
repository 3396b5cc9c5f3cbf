package io.multicell.precoding.frame;

import io.multicell.precoding.Problem;
import io.multicell.precoding.problem.ProblemSolver;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/**
 * The largest problems that a frame may hold. Each measure follows the cost of the general solver, since any fast path
 * may hand over to it. At a limit, a frame of 70 symbols that backs off takes up to about a minute. rzf, slnr
 * and the wmmse problems need no such solver, and admit every cluster that a scenario may solve as one.
 */
final class SizeLimits {
    private SizeLimits() {}

    static Optional<String> refusal(Problem problem, boolean joint, int antennas, int[] usersByCell, int pskOrder) {
        double m = antennas;
        double n = usersByCell.length;
        double u = Arrays.stream(usersByCell).asLongStream().sum();
        double caseCost = (m + 2) * (u + m) * (u + m);
        return switch (problem) {
            case FULL_CI_PROB, FULL_CI_DET, FULL_CI_QAM ->
                over(problem, "cells x (2 antennas + 1) + users", n * (2 * m + 1) + u, 450);
            case UNCOORDINATED -> {
                int busiest = Arrays.stream(usersByCell).max().orElse(0);
                yield over(problem, "2 antennas + users in one cell", 2 * m + busiest, 450);
            }
            case COMP, COMP_ROBUST -> {
                double width = n * (m + 1) + u;
                yield over(problem, "users x (cells x (antennas + 1) + users)^2", u * width * width, 3_000_000);
            }
            case PARTIAL_CI_PROB, PARTIAL_CI_DET, STAT_CI -> {
                double cases = Arrays.stream(usersByCell)
                        .map(k -> ProblemSolver.planCases(problem, k, pskOrder))
                        .sum();
                String cost = " x (antennas + 2) x (users + antennas)^2";
                yield joint
                        ? over(problem, "cells" + cost, n * caseCost, 1_500_000)
                        : over(problem, "planned cases" + cost, cases * caseCost, 40_000_000);
            }
            case CBF_PROB, CBF_DET ->
                over(problem, "users x (antennas^2 + cells)", u * (m * m + n), 2_000)
                        .or(() -> over(problem, "the number of users", u, 100));
            case RZF, SLNR, WMMSE, WMMSE_CBF, WMMSE_LOCAL -> overAnyNetwork(problem, n, u, m);
        };
    }

    private static Optional<String> overAnyNetwork(Problem problem, double cells, double users, double antennas) {
        return over(problem, "cells x users x antennas", cells * users * antennas, 131_072)
                .or(() -> over(problem, "the number of users", users, 1_024));
    }

    private static Optional<String> over(Problem problem, String measure, double size, long limit) {
        return size <= limit
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "%s is too large: %s is %,.0f, and the limit is %,d",
                        problem.label(),
                        measure,
                        size,
                        limit));
    }
}
