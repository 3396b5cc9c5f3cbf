package io.multicell.report.table;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class NumberTextTest {
    @Test
    void sharesAreNeverRoundedToAllOrNothing() {
        assertThat(NumberText.percent(0.99999)).isEqualTo("99.9%");
        assertThat(NumberText.percent(0.00001)).isEqualTo("<0.1%");
    }
}
