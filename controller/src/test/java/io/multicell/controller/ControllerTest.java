package io.multicell.controller;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import io.multicell.proto.message.OutboundMessage;
import io.multicell.proto.wire.Acknowledgement;
import io.multicell.proto.wire.BackhaulMessage;
import io.multicell.proto.wire.Report;
import io.multicell.proto.wire.Statistics;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.SchemeInput;
import io.multicell.schemes.builtin.BuiltInSchemes;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The controller's side of the protocol, line by line. {@link ControllerScript} gives the setting. */
class ControllerTest {
    @Test
    void aCleanFrame() {
        assertThat(comp().warmUp().report(-2, 0, 0).report(-2, 1, 0).until(50)).isEqualTo("""
                -12 gets statistics from bs-0
                    to bs-0: acknowledgement
                -12 gets statistics from bs-1
                    to bs-1: acknowledgement
                -2 gets report 0 from bs-0
                -2 gets report 0 from bs-1
                -2 solves
                    to bs-0: decision 0 for cells [0, 1]
                    to bs-1: decision 0 for cells [0, 1]
                """);
    }

    @Test
    void itSolvesAsSoonAsAllHaveReportedAndOnlyOnce() {
        assertThat(comp().warmUp()
                        .report(-4, 0, 0)
                        .report(-4, 1, 0)
                        .report(-3, 1, 0)
                        .until(50))
                .endsWith("""
                -4 solves
                    to bs-0: decision 0 for cells [0, 1]
                    to bs-1: decision 0 for cells [0, 1]
                -3 gets report 0 from bs-1
                """);
    }

    @Test
    void itWaitsForALateReportOnlyWhileAnAnswerCanStillArrive() {
        assertThat(comp().warmUp().report(-4, 0, 0).report(-1, 1, 0).until(50)).endsWith("""
                -4 gets report 0 from bs-0
                -2 solves
                    to bs-0: decision 0 for cells [0]
                -1 gets report 0 from bs-1, too late
                """);
    }

    @Test
    void afterARestartItAsksForStatisticsAndServesOnlyTheCellsThatSentThem() {
        ControllerScript script = comp();
        script.restart(1).receive(5, 0, script.statistics(3)).report(8, 0, 1).report(8, 1, 1);
        assertThat(script.receive(15, 1, script.statistics(13)).until(50)).isEqualTo("""
                1 restarts
                    to bs-0: hello
                    to bs-1: hello
                5 gets statistics from bs-0
                    to bs-0: acknowledgement
                8 gets report 1 from bs-0
                8 gets report 1 from bs-1
                8 solves
                    to bs-0: decision 1 for cells [0]
                11 wakes
                    to bs-1: hello
                15 gets statistics from bs-1
                    to bs-1: acknowledgement
                """);
    }

    @Test
    void standingCapsAreRepeatedUntilTheyAreAcknowledged() {
        ControllerScript script = new ControllerScript(BuiltInSchemes.STAT_CI)
                .warmUp()
                .receive(-8, 0, ControllerScript.acknowledgement(-12))
                .receive(-8, 1, ControllerScript.acknowledgement(-99))
                .receive(2, 1, ControllerScript.acknowledgement(-12));
        assertThat(script.until(50)).endsWith("""
                -12 solves
                    to bs-0: caps of -12 for cells [0, 1]
                    to bs-1: caps of -12 for cells [0, 1]
                -8 gets acknowledgement from bs-0
                -8 gets acknowledgement from bs-1
                -2 wakes
                    to bs-1: caps of -12 for cells [0, 1]
                2 gets acknowledgement from bs-1
                """);
    }

    @Test
    void aSchemeOnAPublicFormBacksOffByBeingCalledAgain() {
        Beamformer modest = new Beamformer() {
            @Override
            public String name() {
                return "modest";
            }

            @Override
            public double[][][] beams(SchemeInput p) {
                return p.sinr()[0] > 4 ? null : new double[2][2][4];
            }
        };
        assertThat(new ControllerScript(modest)
                        .warmUp()
                        .report(-2, 0, 0)
                        .report(-2, 1, 0)
                        .until(50))
                .endsWith("""
                -2 solves
                    to bs-0: decision 0 for cells [0, 1], 4 dB down
                    to bs-1: decision 0 for cells [0, 1], 4 dB down
                """);
    }

    static Stream<Object[]> malformed() {
        ControllerScript script = comp();
        Report report = script.report(1, 0).getReport();
        Statistics statistics = script.statistics(-4).getStatistics();
        ByteString ones = ByteString.fromHex("ff".repeat(64));
        return Stream.of(
                new Object[] {OutboundMessage.hello().message(), "a controller takes no HELLO"},
                new Object[] {BackhaulMessage.getDefaultInstance(), "a controller takes no BODY_NOT_SET"},
                new Object[] {script.statistics(-2), "the statistics come from the future"},
                new Object[] {of(statistics.toBuilder().clearPayload()), "the payload is too short"},
                new Object[] {of(statistics.toBuilder().setPayload(ones)), "a statistic is not finite"},
                new Object[] {
                    of(statistics.toBuilder().setPayload(ByteString.fromHex("bf800000".repeat(12)))),
                    "a variance or error level is negative"
                },
                new Object[] {script.report(1, -1), "no such report is due"},
                new Object[] {script.report(1, 1), "no such report is due"},
                new Object[] {of(report.toBuilder().clearSymbols()), "the payload is too short"},
                new Object[] {of(report.toBuilder().setCsi(report.getCsi().concat(ones))), "the payload is too long"},
                new Object[] {of(report.toBuilder().setCsi(ones)), "a channel gain is out of range"},
                new Object[] {
                    BackhaulMessage.newBuilder()
                            .setAcknowledgement(Acknowledgement.getDefaultInstance())
                            .build(),
                    "the payload is too short"
                });
    }

    @ParameterizedTest(name = "{index}: {1}")
    @MethodSource("malformed")
    void aMalformedMessageIsRefusedAndChangesNothing(BackhaulMessage message, String cause) {
        assertThat(comp().warmUp().report(-4, 0, 0).receive(-3, 1, message).until(50))
                .endsWith("""
                -4 gets report 0 from bs-0
                -3 refuses: %s
                -2 solves
                    to bs-0: decision 0 for cells [0]
                """.formatted(cause));
    }

    @Test
    void aSchemeWithoutReportsRefusesOne() {
        assertThat(new ControllerScript(BuiltInSchemes.STAT_CI).report(0, 0, 0).until(50))
                .isEqualTo("0 refuses: no such report is due\n");
    }

    @Test
    void aSchemeWithoutBackhaulNeitherSendsNorTakesAnything() {
        ControllerScript script = new ControllerScript(BuiltInSchemes.UNCOORDINATED);
        assertThat(script.restart(0).receive(1, 0, script.statistics(0)).until(50))
                .isEqualTo("""
                0 restarts
                1 refuses: this scheme uses no backhaul
                """);
    }

    private static ControllerScript comp() {
        return new ControllerScript(BuiltInSchemes.COMP);
    }

    private static BackhaulMessage of(Report.Builder report) {
        return BackhaulMessage.newBuilder().setReport(report).build();
    }

    private static BackhaulMessage of(Statistics.Builder statistics) {
        return BackhaulMessage.newBuilder().setStatistics(statistics).build();
    }
}
