package io.multicell.engine.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.engine.results.Numbers;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class CsvTest {
    @Test
    void textThatLooksLikeAFormulaStaysText() {
        assertThat(Csv.cells(List.of("=1+1", "+A1", "-5dB", "@SUM(A1)", "\t=1", "-1-1")))
                .containsExactly("'=1+1", "'+A1", "'-5dB", "'@SUM(A1)", "'\t=1", "'-1-1");
    }

    @Test
    void numbersAndOtherTextAreLeftAlone() {
        assertThat(Csv.cells(Arrays.asList(-3, Numbers.rounded(-1.5e-9), "-27.4", "-.5", "a=b", null)))
                .containsExactly("-3", "-1.5E-9", "-27.4", "-.5", "a=b", "");
    }
}
