package io.multicell.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.results.BusiestLink;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.StationEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Figures that an outage could make look better than they are. */
class DisturbedFiguresTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rzf             | star | faults=[{at: 5ms, for: 100ms, crash: controller}]
            rzf             | star | faults=[{at: 5ms, crash: bs-1}]
            rzf             | star | faults=[{at: 0ms, partition: [bs-0]}]
            rzf             | star | faults=[{at: 5ms, link: all, delay: 1s}]
            rzf             | star | links.loss=50%
            rzf             | mesh | faults=[{at: 5ms, crash: bs-1}]
            partial-ci-det  | star | faults=[{at: 5ms, link: all, loss: 100%}]
            cbf-pricing     | star | faults=[{at: 5ms, crash: controller}]
            cbf-pricing     | star | links.loss=100%
            cbf-pricing     | mesh | faults=[{at: 0ms, crash: bs-1}]
            """)
    void anOutageLowersWhatIsSentButNotTheLoad(String scheme, String topology, String outage) {
        SchemeResult sound =
                Played.of(scheme, "frames=6", "topology=" + topology).result();
        SchemeResult hit =
                Played.of(scheme, "frames=6", "topology=" + topology, outage).result();

        assertThat(sound.backhaulLoadBps()).isEqualTo(sound.linkUse().backhaulBitsPerSecond());
        assertThat(hit.linkUse().backhaulBitsPerSecond())
                .isLessThan(sound.linkUse().backhaulBitsPerSecond());
        assertThat(hit.backhaulLoadBps()).isCloseTo(sound.backhaulLoadBps(), within(1e-6));
        assertThat(BusiestLink.of(hit)).isEqualTo(BusiestLink.of(sound));
    }

    @ParameterizedTest
    @CsvSource({"rzf, star", "rzf, mesh", "cbf-pricing, star", "cbf-pricing, mesh"})
    void aLinkTraceThatLosesMessagesLeavesTheLoadAsItIsWithoutLoss(String scheme, String topology, @TempDir Path folder)
            throws IOException {
        Path sound = Files.writeString(folder.resolve("sound.csv"), "time_ms,delay_ms,loss\n0,1,0\n20,1,0\n");
        Path lossy = Files.writeString(folder.resolve("lossy.csv"), "time_ms,delay_ms,loss\n0,1,0\n20,1,1\n");
        SchemeResult expected = Played.of(scheme, "frames=6", "topology=" + topology, "links.trace=" + sound)
                .result();
        SchemeResult hit = Played.of(
                        scheme,
                        "frames=6",
                        "topology=" + topology,
                        "links.trace=" + lossy,
                        "faults=[{at: 25ms, crash: bs-1}]")
                .result();

        assertThat(hit.linkUse().backhaulBitsPerSecond())
                .isLessThan(expected.linkUse().backhaulBitsPerSecond());
        assertThat(hit.backhaulLoadBps()).isCloseTo(expected.linkUse().backhaulBitsPerSecond(), within(1e-6));
    }

    @Test
    void anOverloadedLinkStaysOverloadedThroughACrashAndOverDrops() {
        String[] settings = {"links.rate=120kbit/s", "faults=[{at: 5ms, for: 100ms, crash: controller}]"};
        SchemeResult result = Played.of("rzf", settings).result();
        result.add(Played.of("rzf", settings).result());
        BusiestLink link = BusiestLink.of(result).orElseThrow();
        assertThat(link.isOverloaded()).isTrue();
        assertThat(link.down().loadBps()).isCloseTo(142_000, within(500.0));
    }

    @Test
    void aMeshThatLosesEveryMessageIsCutOffThoughItNeverFallsBack() {
        SchemeResult result =
                Played.of("rzf", "frames=4", "topology=mesh", "links.loss=100%").result();
        assertThat(result.share(StationEvent.CUT_OFF)).isEqualTo(1);
        assertThat(result.share(StationEvent.PARTIAL)).isZero();
        assertThat(result.share(StationEvent.FALLBACK)).isZero();
    }

    @Test
    void aPartitionCutsOneStationOffAndLeavesTheOthersPartialDecisions() {
        Played played = Played.of("rzf", "frames=4", "topology=mesh", "faults=[{at: 15ms, partition: [bs-0]}]");
        assertThat(played.result().share(StationEvent.CUT_OFF)).isEqualTo(2 / 12.0);
        assertThat(played.result().share(StationEvent.PARTIAL)).isEqualTo(4 / 12.0);
        assertThat(played.summary()).containsKeys("cut_off", "partial");
    }

    @Test
    void aLoneCellOrASchemeWithoutDecisionsIsNotCutOff() {
        assertThat(Played.of("rzf", "frames=2", "network.cells=1").result().share(StationEvent.CUT_OFF))
                .isZero();
        assertThat(Played.of("uncoordinated", "frames=2").result().share(StationEvent.CUT_OFF))
                .isZero();
    }
}
