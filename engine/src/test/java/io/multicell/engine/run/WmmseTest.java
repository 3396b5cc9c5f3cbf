package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.engine.results.StationEvent;
import io.multicell.proto.wire.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The schemes that maximise rate, in a cluster. */
class WmmseTest {
    @ParameterizedTest
    @CsvSource({"wmmse, comp", "wmmse-cbf, cbf-prob", "wmmse-local, slnr", "wmmse-pricing, cbf-pricing"})
    void eachTravelsAsItsCounterpartDoes(String scheme, String counterpart) {
        String[] settings = {"frames=2", "network.users=[3,0,1]", "ofdm.subcarriers=20"};
        Played played = Played.of(scheme, settings);

        assertThat(played.result().share(StationEvent.FALLBACK)).isZero();
        assertThat(played.result().traffic().payloadBits())
                .isEqualTo(Played.of(counterpart, settings).result().traffic().payloadBits());
    }

    @Test
    void pricesGoToTheNeighboursAndBackAlone() {
        long messageBits = 4 * 16;
        assertThat(peerBits(0)).isZero();
        assertThat(peerBits(2)).isBetween(19 * 2 * messageBits + 1, 2 * 19 * 2 * messageBits);
        assertThat(peerBits(18)).isEqualTo(19 * 18 * messageBits);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wmmse.utility=best          | utility needs fair or sum; got 'best'
            wmmse-cbf.passes=2.5        | passes needs a whole number from 0 to 10000
            wmmse-local.neighbours=2    | has no option neighbours; its options are utility, passes
            wmmse-pricing.utility=sum   | utility needs fair; got 'sum'
            wmmse-pricing.neighbours=-1 | neighbours needs a whole number from 0
            """)
    void aWrongOptionIsNamed(String option, String complaint) {
        assertThatThrownBy(() -> Played.scenario(option.substring(0, option.indexOf('.')), "options." + option))
                .hasMessageContaining(complaint);
    }

    private static long peerBits(int neighbours) {
        return Played.of(
                        "wmmse-pricing",
                        "frames=1",
                        "frame.symbols=1",
                        "topology=mesh",
                        "network.cells=19",
                        "options.wmmse-pricing.neighbours=" + neighbours)
                .bits(Kind.KIND_PEER);
    }
}
