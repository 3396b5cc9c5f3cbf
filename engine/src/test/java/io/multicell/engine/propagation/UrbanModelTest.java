package io.multicell.engine.propagation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.random.Draws;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.ScenarioReader;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrbanModelTest {
    private static final int DRAWS = 20_000;

    /** At 3.5 GHz the breakpoints are 560 m and 210 m for a user in the street. */
    @ParameterizedTest
    @CsvSource({
        "MACRO, true, 100, 1.5, 1, 83.138",
        "MACRO, true, 1000, 1.5, 1, 109.412",
        "MACRO, false, 300, 10.5, 1, 115.847",
        "MICRO, true, 100, 1.5, 1, 85.314",
        "MICRO, true, 1000, 1.5, 1, 119.153",
        "MICRO, false, 300, 10.5, 1, 118.731",
        "MACRO, true, 1000, 22.5, 21, 114.832",
        "MACRO, false, 35, 22.5, 1, 72.875"
    })
    void pathLossFollowsTheTable(
            UrbanPathLoss law, boolean lineOfSight, double distance, double height, double environment, double db) {
        assertThat(law.lossDb(lineOfSight, distance, height, environment, 3.5)).isCloseTo(db, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({
        "MACRO, -3, 1.5, 1.00000",
        "MACRO, 100, 10.5, 0.34767",
        "MACRO, 300, 22.5, 0.35578",
        "MICRO, 100, 22.5, 0.23098"
    })
    void theChanceOfALineOfSightFollowsTheTable(UrbanPathLoss law, double outdoors, double height, double chance) {
        assertThat(law.lineOfSightChance(outdoors, height)).isCloseTo(chance, within(1e-5));
    }

    @Test
    void aHighUsersEnvironmentIsUniformFrom12MetresToItsOwnFloor() {
        UniformRandomProvider random = Draws.of(1).stream();
        Map<Double, Double> shares = new TreeMap<>();
        for (int draw = 0; draw < DRAWS; draw++) {
            shares.merge(UrbanPathLoss.MACRO.environmentHeight(300, 22.5, random), 1.0 / DRAWS, Double::sum);
        }
        // C(300 m, 22.5 m) is 4.229.
        assertThat(shares).containsOnlyKeys(1.0, 12.0, 15.0, 18.0, 21.0);
        shares.forEach(
                (height, share) -> assertThat(share).isCloseTo((height == 1 ? 1 : 4.229 / 4) / 5.229, within(0.01)));
    }

    @Test
    void theColumnIsTheSumOfItsTenElements() {
        double sinTilt = Math.sin(Math.toRadians(12));
        for (int degrees = -80; degrees <= 80; degrees += 4) {
            double sin = Math.sin(Math.toRadians(degrees));
            double re = 0;
            double im = 0;
            for (int element = 0; element < 10; element++) {
                re += Math.cos(Math.PI * element * (sin - sinTilt)) / Math.sqrt(10);
                im += Math.sin(Math.PI * element * (sin - sinTilt)) / Math.sqrt(10);
            }
            assertThat(AntennaPattern.columnDb(sin, sinTilt))
                    .isCloseTo(10 * Math.log10(re * re + im * im), within(1e-9));
        }
    }

    @Test
    void outdoorsALineOfSightBringsTheRiceFactorAndLessShadowing() {
        DoubleSummaryStatistics[] gains = {new DoubleSummaryStatistics(), new DoubleSummaryStatistics()};
        double[] squares = new double[2];
        for (LargeScale[] links : linksAt100Metres("channel.indoor=0%")) {
            int clear = links[0].riceFactor() > 0 ? 1 : 0;
            assertThat(links[0].riceFactor()).isCloseTo(clear * 7.943, within(0.001));
            gains[clear].accept(links[0].gainDb());
            squares[clear] += links[0].gainDb() * links[0].gainDb();
        }
        assertThat((double) gains[1].getCount() / DRAWS).isCloseTo(0.3477, within(0.01));
        for (int clear = 0; clear < 2; clear++) {
            double mean = gains[clear].getAverage();
            // The antenna's gain, less the path loss.
            assertThat(mean).isCloseTo(17.35 - (clear == 1 ? 83.14 : 103.04), within(0.2));
            assertThat(Math.sqrt(squares[clear] / gains[clear].getCount() - mean * mean))
                    .isCloseTo(clear == 1 ? 4 : 6, within(0.15));
        }
    }

    @Test
    void indoorsEveryLinkIsRayleighAndASitesSectorsDifferOnlyByTheirPattern() {
        assertThat(linksAt100Metres("channel.indoor=100%")).allSatisfy(links -> {
            assertThat(links[0].riceFactor()).isZero();
            // The other sectors are 30 dB down in all, of which the elevation takes up to half a decibel.
            assertThat(links[0].gainDb() - links[1].gainDb()).isBetween(29.5, 30.0);
        });
    }

    /** On the boresight of the first sector of one site. */
    private static List<LargeScale[]> linksAt100Metres(String setting) {
        Scenario scenario = ScenarioReader.read(
                null, List.of("network.sectors=3", "channel.model=uma", "radio.carrier=3.5GHz", setting));
        Propagation propagation = new UrbanPropagation(scenario, UrbanPathLoss.MACRO);
        return IntStream.range(0, DRAWS)
                .mapToObj(draw -> propagation.links(new Position(100, 0), Draws.of(draw)))
                .toList();
    }
}
