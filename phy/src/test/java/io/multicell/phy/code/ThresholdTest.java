package io.multicell.phy.code;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class ThresholdTest {
    private static final int PERIODS = 1440;

    /** The reference is the SINR at which a tenth of blocks fail in MATLAB's 5G Toolbox, whose decoder is weaker. */
    @ParameterizedTest
    @CsvSource({"0, -5.2", "4, 3.1", "8, 7.7", "13, 12.2", "19, 17.9", "24, 22.9"})
    void aTenthOfBlocksFailNearTheReference(int index, double referenceDb) {
        NoisyLink link = new NoisyLink(Mcs.of(index), PERIODS);
        assertThat(link.failures(referenceDb + 0.3, 100)).isLessThan(10);
        assertThat(link.failures(referenceDb - 1.2, 50)).isGreaterThan(5);
    }

    @Test
    void everyMcsFailsAtTheBoundOfInformationAndWorksNotFarAbove() {
        for (Mcs mcs : Mcs.TABLE) {
            NoisyLink link = new NoisyLink(mcs, PERIODS);
            assertThat(link.failures(link.boundDb(), 10)).as("%s", mcs).isGreaterThanOrEqualTo(9);
            assertThat(link.failures(link.boundDb() + 3, 30)).as("%s", mcs).isZero();
        }
    }
}
