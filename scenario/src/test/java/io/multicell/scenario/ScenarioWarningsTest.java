package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.scenario.warnings.ScenarioWarnings;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScenarioWarningsTest {
    private static final String SLOW_SITE = "links.overrides=[{link: bs-6<>controller, delay: 4ms}]";

    private static List<String> notes(String... settings) {
        // Users who stand still get no note about the frozen channel.
        return ScenarioWarnings.of(ScenarioReader.read(
                null,
                Stream.concat(Stream.of("channel.speed=0km/h"), Stream.of(settings))
                        .toList()));
    }

    private static List<String> ofSevenCells(String setting, String overrides) {
        return notes("schemes=rzf,slnr,stat-ci", "network.cells=7", "links.delay=0.25ms", setting, overrides);
    }

    @Test
    void aLeadThatLeavesOutTheStandbyIsOfferedWithItsCost() {
        assertThat(ofSevenCells("controller.standby=warm", "links.overrides=[{link: standby, delay: 4ms}]"))
                .singleElement()
                .asString()
                .endsWith("lead: 0.5ms would leave them out, but the standby could then not answer there in time");
    }

    @Test
    void aSlowLinkIsNamedWithTheLeadThatLeavesItOut() {
        assertThat(ofSevenCells("lead=auto", SLOW_SITE))
                .containsExactly("rzf: the slow link bs-6<>controller sets lead: auto, so every cell's CSI is 8ms old;"
                        + " lead: 0.5ms would leave it out");
        assertThat(ofSevenCells("controller.compute_time=1ms", SLOW_SITE))
                .singleElement()
                .asString()
                .contains("9ms old; lead: 1.5ms");
        assertThat(ofSevenCells("topology=mesh", "links.overrides=[{link: bs-6, delay: 4ms}]"))
                .singleElement()
                .asString()
                .contains("bs-0<>bs-6", "and 3 more", "4ms old; lead: 0.25ms");
        assertThat(ofSevenCells("lead=auto", "links.overrides=[{link: bs-2, rate: 1Mbit/s}]"))
                .singleElement()
                .asString()
                .contains("bs-2<>controller", "lead: 0.5ms");
    }

    @Test
    void aSlowLinkIsNamedForAgentsWithExchanges() {
        String[] agents = {
            "schemes=cbf-pricing", "network.cells=7", "links.delay=0.25ms", "options.cbf-pricing.exchanges=2"
        };

        assertThat(notes(with(agents, SLOW_SITE)))
                .containsExactly(
                        "cbf-pricing: the slow link bs-6<>controller sets lead: auto, so every cell's CSI is 8.5ms old;"
                                + " lead: 1ms would leave it out");
        assertThat(notes(with(agents, "topology=mesh", "links.overrides=[{link: bs-6, delay: 4ms}]")))
                .singleElement()
                .asString()
                .contains("8ms old; lead: 0.5ms");
        // The link is over twice as slow as the rest, but a message's whole way is not.
        assertThat(notes(with(agents, "links.delay=2ms", "links.overrides=[{link: bs-6, delay: 5ms}]")))
                .isEmpty();
    }

    @Test
    void aFaultThatMeetsTheLaterExchangesIsNotCalledTooLate() {
        String[] agents = {"schemes=cbf-pricing", "frames=3", "lead=40ms", "faults=[{at: 0ms, link: bs-1, loss: 50%}]"};

        assertThat(notes(with(agents, "options.cbf-pricing.exchanges=1")))
                .singleElement()
                .asString()
                .contains("the lead outlasts the drop");
        assertThat(notes(with(agents, "options.cbf-pricing.exchanges=8"))).isEmpty();
    }

    private static String[] with(String[] settings, String... more) {
        return Stream.concat(Stream.of(settings), Stream.of(more)).toArray(String[]::new);
    }

    @Test
    void aChosenLeadOrLinksThatAreAlikeGetNoNote() {
        assertThat(ofSevenCells("lead=1ms", SLOW_SITE)).isEmpty();
        assertThat(ofSevenCells("links.delay=3ms", SLOW_SITE)).isEmpty();
        assertThat(ofSevenCells("links.delay=4ms", "links.overrides=[{link: bs-6, delay: 0ms}]"))
                .isEmpty();
    }

    @Test
    void aWideBandwidthOnOneSubcarrierSaysHowToPlayTheCarrier() {
        assertThat(notes("radio.bandwidth=98MHz"))
                .singleElement()
                .asString()
                .contains("98MHz", "ofdm.subcarriers: 3266");
        assertThat(notes("radio.bandwidth=400MHz")).singleElement().asString().contains("wider ofdm.spacing");
        assertThat(notes("radio.bandwidth=30kHz")).isEmpty();
        assertThat(notes("radio.bandwidth=98MHz", "ofdm.subcarriers=24"))
                .noneMatch(line -> line.contains("radio.bandwidth"));
        assertThat(notes()).isEmpty();
    }

    @Test
    void aChangedCarrierAsksForItsPathLoss() {
        assertThat(notes("radio.carrier=20GHz")).singleElement().asString().contains("channel.path_loss", "148.1dB");
        assertThat(notes("radio.carrier=20GHz", "channel.path_loss=150dB")).isEmpty();
    }
}
