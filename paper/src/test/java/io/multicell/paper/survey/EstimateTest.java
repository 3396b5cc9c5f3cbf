package io.multicell.paper.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.sampling.Proportion;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimateTest {
    /** The ranks are those of the sign test's tables. */
    @ParameterizedTest
    @CsvSource({"6, 3.5, 1, 6", "9, 5, 2, 8", "20, 10.5, 6, 15", "100, 50.5, 40, 61"})
    void aMediansIntervalLiesBetweenTheTabulatedRanks(int n, double median, double low, double high) {
        DoubleStream descending = IntStream.range(0, n).mapToDouble(i -> n - i);
        assertThat(Estimate.median(descending)).isEqualTo(new Estimate(median, low, high, n));
    }

    @Test
    void fewerThanSixValuesBoundNothing() {
        Estimate five = Estimate.median(DoubleStream.of(1, 2, 3, 4, 5));
        assertThat(five.value()).isEqualTo(3);
        assertThat(five.bounded()).isFalse();
        assertThat(Estimate.median(DoubleStream.empty()).value()).isNaN();
        assertThat(Estimate.percent(new Proportion(0, 0)).bounded()).isFalse();
    }

    @Test
    void aDifferenceOfSharesHasNewcombesInterval() {
        Estimate gap = Estimate.percent(new Proportion(56, 70)).minus(Estimate.percent(new Proportion(48, 80)));
        assertThat(gap.value()).isCloseTo(20, within(1e-9));
        assertThat(gap.low()).isCloseTo(5.24, within(0.01));
        assertThat(gap.high()).isCloseTo(33.39, within(0.01));
    }
}
