package io.multicell.phy.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LdpcCodeTest {
    static final int[] LIFTINGS =
            IntStream.rangeClosed(0, 1000).filter(z -> BaseGraph.setOf(z) >= 0).toArray();

    @Test
    void theLiftingSizesAreTheStandards() {
        assertThat(LIFTINGS).hasSize(51).startsWith(2, 3, 4).endsWith(320, 352, 384);
        int[] largestOfEachSet = {256, 384, 320, 224, 288, 352, 208, 240};
        assertThat(Arrays.stream(largestOfEachSet).map(BaseGraph::setOf)).containsExactly(0, 1, 2, 3, 4, 5, 6, 7);
    }

    @Test
    void everyCheckHoldsAtEveryLiftingSizeOfBothGraphs() {
        Random random = new Random(1);
        for (BaseGraph graph : new BaseGraph[] {BaseGraph.ONE, BaseGraph.TWO}) {
            for (int z : LIFTINGS) {
                LdpcCode code = LdpcCode.of(graph, z);
                byte[] message = Blocks.random(graph.messageColumns() * z, random);
                byte[] word = code.encode(message, graph.rows());
                assertThat(word).hasSize((graph == BaseGraph.ONE ? 68 : 52) * z);
                assertThat(Arrays.copyOf(word, message.length)).isEqualTo(message);
                assertThat(brokenChecks(graph, z, word)).as("Z = %d", z).isZero();
                word[word.length - 1] ^= 1;
                assertThat(brokenChecks(graph, z, word)).as("Z = %d", z).isOne();
            }
        }
    }

    @Test
    void theGraphAndLiftingChangeWhereTheStandardSays() {
        assertThat(BaseGraph.of(292, 0.9)).isSameAs(BaseGraph.TWO);
        assertThat(BaseGraph.of(293, 0.9)).isSameAs(BaseGraph.ONE);
        assertThat(BaseGraph.of(3824, 0.67)).isSameAs(BaseGraph.TWO);
        assertThat(BaseGraph.of(3824, 0.68)).isSameAs(BaseGraph.ONE);
        assertThat(BaseGraph.of(3825, 0.26)).isSameAs(BaseGraph.ONE);
        assertThat(BaseGraph.of(99_999, 0.25)).isSameAs(BaseGraph.TWO);
        assertThat(IntStream.of(192, 193, 560, 561, 640, 648, 3840).map(BaseGraph.TWO::liftingFor))
                .containsExactly(32, 26, 72, 64, 72, 72, 384);
    }

    private static int brokenChecks(BaseGraph graph, int z, byte[] word) {
        int broken = 0;
        for (int row = 0; row < graph.rows(); row++) {
            int[] columns = graph.columns(row);
            int[] shifts = graph.shifts(row, BaseGraph.setOf(z));
            for (int i = 0; i < z; i++) {
                int sum = 0;
                for (int e = 0; e < columns.length; e++) {
                    sum ^= word[columns[e] * z + (i + shifts[e]) % z];
                }
                broken += sum;
            }
        }
        return broken;
    }
}
