package io.multicell.phy.code;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockSizeTest {
    /** The first six are MATLAB's, and the last is 5G's largest block on four layers. */
    @ParameterizedTest
    @CsvSource({
        "0, 1440, 336",
        "4, 1440, 1736",
        "8, 1440, 3104",
        "13, 1440, 4736",
        "19, 1440, 7296",
        "24, 1440, 9480",
        "27, 171600, 1277992"
    })
    void givesKnownSizes(int index, int periods, int bits) {
        Mcs mcs = Mcs.of(index);
        assertThat(BlockSize.of(periods, mcs.bitsPerSymbol(), mcs.rate())).isEqualTo(bits);
    }

    @Test
    void followsTheFormulaAtItsEdges() {
        assertThat(BlockSize.of(1, 2, 0.1)).isEqualTo(24);
        assertThat(BlockSize.of(3824, 2, 0.5)).isEqualTo(3824);
        assertThat(BlockSize.of(3825, 2, 0.5)).isEqualTo(3840);
        // (3,896 − 24) / 64 = 60.5, which rounds upward.
        assertThat(BlockSize.of(3896, 2, 0.5)).isEqualTo(3904);
        // At a low rate 3,840 + 24 bits make two code blocks of whole bytes.
        assertThat(BlockSize.of(7700, 2, 0.25)).isEqualTo(3848);
        // In doubles 720 × 0.7 is just under 504.
        assertThat(BlockSize.of(360, 2, 0.7)).isEqualTo(504);
    }

    @Test
    void everyBlockThatFitsHasACode() {
        for (Mcs mcs : Mcs.TABLE) {
            for (int periods = 20; periods < 200_000; periods += 1 + periods / 500) {
                assertThat(TransportBlockCode.of(periods, mcs.bitsPerSymbol(), mcs.rate())
                                        .blockBits()
                                % 8)
                        .isZero();
            }
        }
    }

    @Test
    void aBlockFitsWithItsCrc() {
        assertThat(BlockSize.fits(19, 2, 0.2)).isFalse();
        assertThat(BlockSize.fits(20, 2, 0.2)).isTrue();
        assertThat(BlockSize.withCrc(3824)).isEqualTo(3840);
        assertThat(BlockSize.withCrc(3840)).isEqualTo(3864);
    }

    @Test
    void refusesWhatIsNoBlock() {
        assertThatIllegalArgumentException().isThrownBy(() -> BlockSize.of(0, 2, 0.5));
        assertThatIllegalArgumentException().isThrownBy(() -> BlockSize.of(70, 2, Double.NaN));
        assertThatIllegalArgumentException().isThrownBy(() -> Mcs.of(28)).withMessageContaining("0 to 27");
    }
}
