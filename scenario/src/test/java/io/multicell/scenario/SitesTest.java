package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multicell.scenario.Scenario.Position;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SitesTest {
    private static final Sites PLAIN = new Sites(64, 1, false, 500);

    @Test
    void theFirstTwoRingsRunCounterClockwiseFromTheXAxis() {
        for (int cell = 1; cell <= 18; cell++) {
            double angle = Math.toRadians(cell <= 6 ? 60 * (cell - 1) : 30 * (cell - 7));
            double radius = cell <= 6 ? 500 : cell % 2 == 1 ? 1000 : 500 * Math.sqrt(3);
            assertThat(PLAIN.ofCell(cell).xM()).isCloseTo(radius * Math.cos(angle), within(1e-9));
            assertThat(PLAIN.ofCell(cell).yM()).isCloseTo(radius * Math.sin(angle), within(1e-9));
        }
    }

    @Test
    void eachSiteIsOneSiteDistanceFromTheNearestEarlierOne() {
        for (int cell = 1; cell < 64; cell++) {
            Position site = PLAIN.ofCell(cell);
            double nearest = IntStream.range(0, cell)
                    .mapToObj(other -> PLAIN.ofCell(other))
                    .mapToDouble(other -> Math.hypot(other.xM() - site.xM(), other.yM() - site.yM()))
                    .min()
                    .orElseThrow();
            assertThat(nearest).isCloseTo(500, within(1e-9));
        }
    }

    @Test
    void eachSectorFacesANeighbouringSite() {
        Sites sites = new Sites(21, 3, false, 500);
        for (int sector = 0; sector < 3; sector++) {
            assertThat(sites.path(sector, sites.ofSite(1 + 2 * sector)).bearingDeg())
                    .isCloseTo(0, within(1e-9));
            assertThat(sites.path(sector, sites.ofSite(2 + 2 * sector)).bearingDeg())
                    .isCloseTo(60, within(1e-9));
        }
        assertThat(sites.siteGroups()).hasSize(7).startsWith(List.of(0, 1, 2), List.of(3, 4, 5));
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 19})
    void underWrapAroundEverySiteHasTheSurroundingsOfTheCentre(int count) {
        Sites sites = new Sites(count, 1, true, 500);
        IntFunction<List<Long>> distances = from -> IntStream.range(0, count)
                .mapToObj(to -> Math.round(sites.path(to, sites.ofSite(from)).distanceM()))
                .sorted()
                .toList();
        for (int site = 1; site < count; site++) {
            assertThat(distances.apply(site)).isEqualTo(distances.apply(0));
        }
    }

    @ParameterizedTest
    @CsvSource({"3, false, 3", "21, false, 12", "57, false, 27", "21, true, 7", "57, true, 19"})
    void theSectorsOfACornerGroupShareThePointToTheLeftOfTheirBoresights(int cells, boolean wraps, int corners) {
        Sites sites = new Sites(cells, 3, wraps, 500);
        List<List<Integer>> groups = sites.cornerGroups();
        assertThat(groups).hasSize(corners);
        assertThat(groups.stream().map(group -> group.get(0)).toList()).isSorted();
        assertThat(groups.stream().flatMap(List::stream).sorted())
                .containsExactlyElementsOf(IntStream.range(0, cells).boxed().toList());
        double reach = 500 / Math.sqrt(3);
        for (List<Integer> group : groups) {
            Position site = sites.ofCell(group.get(0));
            double angle = Math.toRadians(sites.boresightDeg(group.get(0)) + 30);
            Position corner = new Position(site.xM() + reach * Math.cos(angle), site.yM() + reach * Math.sin(angle));
            for (int cell : group) {
                assertThat(sites.path(cell, corner).distanceM()).isCloseTo(reach, within(1e-9));
                assertThat(sites.path(cell, corner).bearingDeg()).isCloseTo(30, within(1e-9));
            }
        }
    }

    @Test
    void aUserAtAFixedPlaceAttachesToTheSectorThatFacesIt() {
        Scenario scenario = ScenarioReaderTest.with(
                "network={cells: 6, sectors: 3}", "channel.positions=[[0m, -90m], [100m, 0m], [420m, 30m]]");
        assertThat(scenario.network().serving()).containsExactly(2, 0, 4);
    }

    @Test
    void aLayoutThatCannotBeIsRefused() {
        assertThatThrownBy(() -> ScenarioReaderTest.with("network={cells: 7, sectors: 3}"))
                .hasMessageStartingWith("network.sectors: needs network.cells to be a multiple of 3");
        assertThatThrownBy(() -> ScenarioReaderTest.with("network.sectors=2"))
                .hasMessageStartingWith("network.sectors: ");
        assertThatThrownBy(() -> ScenarioReaderTest.with("network={cells: 9, sectors: 3, wrap_around: true}"))
                .hasMessageContaining("network.cells must be 21 or 57");
        assertThatThrownBy(() -> ScenarioReaderTest.with(ScenarioReaderTest.TRACE, "network.sectors=3"))
                .hasMessageContainingAll("network.sectors", "channel.file");
    }
}
