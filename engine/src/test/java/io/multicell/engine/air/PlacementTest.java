package io.multicell.engine.air;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multicell.engine.propagation.LargeScale;
import io.multicell.input.BadInput;
import io.multicell.random.Draws;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.Scenario.Position;
import io.multicell.scenario.ScenarioReader;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlacementTest {
    private static Scenario scenario(String... settings) {
        return ScenarioReader.read(
                null,
                Stream.concat(Stream.of("schemes=slnr"), Stream.of(settings)).toList());
    }

    private static Geometry draw(Scenario scenario, int drop) {
        return Placement.draw(scenario, (Scenario.ModelChannel) scenario.channel(), Draws.of(drop));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        simple | {cells: 21, sectors: 3, wrap_around: true}       | []
        simple | {cells: 7, wrap_around: true}                    | []
        uma    | {cells: 6, sectors: 3, serving: [5, 0, 5, 2, 5]} | []
        umi    | {users: [4, 0, 1]}                               | []
        uma    | {cells: 9, sectors: 3}                           | [[240m, 60m], [-50m, -80m]]
        """)
    void eachUserIsServedByItsStrongestCellAndClearOfEverySite(String model, String network, String positions) {
        Scenario scenario = scenario("channel.model=" + model, "network=" + network, "channel.positions=" + positions);
        double leastM = ((Scenario.ModelChannel) scenario.channel()).minDistanceM();
        for (int drop = 0; drop < 20; drop++) {
            Geometry geometry = draw(scenario, drop);
            for (int user = 0; user < scenario.network().users(); user++) {
                double own = geometry.link(scenario.network().serving().get(user), user)
                        .gainDb();
                for (int cell = 0; cell < scenario.network().cells(); cell++) {
                    assertThat(geometry.link(cell, user).gainDb()).isLessThanOrEqualTo(own);
                    assertThat(scenario.sites()
                                    .path(cell, geometry.ofUser(user))
                                    .distanceM())
                            .isGreaterThanOrEqualTo(leastM);
                }
            }
        }
    }

    @Test
    void underTheSimpleModelSectorsAddTheAzimuthTermAndTurnTheArray() {
        String place = "channel.positions=[[0m, 100m]]";
        double plainDb = draw(scenario("network.cells=1", place), 3).link(0, 0).gainDb();
        Geometry sectors = draw(scenario("network.sectors=3", place), 3);
        // The user is at 90°, −30° and −150° to the boresights.
        double[] lossDb = {23.006, 2.556, 30};
        double[] sinBearing = {1, -0.5, -0.5};
        for (int cell = 0; cell < 3; cell++) {
            assertThat(sectors.link(cell, 0).gainDb()).isCloseTo(plainDb - lossDb[cell], within(0.001));
            assertThat(sectors.link(cell, 0).sinBearing()).isCloseTo(sinBearing[cell], within(1e-12));
        }
    }

    @Test
    void underWrapAroundALinkComesFromTheNearestImage() {
        Geometry geometry = draw(
                scenario("network={cells: 7, wrap_around: true}", "channel={shadowing: 0dB, positions: [[700m, 0m]]}"),
                0);
        // Site 4 stands at (−500, 0), and an image of it 500 × (2 + ω) from there.
        double km = Math.hypot(750 - 700, 250 * Math.sqrt(3)) / 1000;
        assertThat(geometry.link(4, 0).gainDb()).isCloseTo(15 - 128.1 - 37.6 * Math.log10(km), within(1e-9));
    }

    @Test
    void usersFallUniformlyOverTheNetwork() {
        Scenario scenario = scenario("channel.model=uma", "network={cells: 21, sectors: 3, wrap_around: true}");
        double sumM = 0;
        for (int drop = 0; drop < 150; drop++) {
            Geometry geometry = draw(scenario, drop);
            for (int user = 0; user < 42; user++) {
                Position at = geometry.ofUser(user);
                sumM += Stream.of(0, 3, 6, 9, 12, 15, 18)
                        .map(geometry::ofCell)
                        .mapToDouble(site -> Math.hypot(site.xM() - at.xM(), site.yM() - at.yM()))
                        .min()
                        .orElseThrow();
            }
        }
        // The mean radius of a hexagon without its inner 35 m.
        assertThat(sumM / 150 / 42).isCloseTo(178.3, within(2.5));
    }

    @Test
    void aUserBehindItsSectorIsRefused() {
        Scenario scenario = scenario(
                "channel={model: uma, positions: [[100m, 0m]]}", "network={cells: 3, sectors: 3, serving: [1]}");
        assertThatThrownBy(() -> draw(scenario, 0))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith("channel.positions: user 0 is too far from bs-1, or from its boresight");
    }

    @Test
    void aCellThatIsNeverTheStrongestIsRefused() {
        Scenario scenario = scenario("network.sectors=3");
        LargeScale weak = new LargeScale(-120, 0, 0);
        LargeScale strong = new LargeScale(-90, 0, 0);
        Placement placement = new Placement(
                scenario,
                (Scenario.ModelChannel) scenario.channel(),
                (user, draws) -> List.of(strong, weak, weak).toArray(LargeScale[]::new));
        assertThatThrownBy(() -> placement.draw(Draws.of(0)))
                .isInstanceOf(BadInput.class)
                .hasMessageStartingWith("network.users: bs-1 cannot be given its users");
    }
}
