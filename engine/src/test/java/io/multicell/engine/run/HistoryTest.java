package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.air.Air;
import io.multicell.phy.Vectors;
import io.multicell.proto.wire.Fate;
import io.multicell.proto.wire.Kind;
import io.multicell.scenario.Scenario;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.SchemeInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Prediction from several reports, as a plug-in meets it. */
class HistoryTest {
    private static final String[] SLOW = {"links.delay=10ms", "channel.rice_factor=none", "frame.symbols=2"};

    /** Keeps what it is given. */
    private record Listener(List<SchemeInput> inputs) implements Beamformer {
        @Override
        public String name() {
            return "listener";
        }

        @Override
        public double[][][] beams(SchemeInput p) {
            inputs.add(p);
            double[][][] w = new double[p.serving().length][p.h().length][p.h()[0][0].length];
            w[0][0][0] = 1e-3;
            return w;
        }
    }

    private record Heard(Played played, List<SchemeInput> inputs) {
        static Heard of(String... settings) {
            Listener listener = new Listener(Collections.synchronizedList(new ArrayList<>()));
            return new Heard(TestSchemes.play(listener, slow(settings)), listener.inputs());
        }

        /** The stated error variance of the first link over its variance, by solve. */
        List<Double> errors() {
            return inputs.stream()
                    .map(p -> p.errorStd()[0][0] * p.errorStd()[0][0] / p.variance()[0][0])
                    .toList();
        }
    }

    private static String[] slow(String... settings) {
        return Stream.concat(Stream.of(SLOW), Stream.of(settings)).toArray(String[]::new);
    }

