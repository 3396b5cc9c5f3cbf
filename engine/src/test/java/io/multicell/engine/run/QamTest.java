package io.multicell.engine.run;

import static io.multicell.proto.wire.Kind.KIND_CSI;
import static io.multicell.proto.wire.Kind.KIND_SYMBOLS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.air.Reception;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.proto.wire.Fate;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Uncoded QAM, from the symbols drawn to the errors counted. */
class QamTest {
    private static final List<String> EXACT =
            List.of("csi.error=0", "csi.codec=exact", "decision.bits=24", "radio.max_power=1000W", "frames=10");

    /** One user has no interference, so its SINR is the target, whatever the phase of its gain. */
    @ParameterizedTest
    @CsvSource({
        "comp, 16, 12, 0",
        "comp, 64, 19, 60",
        "slnr, 256, 26, 60",
        "comp, 256, 20, 0",
        "full-ci-qam, 16, 14, 0",
        "full-ci-qam, 64, 19, 0"
    })
    void errorRatesInNoiseAloneAreThoseOfTheClosedForm(String scheme, int order, int db, int phaseDeg) {
        List<Reception> users = users(exact(
                scheme,
                "network={cells: 1, users: 1}",
                "frame.symbols=4000",
                "radio.modulation=" + order + "qam",
                "radio.sinr=" + db + "dB",
                "radio.phase_error=" + phaseDeg + "deg"));
        int levels = (int) Math.sqrt(order);
        double reach = Math.sqrt(3 * Math.pow(10, db / 10.0) / (order - 1));
        double ser = 1 - Math.pow(1 - 2 * (1 - 1.0 / levels) * tail(reach), 2);
        double symbols = sum(users, user -> user.sinr().length);
        double bits = sum(users, Reception::bits);
        assertThat(sum(users, Reception::errors) / symbols).isCloseTo(ser, within(4 * Math.sqrt(ser / symbols)));
        double ber = grayBer(levels, reach);
        assertThat(sum(users, Reception::bitErrors) / bits).isCloseTo(ber, within(4 * Math.sqrt(ber / bits)));
        assertThat(meanDb(users)).isCloseTo(db, within(0.1));
    }

    /** With as many users as antennas many outer levels move outward, and a fit to all levels would be decibels off. */
    @Test
    void theFittedSinrIsTheTargetThoughOuterLevelsMoveOutward() {
        List<Reception> users = users(exact(
                "full-ci-qam",
                "network={cells: 1, antennas: 4, users: 4}",
                "frame.symbols=1000",
                "radio.modulation=16qam",
                "radio.sinr=25dB"));
        assertThat(meanDb(users)).isCloseTo(25, within(0.15));
        assertThat(users.stream()
                        .flatMapToDouble(user -> Arrays.stream(user.received()))
                        .filter(part -> part > 1.2))
                .hasSizeGreaterThan(500);
        assertThat(sum(users, Reception::errors)).isZero();
    }

    @Test
    void onlyALinearSignalsPhaseIsCorrected() {
        String[] settings = {
            "network={cells: 1, users: 2}", "radio.modulation=16qam", "radio.sinr=25dB", "radio.phase_error=30deg"
        };
        assertThat(sum(users(exact("comp", settings)), Reception::errors)).isZero();
        assertThat(sum(users(exact("full-ci-qam", settings)), Reception::errors))
                .isGreaterThan(200);
    }

    @ParameterizedTest
    @CsvSource({"comp, 16, star", "comp, 256, mesh", "wmmse-team, 64, star", "full-ci-qam, 64, star"})
    void theBackhaulCarriesEachSymbolsBitsInTime(String scheme, int order, String topology) {
        Played played = Played.of(
                scheme,
                "frames=3",
                "radio.modulation=" + order + "qam",
                "topology=" + topology,
                "links.rate=5Mbit/s",
                "ofdm={subcarriers: 3, subband: 2}");
        long copies = topology.equals("mesh") ? 2 : 1;
        assertThat(played.bits(KIND_SYMBOLS)).isEqualTo(copies * 3 * 6 * 210 * Integer.numberOfTrailingZeros(order));
        assertThat(played.result().paperBitsPerFrame() * 3 * copies)
                .isEqualTo(2 * (played.bits(KIND_CSI) + played.bits(KIND_SYMBOLS)));
        assertThat(played.messages(Fate.FATE_LATE)).isZero();
        assertThat(played.framesIn(Mode.DECISION, 0)).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"comp, 62", "full-ci-qam, 70"})
    void pilotsFollowTheSchemeAlsoWhenItFallsBack(String scheme, int dataPeriods) {
        Played played = Played.of(
                scheme,
                "frames=4",
                "radio.modulation=16qam",
                "radio.pilots=8",
                "faults=[{at: 15ms, crash: controller}]");
        assertThat(played.framesIn(Mode.FALLBACK, 0)).containsExactly(2, 3);
        assertThat(users(played)).allSatisfy(user -> assertThat(user.sinr()).hasSize(dataPeriods));
    }

    @ParameterizedTest
    @ValueSource(strings = {"comp", "full-ci-qam"})
    void aUserWhoIsSentNothingHasNoRate(String scheme) {
        Played played = Played.of(scheme, "frames=2", "radio.modulation=16qam", "fallback=silent", "links.loss=100%");
        assertThat(users(played)).allSatisfy(user -> assertThat(user.rate()).isZero());
    }

    private static Played exact(String scheme, String... settings) {
        return Played.of(
                scheme, Stream.concat(EXACT.stream(), Stream.of(settings)).toArray(String[]::new));
    }

    private static List<Reception> users(Played played) {
        return played.frames().stream().flatMap(frame -> frame.users().stream()).toList();
    }

    private static int sum(List<Reception> users, ToIntFunction<Reception> count) {
        return users.stream().mapToInt(count).sum();
    }

    private static double meanDb(List<Reception> users) {
        return users.stream()
                .mapToDouble(user -> 10 * Math.log10(user.sinr()[0]))
                .average()
                .orElseThrow();
    }

    /** Cho and Yoon's exact form (IEEE Trans. Commun. 50(7), 2002), for half a spacing of so many deviations. */
    private static double grayBer(int levels, double reach) {
        int bits = Integer.numberOfTrailingZeros(levels);
        double sum = 0;
        for (int k = 1; k <= bits; k++) {
            for (int i = 0; i < levels - (levels >> k); i++) {
                double place = (double) (i << (k - 1)) / levels;
                sum += Math.pow(-1, Math.floor(place))
                        * ((1 << (k - 1)) - Math.floor(place + 0.5))
                        * tail((2 * i + 1) * reach);
            }
        }
        return 2 * sum / levels / bits;
    }

    /** Q(z), by the midpoint rule on Craig's form. */
    private static double tail(double z) {
        int steps = 1000;
        double sum = 0;
        for (int i = 0; i < steps; i++) {
            sum += Math.exp(-z * z / 2 / Math.pow(Math.sin((i + 0.5) * Math.PI / 2 / steps), 2));
        }
        return sum / 2 / steps;
    }
}
