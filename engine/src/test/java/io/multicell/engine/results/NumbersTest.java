package io.multicell.engine.results;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NumbersTest {
    @Test
    void theQuickRoundingIsThatOfTheExactExpansion() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            // Every other one is a tie in decimal, and so within rounding of one in binary.
            double digits = i % 2 == 0 ? random.nextGaussian() : (random.nextInt(1_000_000_000) + 0.5) / 1e9;
            double value = digits * Math.pow(10, random.nextInt(-25, 12));
            assertThat(Numbers.rounded(value)).isEqualByComparingTo(new BigDecimal(value, new MathContext(9)));
        }
    }

    @Test
    void numbersAreShort() {
        assertThat(Numbers.rounded(100)).hasToString("100");
        assertThat(Numbers.rounded(0.1 + 0.2)).hasToString("0.3");
        assertThat(Numbers.rounded(2e-9 / 3)).hasToString("6.66666667E-10");
        assertThat(Numbers.milliseconds(10_085_001)).hasToString("10.085001");
    }
}
