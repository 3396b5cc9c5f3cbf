package io.multicell.engine.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.random.Draws;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.ScenarioReader;
import java.util.ArrayList;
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

    /** The rows are the means of 20 companies' results in 3GPP's large-scale calibration (R1-165974), at 6 GHz. */
    @ParameterizedTest
    @CsvSource({"uma, 49, -120.34, 5.84, 0.14, 8.57, 23.37", "umi, 44, -112.30, 5.51, -0.48, 7.32, 22.08"})
    void usersMeetTheFiguresOf3gpp(
            String model, int powerDbm, double coupling, double geometry, double lowSir, double sir, double highSir) {
        Scenario scenario = ScenarioReader.read(
                null,
                List.of(
                        "schemes=slnr",
                        "network={cells: 57, sectors: 3, wrap_around: true, antennas: 1, users: 17}",
                        "radio.carrier=6GHz",
                        "channel.model=" + model));
        // 20 MHz with a noise figure of 9 dB, over the power.
        double noise = Math.pow(10, (-174 + 73.01 + 9 - powerDbm) / 10);
        List<Double> couplings = new ArrayList<>();
        List<Double> geometries = new ArrayList<>();
        List<Double> sirs = new ArrayList<>();
        for (int drop = 0; drop < 52; drop++) {
            Geometry drawn = Placement.draw(scenario, (Scenario.ModelChannel) scenario.channel(), Draws.of(drop));
            for (int user = 0; user < scenario.network().users(); user++) {
                double own = 0;
                double others = 0;
                for (int cell = 0; cell < 57; cell++) {
                    double gain = Math.pow(10, drawn.link(cell, user).gainDb() / 10);
                    own += cell == user / 17 ? gain : 0;
                    others += cell == user / 17 ? 0 : gain;
                }
                couplings.add(own);
                geometries.add(own / (others + noise));
                sirs.add(own / others);
            }
        }
        assertThat(percentileDb(couplings, 50)).isCloseTo(coupling, within(1.5));
        assertThat(percentileDb(geometries, 50)).isCloseTo(geometry, within(0.6));
        assertThat(percentileDb(sirs, 10)).isCloseTo(lowSir, within(0.4));
        assertThat(percentileDb(sirs, 50)).isCloseTo(sir, within(0.4));
        assertThat(percentileDb(sirs, 90)).isCloseTo(highSir, within(0.4));
    }

    private static double percentileDb(List<Double> ratios, int percent) {
        return 10 * Math.log10(ratios.stream().sorted().toList().get(ratios.size() * percent / 100));
    }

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
        for (Geometry.Link[] links : linksAt100Metres("channel.indoor=0%")) {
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
    private static List<Geometry.Link[]> linksAt100Metres(String setting) {
        Scenario scenario = ScenarioReader.read(
                null, List.of("network.sectors=3", "channel.model=uma", "radio.carrier=3.5GHz", setting));
        Propagation propagation = new UrbanPropagation(scenario.sites(), scenario);
        return IntStream.range(0, DRAWS)
                .mapToObj(draw -> propagation.links(new Position(100, 0), Draws.of(draw)))
                .toList();
    }
}
