package io.multicell.engine.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.multicell.engine.run.Played;
import io.multicell.engine.sampling.Proportion;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;

class PhaseErrorTest {
    private static final String[] ONE_USER = {
        "network={cells: 1, users: 1}",
        "csi={error: 0, codec: exact}",
        "frames=2500",
        "frame.symbols=40",
        "channel.speed=0"
    };

    @Test
    void oneUserHasTheClosedFormsErrorsAndPilotsRemoveMostOfThem() {
        Proportion turned = Played.of("comp", with(ONE_USER, "radio.phase_error=15deg"))
                .result()
                .ser();
        Proportion corrected = Played.of("comp", with(ONE_USER, "radio.phase_error=15deg", "radio.pilots=8"))
                .result()
                .ser();
        // Frames differ in their angle, so the standard error is about 6%.
        assertThat(turned.value()).isCloseTo(closedForm(Math.toRadians(15)), withinPercentage(15));
        assertThat(corrected.value()).isBetween(closedForm(0), closedForm(0) + 0.1 * (turned.value() - closedForm(0)));
        assertThat(corrected.trials()).isEqualTo(2500 * 32);
    }

    @Test
    void eachBaseStationHasItsOwnAngleInEachFrameAndNoEstimateSeesIt() {
        Air locked = new Air(Played.scenario("comp"), 0);
        Air air = new Air(Played.scenario("comp", "radio.phase_error=0.2rad"), 0);
        double squares = 0;
        double products = 0;
        for (int frame = 0; frame < 2000; frame++) {
            squares += angle(air, 0, 0, frame) * angle(air, 0, 0, frame) / 2000;
            products += angle(air, 0, 0, frame) * angle(air, 1, 0, frame) / 2000;
        }
        assertThat(Math.sqrt(squares)).isCloseTo(0.2, withinPercentage(5));
        assertThat(products).isCloseTo(0, within(0.004));
        assertThat(angle(air, 2, 5, 9)).isCloseTo(angle(air, 2, 0, 9), within(1e-12));
        assertThat(air.estimate(1, 1, 4, 0)).isEqualTo(locked.estimate(1, 1, 4, 0));
    }

    @Test
    void theSectorsOfASiteShareOneAngle() {
        Air air = new Air(Played.scenario("comp", "network={cells: 6, sectors: 3}", "radio.phase_error=0.2rad"), 0);
        for (int bs = 0; bs < 6; bs++) {
            assertThat(angle(air, bs, 0, 4)).isCloseTo(angle(air, bs < 3 ? 0 : 3, 0, 4), within(1e-12));
        }
        assertThat(angle(air, 3, 0, 4)).isNotCloseTo(angle(air, 0, 0, 4), within(1e-6));
    }

    @Test
    void usersOfConstructiveInterferenceIgnorePilots() {
        assertThat(Played.of("full-ci-prob", "radio.pilots=8", "frames=5")
                        .result()
                        .ser())
                .isEqualTo(Played.of("full-ci-prob", "frames=5").result().ser());
    }

    @Test
    void pilotsMustLeaveRoomForData() {
        assertThatThrownBy(() -> Played.scenario("comp", "radio.pilots=70"))
                .hasMessageContaining("leaves no symbol period for data");
    }

    private static double angle(Air air, int bs, int user, int frame) {
        double[] turned = Grids.periods(air.sentOver(bs, user, frame, 0))[0];
        double[] h = air.channel(bs, user, frame);
        return Math.atan2(turned[1] * h[0] - turned[0] * h[1], turned[0] * h[0] + turned[1] * h[1]);
    }

    /** E[1 − Φ(√2 γ cos(π/4 + φ)) Φ(√2 γ sin(π/4 + φ))] at 10 dB. */
    private static double closedForm(double spread) {
        NormalDistribution normal = NormalDistribution.of(0, 1);
        double sum = 0;
        for (int step = -800; step <= 800; step++) {
            double angle = Math.PI / 4 + spread * step / 100;
            sum += normal.density(step / 100.0)
                    / 100
                    * (1
                            - normal.cumulativeProbability(Math.sqrt(20) * Math.cos(angle))
                                    * normal.cumulativeProbability(Math.sqrt(20) * Math.sin(angle)));
        }
        return sum;
    }

    private static String[] with(String[] settings, String... more) {
        return Stream.concat(Stream.of(settings), Stream.of(more)).toArray(String[]::new);
    }
}
