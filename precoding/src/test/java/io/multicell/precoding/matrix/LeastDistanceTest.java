package io.multicell.precoding.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LeastDistanceTest {
    private static final double ROUNDING = 1e-7;

    /** More rows than dimensions, one of them twice, and from any first guess. */
    @Test
    void itsMultipliersProveTheShortestPointOrThatThereIsNone() {
        int solved = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            LeastDistance problem = new LeastDistance(9, 4);
            for (int row = 0; row < 9; row++) {
                Arrays.setAll(problem.normal[row], i -> random.nextGaussian());
                problem.bound[row] = random.nextGaussian();
                problem.multiplier[row] = random.nextInt(2);
            }
            System.arraycopy(problem.normal[0], 0, problem.normal[8], 0, 4);
            boolean found = problem.solve();
            double[] sum = new double[4];
            for (int row = 0; row < 9; row++) {
                assertThat(problem.multiplier[row]).isNotNegative();
                VectorMath.add(sum, problem.multiplier[row], problem.normal[row], 4);
            }
            double worth = VectorMath.dot(problem.multiplier, problem.bound, 9);
            if (found) {
                solved++;
                for (int row = 0; row < 9; row++) {
                    assertThat(VectorMath.dot(problem.normal[row], problem.point, 4))
                            .isGreaterThan(problem.bound[row] - ROUNDING);
                }
                assertThat(VectorMath.norm(problem.point) * VectorMath.norm(sum))
                        .isLessThanOrEqualTo(worth * (1 + ROUNDING));
            } else {
                assertThat(VectorMath.norm(sum)).isLessThan(ROUNDING * worth);
            }
        }
        assertThat(solved).isBetween(50, 250);
    }
}
