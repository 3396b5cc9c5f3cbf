package io.multicell.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.multicell.input.BadInput;
import io.multicell.random.Draws;
import io.multicell.scenario.Scenario.TraceChannel;
import io.multicell.scenario.warnings.ScenarioWarnings;
import io.multicell.traces.channel.NpyWriter;
import io.multicell.traces.channel.Trace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The files in cases/ have made-up numbers, in the shapes that public data sets have. */
class TraceShapeTest {
    private static final String CASES = "../traces/src/test/resources/cases/";
    private static final String GRID = "grid.mat channel.axes=[bs,user,0,antenna,1] ";
    private static final String PARTS =
            "two-parts.mat channel.variable=[H_real,H_imag] channel.axes=[re_im,frame,user,bs*antenna] ";

    @TempDir
    Path folder;

    /** @param settings the file's name, then the others, parted by spaces */
    private static Scenario read(String settings) {
        String first = settings.startsWith("[") || settings.startsWith("/") ? "channel.file=" : "channel.file=" + CASES;
        return ScenarioReader.read(null, List.of((first + settings.strip()).split(" +")));
    }

    private static Trace trace(String settings) {
        return ((TraceChannel) read(settings).channel()).trace();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            common     | cell-by-link.mat channel.axes=[bs,user,antenna,frame]
            grid       | grid.mat channel.variable=set.user.channel channel.axes=[bs,user,0,antenna,1] channel.users=[17,19,26,21,8,4]
            common     | two-parts.mat channel.variable=[H_real,H_imag] channel.axes=[re_im,frame,user,bs*antenna] network.cells=3
            common     | two-parts.mat channel.variable=[H_real,H_imag] channel.axes=[re_im,frame,user,bs*antenna] network.antennas=4
            common     | by-user/ue*.npy channel.axes=[user,frame,bs,antenna]
            common     | by*/u*e*.npy channel.axes=[user,frame,bs,antenna]
            common     | string-first.mat
            common     | appended.h5
            common     | roomy.h5
            ragged     | ragged.mat channel.variable=runs{2} channel.axes=[antenna,user]
            common     | uplink.npy channel.axes=sionna-uplink
            placements | placements.npy channel.axes=[drop,bs,user,antenna]
            """)
    void theSavedTraceIsTheExpectedArray(String expected, String settings) throws IOException {
        ScenarioWriter.save(read(settings), folder);
        assertThat(folder.resolve(ScenarioWriter.TRACE_FILE))
                .hasSameBinaryContentAs(Path.of(CASES, "expected", expected + ".npy"));
    }

    @Test
    void sitesAndUsersAreKeptInTheOrderGivenAfterTheSplit() {
        Trace all = trace("roomy.h5");
        for (String split : List.of("network.cells=3", "network.antennas=4", "network.antennas=4 network.cells=2")) {
            Trace part = trace(PARTS + split + " channel.sites=[2,0] channel.users=5,0,3");
            assertThat(part).hasToString("[frame 4, bs 2, user 3, antenna 4]");
            assertThat(part.channel(3, 0, 2)).isEqualTo(all.channel(3, 2, 3));
            assertThat(part.channel(1, 1, 0)).isEqualTo(all.channel(1, 0, 5));
        }
    }

    @Test
    void anyNameWhoseLengthIsGivenSplitsAnAxis() {
        Trace all = trace("roomy.h5");
        Trace drops = trace("roomy.h5 channel.axes=[drop*frame,bs,user,antenna] drops=2");
        assertThat(drops.placement(1).channel(0, 1, 2)).isEqualTo(all.channel(2, 1, 2));
        Trace users = trace("roomy.h5 channel.axes=[frame,bs,user*antenna,0] network.users=1 network.serving=[0,1,2]");
        assertThat(users).hasToString("[frame 4, bs 3, user 3, antenna 2]");
        assertThat(users.channel(1, 2, 1)).endsWith(Arrays.copyOf(all.channel(1, 2, 3), 2));
        assertThat(trace("roomy.h5 channel.axes=[frame,bs,user,1*antenna] network.antennas=2")
                        .channel(0, 0, 0))
                .isEqualTo(Arrays.copyOfRange(all.channel(0, 0, 0), 4, 8));
    }

    @Test
    void aListKeepsItsOrderAndCsvFilesStackToo() {
        Trace two = trace(
                "[" + CASES + "by-user/ue9.npy," + CASES + "by-user/ue7.npy] channel.axes=[user,frame,bs,antenna]");
        assertThat(two).isEqualTo(trace("roomy.h5 channel.users=[2,0]"));
        String csv = "../traces/src/test/resources/traces/plain.csv";
        assertThat(trace("[" + csv + "," + csv + "] channel.axes=[drop]").placement(1))
                .isEqualTo(trace("../traces/plain.npy"));
    }

    @Test
    void randomUsersAreThoseThatTheirSiteServesBest() {
        Scenario scenario = read(GRID + "channel.users=random network.users=[1,3,2] drops=200");
        Trace trace = ((TraceChannel) scenario.channel()).trace();
        assertThat(scenario.placements()).isEqualTo(200);
        assertThat(scenario.network().serving()).containsExactly(0, 1, 1, 1, 2, 2);

        Set<Trace> placements = new HashSet<>();
        Map<Double, Integer> timesDrawn = new HashMap<>();
        for (int drop = 0; drop < trace.drops(); drop++) {
            Trace placement = trace.placement(drop);
            placements.add(placement);
            assertThat(placement.strongestCells()).isEqualTo(scenario.network().serving());
            IntStream.of(1, 2, 3).forEach(user -> timesDrawn.merge(placement.channel(0, 1, user)[0], 1, Integer::sum));
        }
        assertThat(placements).hasSize(200);
        // Each of bs-1's ten places is drawn 60 times on average, with a standard deviation of 6.5.
        assertThat(timesDrawn.values()).hasSize(10).allMatch(times -> times > 35 && times < 85);
    }

    @Test
    void aDropDependsOnTheSeedAndNotOnHowManyFollow() {
        Trace five = trace(GRID + "channel.users=random");
        assertThat(five.drops()).isEqualTo(5);
        assertThat(trace(GRID + "channel.users=random drops=9").placement(4)).isEqualTo(five.placement(4));
        assertThat(trace(GRID + "channel.users=random seed=2")).isNotEqualTo(five);
    }

    @Test
    void onlyDistinctPlacementsCount() {
        assertThat(read("roomy.h5 channel.users=random drops=50").placements()).isEqualTo(1);
        assertThat(read("roomy.h5 channel.users=random network.users=1 drops=50")
                        .placements())
                .isEqualTo(8);
        assertThat(
                        read("placements.npy channel.axes=[drop,bs,user,antenna] channel.sites=[1] channel.users=random network.users=6 drops=50")
                                .placements())
                .isEqualTo(12);
    }

    @Test
    void aNoteGivesTheShareOfRandomUsersThatBelongToSitesLeftOut() {
        // Each of the three sites is the strongest for two of the six users.
        assertThat(ScenarioWarnings.of(read("roomy.h5 channel.sites=[1] channel.users=random network.users=6")))
                .anyMatch(
                        line -> line.contains("67% of the random users belong to sites that channel.sites leaves out"));
        for (String sound :
                List.of("channel.users=random", "channel.sites=[2,1,0] channel.users=random", "channel.sites=[1]")) {
            assertThat(ScenarioWarnings.of(read("roomy.h5 " + sound))).noneMatch(line -> line.contains("random users"));
        }
    }

    @Test
    void randomUsersReplayFromTheSavedScenario() throws IOException {
        Scenario scenario = read(GRID + "channel.users=random channel.sites=[2,0] drops=7");
        ScenarioWriter.save(scenario, folder);
        Scenario replay =
                ScenarioReader.read(folder.resolve(ScenarioWriter.SCENARIO_FILE).toString(), List.of());
        assertThat(replay.withChannel(scenario.channel())).isEqualTo(scenario);
        assertThat(((TraceChannel) replay.channel()).trace()).isEqualTo(((TraceChannel) scenario.channel()).trace());
    }

    @Test
    void limitsApplyAfterUsersAreChosen() throws IOException {
        Path file = folder.resolve("grid.npy");
        NpyWriter.write(new Trace(1, 2, 3000, 16, Draws.of(1).complexNormals(2 * 3000 * 16)), file);
        assertThatThrownBy(() -> read(file.toString()))
                .hasMessageContaining("3000 users")
                .hasMessageContaining("channel.users");
        assertThat(trace(file + " channel.users=random")).hasToString("[drop 5, frame 1, bs 2, user 4, antenna 16]");
        assertThat(trace(file + " channel.users=[2999]").channel(0, 1, 0))
                .isEqualTo(Arrays.copyOfRange(Draws.of(1).complexNormals(96_000), 191_968, 192_000));
    }

    @Test
    void theAdviceOnABlockedUserCanBeFollowed() {
        assertThatThrownBy(() -> read(GRID))
                .hasMessageContaining("as 9 others have")
                .satisfies(refusal -> assertThat(
                                trace(GRID + refusal.getMessage().replaceFirst(".*'(channel.users=.*)'.*", "$1"))
                                        .users())
                        .isEqualTo(30));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            roomy.h5 channel.users=[6]                      | channel.users has 6, but the trace has 6 users
            roomy.h5 channel.sites=[1,1]                    | channel.sites: has 1 twice
            roomy.h5 channel.sites=random                   | needs a list of indices from 0
            roomy.h5 channel.users=[]                       | needs at least one entry
            roomy.h5 channel.users=random network.users=3   | bs-0 is the best site for 2 users, too few to draw 3
            roomy.h5 channel.users=random network.users=1,1 | has 2 entries, but the trace has 3 sites
            roomy.h5 channel.users=random network.serving=0 | cannot be set for random users
            roomy.h5 channel.axes=[frame,bs,user,tone]      | a number that takes that index
            roomy.h5 channel.axes=[frame,0,bs*antenna,user] | set network.cells or network.antennas
            roomy.h5 channel.axes=[frame,0,bs*antenna,user] network.cells=4 | length 6, which cannot hold the 4
            roomy.h5 channel.sites=[0] network.users=[1,1]  | but there is 1 cell
            two-parts.mat                                   | name both parts, as in channel.variable: [H_real, H_imag]
            by-user/bs*.npy                                 | no file matches
            by-user/ue*.npy channel.axes=[frame,bs,antenna] | [6, 4, 3, 4] (first those of the files)
            *.npy                                           | only arrays of one shape can be stacked
            ragged.mat                                      | pick one, as in channel.variable: runs{1}
            """)
    void whatCannotBeDoneIsRefused(String settings, String cause) {
        assertThatThrownBy(() -> read(settings)).isInstanceOf(BadInput.class).hasMessageContaining(cause);
    }
}
