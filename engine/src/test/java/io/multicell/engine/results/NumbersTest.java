package io.multicell.engine.results;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NumbersTest {
    @Test
    void numbersAreShort() {
        assertThat(Numbers.rounded(100)).hasToString("100");
        assertThat(Numbers.rounded(0.1 + 0.2)).hasToString("0.3");
        assertThat(Numbers.rounded(2e-9 / 3)).hasToString("6.66666667E-10");
        assertThat(Numbers.milliseconds(10_085_001)).hasToString("10.085001");
    }
}