    /** One cell, so that every solve is of the whole network, and the frames that were solved are those with a decision. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "csi.history=4",
                "csi.history=16 csi.history_step=20ms channel.speed=10km/h",
                "csi.history=4 links.overrides=[{link:_bs-0->controller,loss:_30%}]",
                "csi.history=6 lead=25ms faults=[{at:_0ms,link:_bs-0->controller,jitter:_15ms}]",
                "csi.history=4 csi.bits=4 channel.speed=8km/h",
                "csi.history=4 csi.error=0 csi.codec=exact",
                "csi.history=4 csi.codec=codebook links.delay=2ms channel.speed=20km/h",
                "csi.history=4 csi.codec=codebook links.delay=5ms",
                "csi.history=4 csi.codec=codebook links.delay=5ms channel.speed=0km/h",
                "csi.history=4 csi.bits=3 channel.speed=0.3km/h",
                "csi.history=4 ofdm.subcarriers=5 ofdm.subband=3 channel.profile=tdl-c ofdm.spacing=240kHz"
            })
    void theErrorHasTheStatedVariance(String settings) {
        Heard heard = Heard.of(Stream.of(("network.cells=1 network.users=12 frames=150 " + settings).split(" "))
                .map(setting -> setting.replace(":_", ": "))
                .toArray(String[]::new));
        Scenario scenario = heard.played().scenario();
        Air air = new Air(scenario, 0);
        int subbands = scenario.ofdm().subbands().count();
        List<Integer> solved = heard.played().frames().stream()
                .filter(frame -> frame.stations().get(0).decisionFrame().isPresent())
                .map(FrameRecord::frame)
                .toList();
        assertThat(heard.inputs()).hasSize(solved.size() * subbands).hasSizeGreaterThan(30);
        double ratios = 0;
        for (int call = 0; call < heard.inputs().size(); call++) {
            SchemeInput p = heard.inputs().get(call);
            for (int user = 0; user < 12; user++) {
                double[] means = air.channel(0, user, solved.get(call / subbands));
                double[] h = Arrays.copyOfRange(means, 8 * p.subband(), 8 * p.subband() + 8);
                // The stated error also holds the share 1 − c of v by which a subcarrier differs from its subband's
                // mean.
                double[] c = air.statistics(0, user, 0).coherence();
                double stated =
                        p.errorStd()[0][user] * p.errorStd()[0][user] - (1 - c[p.subband()]) * p.variance()[0][user];
                ratios += Vectors.power(Vectors.plus(h, -1, p.h()[0][user])) / 4 / stated;
            }
        }
        assertThat(ratios / heard.inputs().size() / 12).isCloseTo(1, within(0.1));
    }

    @Test
    void theFirstFrameHasAWholeHistory() {
        List<Double> errors = Heard.of("csi.history=4", "csi.history_step=20ms", "frames=9", "csi.codec=exact")
                .errors();
        assertThat(errors).hasSize(9).containsOnly(errors.get(8));
        assertThat(errors.get(0)).isLessThan(Heard.of("frames=1").errors().get(0) / 10);
    }

    @Test
    void aLateReportServesLaterFrames() {
        String[] late = {"csi.history=4", "csi.codec=exact", "network.cells=1", "frames=8", ""};
        late[4] = "faults=[{at: 0ms, for: 1ms, link: bs-0->controller, delay: 15ms}]";
        Heard heard = Heard.of(late);
        List<Double> errors = heard.errors();
        double whole = errors.get(0);
        // Frame 2's report misses its own solve and frame 3's, and arrives after frame 3's report.
        assertThat(heard.played().messages(Fate.FATE_LATE)).isOne();
        assertThat(errors).hasSize(7);
        assertThat(errors.get(2)).isGreaterThan(whole);
        assertThat(errors.subList(3, 7)).containsOnly(whole);
    }

    @Test
    void aRestartedControllerGathersItsHistoryAgain() {
        List<Double> errors = Heard.of(
                        "csi.history=8",
                        "csi.codec=exact",
                        "frames=25",
                        "faults=[{at: 21ms, for: 30ms, crash: controller}]")
                .errors();
        assertThat(Collections.max(errors)).isGreaterThan(1.5 * errors.get(0));
        assertThat(errors).last().isEqualTo(errors.get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"speed=0km/h", "speed=0.01km/h", "fading=block"})
    void exactReportsGiveAnExactPrediction(String channel) {
        Heard heard = Heard.of(
                "csi.history=16",
                "csi.error=0",
                "csi.codec=exact",
                "frames=1",
                "channel." + channel,
                "links.delay=0ms");
        double[] h = new Air(heard.played().scenario(), 0).channel(0, 0, 0);
        assertThat(Vectors.power(Vectors.plus(h, -1, heard.inputs().get(0).h()[0][0])))
                .isLessThan(1e-10 * Vectors.power(h));
        assertThat(heard.errors().get(0)).isBetween(0.0, 1e-10);
    }

    @ParameterizedTest
    @CsvSource({"comp, star, 3", "full-ci-prob, mesh, 6"})
    void earlyReportsAreOneOffTraffic(String scheme, String topology, int uplinks) {
        Played one = Played.of(scheme, slow("frames=4", "topology=" + topology));
        Played four = Played.of(scheme, slow("frames=4", "topology=" + topology, "csi.history=4"));
        assertThat(four.result().linkUse().backhaulBitsPerSecond())
                .isEqualTo(one.result().linkUse().backhaulBitsPerSecond());
        assertThat(four.result().backhaulLoadBps()).isEqualTo(one.result().backhaulLoadBps());
        // Three early reports on each link, each of 6 users' CSI in 88 bits.
        assertThat(four.bits(Kind.KIND_STATISTICS) - one.bits(Kind.KIND_STATISTICS))
                .isEqualTo(3L * uplinks * 6 * 88);
        assertThat(four.powers()).isNotEqualTo(one.powers());
    }

    @ParameterizedTest
    @ValueSource(strings = {"partial-ci-prob", "stat-ci", "slnr", "uncoordinated"})
    void capPlansAndLocalSolvesDoNotChange(String scheme) {
        assertThat(Played.of(scheme, slow("frames=2", "csi.history=4")).summary())
                .isEqualTo(Played.of(scheme, slow("frames=2")).summary());
    }
}
