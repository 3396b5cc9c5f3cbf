package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.backhaul.meter.Passage;
import io.multicell.engine.coding.BlockOutcome;
import io.multicell.engine.results.Metric;
import io.multicell.engine.results.StationEvent;
import io.multicell.engine.run.FrameRecord.Mode;
import io.multicell.phy.code.BlockFormat;
import io.multicell.phy.code.BlockSize;
import io.multicell.proto.wire.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodedLinkTest {
    /** A trace of one link has these amplitudes in turn, which are SNRs of 2, 10, 18 and 26 dB. */
    private static final double[] STEPS_DB = {2, 10, 18, 26};

    @TempDir
    private Path temp;

    private static Played play(String scheme, List<String> common, String... more) {
        return Played.of(scheme, Stream.concat(common.stream(), Stream.of(more)).toArray(String[]::new));
    }

    private static double value(Played played, Metric metric) {
        return played.result().value(metric).orElseThrow();
    }

    private static List<Integer> mcs(Played played, int user) {
        return played.frames().stream()
                .map(frame -> frame.blocks().get(user).mcs().orElseThrow())
                .toList();
    }

    /** One antenna and one user, whose SNR in each frame of 1 ms is the next of these. */
    private List<String> noiseAlone(double... snrDb) throws IOException {
        StringBuilder csv = new StringBuilder("frame,bs,user,antenna,re,im\n");
        for (int entry = 0; entry < snrDb.length; entry++) {
            csv.append(entry + ",0,0,0," + 1e-5 * Math.pow(10, snrDb[entry] / 20) + ",0\n");
        }
        return List.of(
                "channel.file=" + Files.writeString(Files.createTempFile(temp, "h", ".csv"), csv),
                "radio={power: full, max_power: 1mW, noise_density: -160dBm/Hz}",
                "csi={error: 0, codec: exact, ageing: ignore}",
                "frame={duration: 1ms, symbols: 1440}");
    }

    @ParameterizedTest
    @CsvSource({"0, 336, -5.2", "8, 3104, 7.7", "24, 9480, 22.9"})
    void blocksFailBelowTheirThresholdAndHoldAboveIt(int mcs, int bits, double thresholdDb) throws IOException {
        Played above = play("slnr", noiseAlone(thresholdDb + 1), "frames=10", "radio.mcs=" + mcs);
        Played below = play("slnr", noiseAlone(thresholdDb - 2.5), "frames=10", "radio.mcs=" + mcs);

        assertThat(value(above, Metric.BLER)).isZero();
        assertThat(value(above, Metric.BER)).isGreaterThan(0.01);
        assertThat(value(above, Metric.THROUGHPUT_MEAN)).isCloseTo(bits / 1440.0, within(1e-12));
        assertThat(above.summary().get("throughput_bit_s")).hasToString(Integer.toString(1000 * bits));
        assertThat(value(below, Metric.BLER)).isEqualTo(1);
        assertThat(value(below, Metric.THROUGHPUT_MEAN)).isZero();
    }

    @Test
    @Tag("slow")
    void inNoiseAloneAutoKeepsBlocksWholeAndNearlyMatchesTheBestFixedMcs() throws IOException {
        double adapted = 0;
        double best = 0;
        for (int db = -4; db <= 30; db++) {
            List<String> link = noiseAlone(db);
            Played auto = play("slnr", link, "frames=100", "radio.mcs=auto");
            assertThat(value(auto, Metric.BLER)).as("at %d dB", db).isLessThan(0.1);
            adapted += value(auto, Metric.THROUGHPUT_MEAN);
            double most = 0;
            double capacity = Math.log1p(Math.pow(10, db / 10.0)) / Math.log(2);
            for (int index = BlockFormat.TABLE.size() - 1; index >= 0; index--) {
                double bound = BlockFormat.TABLE.get(index).blockBits(1440) / 1440.0;
                // The others cannot win: they carry too little, or more than the channel can.
                if (bound > most && bound < capacity) {
                    most = Math.max(
                            most, value(play("slnr", link, "frames=20", "radio.mcs=" + index), Metric.THROUGHPUT_MEAN));
                }
            }
            best += most;
        }
        assertThat(adapted / best).isBetween(0.8, 1.0);
    }

    @ParameterizedTest
    @CsvSource({
        "slnr, 0ms, auto, 1",
        "slnr, 2ms, auto, 3",
        "slnr, 2.001ms, auto, 4",
        "wmmse-local, 2ms, auto, 3",
        "wmmse-cbf, 2ms, 3ms, 3",
        "wmmse, 2ms, 3ms, 6",
        "wmmse, 0.5ms, 0.5ms, 2",
        "wmmse, 24ms, 1ms, 26"
    })
    void theMcsRestsOnTheLastFrameThatEndedInTime(String scheme, String delay, String lead, int lag)
            throws IOException {
        // Steps of growing length, so that no other lag gives the same sequence.
        double[] snrDb = IntStream.range(0, 42)
                .mapToDouble(entry -> STEPS_DB[(int) Math.sqrt(3 * entry) % STEPS_DB.length])
                .toArray();
        Played played = play(
                scheme,
                noiseAlone(snrDb),
                "channel.training=30",
                "frames=12",
                "radio.mcs=auto",
                "radio.feedback_delay=" + delay,
                "lead=" + lead);

        assertThat(mcs(played, 0))
                .isEqualTo(IntStream.range(0, 12)
                        .mapToObj(frame -> byTheRule(snrDb[30 + frame - lag] - 2.5))
                        .toList());
    }

    private static int byTheRule(double snrDb) {
        return BlockFormat.TABLE.stream()
                .filter(format -> BlockSize.withCrc(format.blockBits(1440))
                        <= 1440 * format.modulation().information(Math.pow(10, snrDb / 10)))
                .max(Comparator.comparingInt(format -> format.blockBits(1440)))
                .orElseThrow()
                .mcs()
                .orElseThrow();
    }

    @Test
    void aSchemeForPskKeepsToQpskAndReachesRateNineTenths() throws IOException {
        Played played = play("uncoordinated", noiseAlone(26), "frames=3", "radio.mcs=auto");

        assertThat(mcs(played, 0)).containsOnly(7);
        assertThat(value(played, Metric.THROUGHPUT_MEAN)).isCloseTo(1.8, within(0.02));
    }

    @Test
    void constructiveInterferenceDoesNotHoldTheMcsDown() {
        List<String> loaded = List.of(
                "frames=4",
                "network.users=4",
                "radio.mcs=auto",
                "radio.sinr=20dB",
                "radio.max_power=100W",
                "frame.symbols=168",
                "csi.error=0",
                "channel.speed=0");
        Played psk = play("full-ci-prob", loaded);

        assertThat(IntStream.range(0, 12).boxed().flatMap(user -> mcs(psk, user).stream()))
                .containsOnly(7);
        assertThat(value(psk, Metric.BLER)).isZero();
        assertThat(value(play("full-ci-qam", loaded), Metric.THROUGHPUT_MEAN))
                .isGreaterThan(0.8 * value(play("comp", loaded), Metric.THROUGHPUT_MEAN));
    }

    @Test
    void unscoredFramesPromiseACiSchemeNoMoreThanQamGets() {
        // Feedback from unscored frames chooses every one of these blocks.
        List<String> loaded = List.of(
                "frames=5",
                "network.users=3",
                "radio={mcs: auto, sinr: 10dB, power: full, max_power: 10mW}",
                "frame={duration: 0.5ms, symbols: 168}",
                "csi={error: 0, codec: exact}",
                "channel.speed=0");
        Played ci = play("full-ci-qam", loaded);

        assertThat(value(ci, Metric.BLER)).isLessThan(0.1);
        assertThat(value(ci, Metric.THROUGHPUT_MEAN))
                .isGreaterThan(0.8 * value(play("comp", loaded), Metric.THROUGHPUT_MEAN));
    }

    @Test
    void autoLeavesOutEntriesThatFailWithoutNoise() throws IOException {
        for (int periods = 27; periods < 120; periods += 7) {
            for (String scheme : List.of("slnr", "uncoordinated")) {
                Played played = play(scheme, noiseAlone(60), "frames=2", "radio.mcs=auto", "frame.symbols=" + periods);
                assertThat(value(played, Metric.BLER))
                        .as("%s, %d periods", scheme, periods)
                        .isZero();
            }
        }
    }

    @Test
    void aPhaseErrorBreaksASymbolLevelSchemesBlocks() {
        List<String> common = List.of("frames=10", "radio.mcs=4");
        Played locked = play("full-ci-prob", common);
        Played unlocked = play("full-ci-prob", common, "radio.phase_error=45deg");

        assertThat(value(locked, Metric.BLER)).isZero();
        assertThat(value(unlocked, Metric.BLER)).isGreaterThan(0.2);
        assertThat(value(unlocked, Metric.THROUGHPUT_MEAN))
                .isCloseTo(value(locked, Metric.THROUGHPUT_MEAN) * (1 - value(unlocked, Metric.BLER)), within(1e-9));
    }

    @Test
    void aCrashedCellLosesItsBlocksAndStartsAgainFromTheLowestEntry() {
        List<String> common = List.of("frames=9", "radio.mcs=auto", "radio.sinr=20dB", "channel.speed=0");
        Played played = play("cbf-prob", common, "faults=[{at: 20ms, for: 20ms, crash: bs-1}]");

        assertThat(played.framesIn(Mode.CRASHED, 1)).containsExactly(2, 3);
        assertThat(played.frames().subList(2, 4))
                .allMatch(frame -> !frame.blocks().get(2).decoded()
                        && frame.blocks().get(0).decoded());
        assertThat(mcs(played, 2).subList(4, 6)).containsOnly(0);
        assertThat(mcs(played, 2).get(8)).isGreaterThan(10);
        assertThat(value(played, Metric.THROUGHPUT_MEAN))
                .isLessThan(0.9 * value(play("cbf-prob", common), Metric.THROUGHPUT_MEAN));
    }

    @ParameterizedTest
    @CsvSource({"star, bs-0", "star, controller", "mesh, bs-0"})
    void anOutageThatLowersTheModulationLeavesTheLoad(String topology, String node) {
        List<String> common =
                List.of("frames=12", "topology=" + topology, "radio.mcs=auto", "radio.sinr=25dB", "channel.speed=0");
        double wholeBps = play("rzf", common).result().backhaulLoadBps();
        Played broken = play("rzf", common, "faults=[{at: 0ms, for: 80ms, crash: " + node + "}]");

        assertThat(broken.result().paperBitsPerFrame())
                .isLessThan(play("rzf", common).result().paperBitsPerFrame());
        assertThat(broken.result().backhaulLoadBps()).isCloseTo(wholeBps, within(0.01 * wholeBps));
    }

    @Test
    void withNoFeedbackFromACoordinatedFrameTheLoadAllowsForTheLargestModulation() {
        List<String> common = List.of("frames=3", "links.loss=100%");
        double largestBps = play("rzf", common, "radio.mcs=27").result().backhaulLoadBps();

        // Under link adaptation each message also names its users' modulations.
        assertThat(play("rzf", common, "radio.mcs=auto").result().backhaulLoadBps())
                .isBetween(largestBps, 1.03 * largestBps);
    }

    @ParameterizedTest
    @CsvSource({
        "comp, uncoordinated, 0%, 8",
        "comp, uncoordinated, 100%, 8",
        "full-ci-prob, slnr, 0%, 0",
        "full-ci-prob, slnr, 100%, 0"
    })
    void onlyALinearSchemesPilotsCarryNoDataWhateverItFallsBackTo(
            String scheme, String fallback, String loss, int pilots) {
        Played played = Played.of(
                scheme,
                "frames=2",
                "network.cells=1",
                "ofdm={subcarriers: 5, subband: 2}",
                "radio={pilots: 8, psk: 8, code_rate: 0.5, sinr: 15dB}",
                "fallback=" + fallback,
                "links.loss=" + loss);
        int bits = BlockSize.of(5 * 70 - 3 * pilots, 3, 0.5);

        assertThat(played.result().share(StationEvent.FALLBACK)).isEqualTo(loss.equals("0%") ? 0 : 1);
        assertThat(played.frames().get(1).blocks())
                .extracting(BlockOutcome::deliveredBits)
                .containsOnly(bits);
        assertThat(value(played, Metric.THROUGHPUT_MEAN)).isCloseTo(bits / 350.0, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        comp        | 19
        comp        | [0, 5, 11, 20, 4, 27]
        comp        | auto
        full-ci-qam | auto
        """)
    void symbolBitsAreTheSumOverUsersOfPeriodsTimesBits(String scheme, String mcs) {
        Played played = Played.of(
                scheme,
                "frames=5",
                "radio.sinr=[3dB, 9dB, 14dB, 20dB, 25dB, 30dB]",
                "ofdm={subcarriers: 3, subband: 2}",
                "frame.symbols=14",
                "links={delay: 1ms, loss: 10%}",
                "radio.mcs=" + mcs);

        for (FrameRecord frame : played.frames()) {
            assertThat(frame.traffic().of(Kind.KIND_SYMBOLS).payloadBits())
                    .isEqualTo(frame.blocks().stream()
                            .mapToLong(block -> 42L
                                    * BlockFormat.TABLE
                                            .get(block.mcs().orElseThrow())
                                            .modulation()
                                            .bits())
                            .sum());
        }
        // The paper counts each symbol for both other cells, beside 6 users × 3 cells × 2 subbands of CSI.
        assertThat((double) played.result().paperBitsPerFrame())
                .isCloseTo(2 * (played.bits(Kind.KIND_SYMBOLS) / 5.0 + 36 * 88), within(0.5));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void unscoredFramesAreOneOffTrafficAndOnlyThoseThatAreUsedArePlayed(int history) {
        List<String> common = List.of(
                "frames=3", "frame.duration=1ms", "links.delay=4ms", "csi.history=" + history, "csi.history_step=1ms");
        Played coded = play("comp", common, "radio.mcs=auto");
        Played plain = play("comp", common);
        List<Integer> reported = new ArrayList<>();
        for (FrameRecord frame : coded.frames()) {
            frame.traffic().passages().stream()
                    .map(Passage::message)
                    .filter(message -> message.link().toString().equals("bs-0>controller") && message.frame() < 0)
                    .peek(message -> assertThat(message.kind()).isEqualTo(Kind.KIND_STATISTICS))
                    .forEach(message -> reported.add(message.frame()));
        }

        // A lead of 8 ms and 2 ms of feedback delay put 11 frames between a frame and the one that it decides.
        assertThat(reported).isEqualTo(history == 1 ? List.of(-11, -10, -9) : List.of(-13, -12, -11, -10, -9, -2, -1));
        assertThat(coded.bits(Kind.KIND_CSI)).isEqualTo(plain.bits(Kind.KIND_CSI));
        assertThat(coded.result().traffic().of(Kind.KIND_DECISION).sent()).isEqualTo(3 * 3);
        assertThat(coded.frames().stream()
                        .mapToInt(frame -> frame.solves().size())
                        .sum())
                .isEqualTo(3);
        assertThat(coded.result().share(StationEvent.FALLBACK)).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"wmmse", "wmmse-team", "wmmse-pricing", "stat-ci", "full-ci-qam"})
    void clustersWithLeadsOfTheirOwnAllGetFeedback(String scheme) {
        Played played = Played.of(
                scheme,
                "frames=4",
                "frame.duration=1ms",
                "channel.speed=0",
                "network.cells=4",
                "network.clusters=[[0, 2], [1, 3]]",
                "links.overrides=[{link: bs-1, delay: 3ms}]",
                "radio.mcs=auto");

        assertThat(played.result().share(StationEvent.FALLBACK)).isZero();
        assertThat(played.frames().get(0).blocks())
                .filteredOn(block -> block.mcs().orElseThrow() > 0)
                .hasSizeGreaterThan(4);
        assertThat(value(played, Metric.BLER)).isLessThan(0.2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"comp", "full-ci-qam"})
    void aLateDecisionLeavesTheLoadAtWhatWasSent(String scheme) {
        Played played = Played.of(
                scheme,
                "frames=10",
                "radio.sinr=[3dB, 9dB, 14dB, 20dB, 25dB, 30dB]",
                "radio.mcs=auto",
                "faults=[{at: 15ms, for: 10ms, link: controller>bs-0, delay: 1ms}]");

        assertThat(played.framesIn(Mode.FALLBACK, 0)).containsExactly(2);
        double sentBps = played.result().linkUse().backhaulBitsPerSecond();
        assertThat(played.result().backhaulLoadBps()).isCloseTo(sentBps, within(0.002 * sentBps));
    }
}
