package io.multicell.precoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Matches the answers of an independent solver. {@code -Dinstances=FILE} tries others from bench/oracle. */
class ReferenceTest {
    private static final Path STORED = Path.of("src/test/resources/instances.jsonl");
    private static final Path LINEAR = Path.of("src/test/resources/linear.jsonl");
    private static final String CAPS = "/caps";

    private final Precoder precoder = new Precoder();

    @Test
    void theStoredFilesAreWhole() {
        List<Drop> drops = Drop.read(STORED);
        assertThat(drops).hasSize(48);
        assertThat(drops.stream().mapToInt(drop -> drop.expected.size()).sum()).isEqualTo(455);
        assertThat(Drop.read(LINEAR).stream()
                        .mapToInt(drop -> drop.expected.size())
                        .sum())
                .isEqualTo(107);
    }

    @TestFactory
    Stream<DynamicTest> everyAnswerIsMatched() {
        return Stream.of(Path.of(System.getProperty("instances", STORED.toString())), LINEAR)
                .flatMap(file -> Drop.read(file).stream())
                .flatMap(drop -> drop.expected.keySet().stream()
                        .map(name -> DynamicTest.dynamicTest(drop + " " + name, () -> match(drop, name))));
    }

    private void match(Drop drop, String name) {
        Problem problem = Arrays.stream(Problem.values())
                .filter(candidate -> candidate.label().equals(name.replace(CAPS, "")))
                .findFirst()
                .orElseThrow();
        if (name.endsWith(CAPS)) {
            matchPlan(problem, drop, drop.expected.get(name));
        } else {
            matchJoint(problem, drop, drop.expected.get(name));
        }
    }

    private void matchJoint(Problem problem, Drop drop, double expectedW) {
        String name = drop + " " + problem;
        Solution solution = precoder.solve(problem, drop.instance(), drop.symbols);
        assertThat(solution.status()).as(name).isEqualTo(Double.isNaN(expectedW) ? Status.INFEASIBLE : Status.OPTIMAL);
        if (solution.status() == Status.OPTIMAL) {
            boolean relaxed = problem == Problem.CBF_PROB || problem == Problem.CBF_DET;
            assertThat(solution.powerW()).as(name).isCloseTo(expectedW, withinPercentage(relaxed ? 1e-2 : 1e-3));
            assertThat(Constraints.shortfall(problem, drop, solution)).as(name).isLessThan(Constraints.TOLERANCE);
            assertThat(solution.recovery())
                    .as(name)
                    .isEqualTo(relaxed ? Solution.Recovery.EIGENVECTOR : Solution.Recovery.NONE);
        }
    }

    /** A plan is optimal if the local solves under its caps spend the oracle's mean power. */
    private static void matchPlan(Problem problem, Drop drop, double expectedW) {
        String name = drop + " " + problem + CAPS;
        Outcome<double[][]> plan = new FramePrecoder().planCaps(problem, drop.instance(), 1);
        if (Double.isNaN(expectedW)) {
            assertThat(plan.status() == Status.INFEASIBLE || plan.backOffDb() > 0)
                    .as(name)
                    .isTrue();
            return;
        }
        assertThat(plan.status()).as(name).isEqualTo(Status.OPTIMAL);
        assertThat(plan.backOffDb()).as(name).isZero();
        assertThat(CapPlans.meanPowerUnder(problem, drop, plan.value()))
                .as(name)
                .isCloseTo(expectedW, withinPercentage(1e-3));
    }
}
