package io.multicell.engine.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.multicell.random.Draws;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.ScenarioReader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalibrationTest {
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
}
