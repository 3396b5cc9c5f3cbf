package io.multicell.precoding.cone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.precoding.Status;
import io.multicell.precoding.cone.ConeProgram.ConeType;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ConeSolverTest {
    private static final double ROOT_TWO = Math.sqrt(2);

    private final ConeSolver solver = new ConeSolver();
    private final ConeProgram program = solver.newProgram();

    @Test
    void aLinearProgramEndsAtItsVertex() {
        int x = variables(2);
        program.cost(x, 1);
        program.cost(x + 1, 1);
        program.cone(ConeType.NON_NEGATIVE).row(-4).plus(x, 1).plus(x + 1, 2);
        program.cone(ConeType.NON_NEGATIVE).row(-7).plus(x + 1, 1).plus(x, 3);
        certified(Status.OPTIMAL);
        assertThat(solver.values(x, 2)).containsExactly(new double[] {2, 1}, within(1e-6));
    }

    @Test
    void aQuadraticObjectiveFindsADiscsNearestPoint() {
        int x = disc(3, 4);
        certified(Status.OPTIMAL);
        assertThat(solver.values(x, 2)).containsExactly(new double[] {2.4, 3.2}, within(1e-4));
    }

    @Test
    void aSemidefiniteProgramFindsTheTopEigenvalue() {
        // tI − [2, 1 − i; 1 + i, 3] ⪰ 0, whose eigenvalues are 1 and 4.
        int t = variables(1);
        program.cost(t, 1);
        program.cone(ConeType.SEMIDEFINITE)
                .row(-2)
                .plus(t, 1)
                .row(-ROOT_TWO)
                .row(-ROOT_TWO)
                .row(-3)
                .plus(t, 1);
        certified(Status.OPTIMAL);
        assertThat(solver.value(t)).isCloseTo(4, within(1e-6));
    }

    @Test
    void aDiscBeyondAHalfPlaneIsProvedInfeasible() {
        int x = disc(3, 4);
        program.cone(ConeType.NON_NEGATIVE).row(1.999).plus(x, -1);
        certified(Status.INFEASIBLE);
    }

    @Test
    void anImpossibleCorrelationIsProvedInfeasible() {
        // [a, i; −i, b] ⪰ 0 needs ab ≥ 1, so a + b ≥ 2.
        int a = variables(2);
        program.cost(a, 1);
        program.cone(ConeType.SEMIDEFINITE).rowsOf(a, 1).row(0).row(ROOT_TWO).rowsOf(a + 1, 1);
        program.cone(ConeType.NON_NEGATIVE).row(1.99).plus(a, -1).plus(a + 1, -1);
        certified(Status.INFEASIBLE);
    }

    @Test
    void aCertificateFitsOnlyItsOwnProgramAndStatus() {
        disc(3, 4);
        certified(Status.OPTIMAL);
        assertThat(Certificates.hold(solver, Status.INFEASIBLE, 1e-7)).isFalse();
        program.constant[0] = 1.001;
        assertThat(Certificates.hold(solver, Status.OPTIMAL, 1e-7))
                .as("no longer least")
                .isFalse();
        program.constant[0] = 0.999;
        assertThat(Certificates.hold(solver, Status.OPTIMAL, 1e-7))
                .as("no longer feasible")
                .isFalse();
    }

    @Test
    void blocksAndLinkingConesDoNotChangeTheOptimum() {
        for (int seed = 0; seed < 40; seed++) {
            double dense = arrow(seed, false, ConeType.SECOND_ORDER);
            assertThat(arrow(seed, true, ConeType.SECOND_ORDER)).isCloseTo(dense, within(1e-6 * dense));
            assertThat(arrow(seed, true, ConeType.LINKING)).isCloseTo(dense, within(1e-6 * dense));
        }
    }

    /** Five groups of three variables, each with a random row; one cone over all of them, and a variable that bounds it. */
    private double arrow(int seed, boolean blocks, ConeType overAll) {
        Random random = new Random(seed);
        solver.newProgram().block();
        for (int first = 0; first < 15; first += 3) {
            program.variables(3, 1, 1e3);
            program.cone(ConeType.NON_NEGATIVE).row(-1);
            for (int j = first; j < first + 3; j++) {
                program.squareCost(j, random.nextDouble());
                program.plus(j, random.nextGaussian());
            }
            if (blocks) {
                program.block();
            }
        }
        int bound = program.variables(1, 1, 1e3);
        program.squareCost(bound, 1);
        program.cone(overAll).row(0).plus(bound, 1).plus(0, 0.3);
        for (int j = 0; j < bound; j++) {
            program.row(random.nextGaussian()).plus(j, 1);
        }
        certified(Status.OPTIMAL);
        return program.objective(solver.values(0, bound + 1), 1);
    }

    /** Minimises ‖x‖² within distance 1 of this point. */
    private int disc(double east, double north) {
        int x = variables(2);
        program.squareCost(x, 1);
        program.squareCost(x + 1, 1);
        program.cone(ConeType.SECOND_ORDER)
                .row(1)
                .row(-east)
                .plus(x, 1)
                .row(-north)
                .plus(x + 1, 1);
        return x;
    }

    private int variables(int count) {
        program.block();
        return program.variables(count, 1, 1e6);
    }

    private void certified(Status expected) {
        assertThat(solver.solve()).isEqualTo(expected);
        assertThat(Certificates.hold(solver, expected, 1e-7)).isTrue();
    }
}
