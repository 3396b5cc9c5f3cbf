package io.multicell.engine.run;

import static io.multicell.proto.wire.Kind.KIND_CONTROL;
import static io.multicell.proto.wire.Kind.KIND_CSI;
import static io.multicell.proto.wire.Kind.KIND_DECISION;
import static io.multicell.proto.wire.Kind.KIND_STATISTICS;
import static io.multicell.proto.wire.Kind.KIND_SYMBOLS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PayloadBitsTest {
    @ParameterizedTest
    @CsvSource({
        "full-ci-prob, 4848, 2424, 21840",
        "full-ci-det, 4848, 2424, 21840",
        "comp, 4848, 2424, 3552",
        "comp-robust, 4848, 2424, 3552",
        "rzf, 4848, 2424, 3552",
        "slnr, 0, 0, 0",
        "partial-ci-prob, 3168, 1584, 288",
        "partial-ci-det, 3168, 1584, 288",
        "cbf-prob, 3168, 1584, 624",
        "cbf-det, 3168, 1584, 624",
        "stat-ci, 0, 0, 0",
        "uncoordinated, 0, 0, 0"
    })
    void theDefaultScenarioCostsWhatTheManualSays(String scheme, long mesh, long up, long down) {
        Played inStar = Played.of(scheme, "frames=2");
        assertThat(List.of(reported(inStar), inStar.bits(KIND_DECISION))).containsExactly(2 * up, 2 * down);
        Played inMesh = Played.of(scheme, "frames=2", "topology=mesh");
        assertThat(List.of(reported(inMesh), inMesh.bits(KIND_DECISION))).containsExactly(2 * mesh, 0L);
        assertThat(inMesh.result().paperBitsPerFrame()).isEqualTo(mesh);
    }

    static List<Arguments> sizes() {
        List<Arguments> sizes = new ArrayList<>();
        for (int cells = 2; cells <= 5; cells++) {
            for (int users = 1; users <= 3; users++) {
                for (int symbolBits = 1; symbolBits <= 4; symbolBits++) {
                    sizes.add(Arguments.of(cells, users, symbolBits, "scalar", 88));
                    sizes.add(Arguments.of(cells, users, symbolBits, "codebook", 10));
                }
            }
        }
        return sizes;
    }

    @ParameterizedTest
    @MethodSource("sizes")
    @Tag("slow")
    void aMeshCarriesExactlyThePapersFormulas(long n, long k, int symbolBits, String codec, long csiBits) {
        // No solve fits in the lead, so this measures the reports alone, and quickly.
        String[] settings = {
            "frames=1",
            "topology=mesh",
            "network.cells=" + n,
            "network.users=" + k,
            "radio.psk=" + (1 << symbolBits),
            "csi.codec=" + codec,
            "lead=0ms",
            "controller.compute_time=1ms",
            "fallback=silent"
        };
        for (String scheme : List.of("full-ci-prob", "comp")) {
            assertMeshBits(Played.of(scheme, settings), n * (n - 1) * k * (n * csiBits + 70L * symbolBits));
        }
        for (String scheme : List.of("partial-ci-det", "cbf-prob")) {
            assertMeshBits(Played.of(scheme, settings), n * n * (n - 1) * k * csiBits);
        }
        // stat-ci plans in its warm-up, which is slow, and its formula has no symbols in it.
        if (symbolBits == 1) {
            assertMeshBits(Played.of("stat-ci", settings), 0);
        }
    }

    @Test
    void unequalCellsAndExactCsiFollowTheFormulaToo() {
        assertMeshBits(
                Played.of("comp", "frames=1", "topology=mesh", "network.users=[3,1,0]", "csi.codec=exact"),
                2 * 4 * (3 * 512 + 140));
    }

    @ParameterizedTest
    @CsvSource({"partial-ci-prob", "stat-ci"})
    void jointCellSchemesPayWhatFullCiPays(String scheme) {
        Played joint = Played.of(scheme, "frames=1", "cell_schemes=joint");
        assertThat(List.of(reported(joint), joint.bits(KIND_DECISION))).containsExactly(2424L, 21840L);
    }

    @Test
    void statisticsGoOutOnceAPeriodAndAreAcknowledged() {
        // Rounds at 0, 50 and 100 ms; 3 cells, 6 links each, 10 floats a link.
        Played full = Played.of("full-ci-prob", "frames=11", "statistics.period=50ms");
        assertThat(full.bits(KIND_STATISTICS)).isEqualTo(3 * 3 * 6 * 10 * 32);
        assertThat(full.bits(KIND_CONTROL)).isEqualTo(3 * 3 * 64);
        Played stat = Played.of("stat-ci", "frames=11", "statistics.period=50ms");
        assertThat(stat.bits(KIND_STATISTICS)).isEqualTo(3 * (3 * 6 * 10 * 32 + 288));
        assertThat(stat.bits(KIND_CONTROL)).isEqualTo(3 * 6 * 64);
        assertThat(Played.of("uncoordinated", "frames=2").result().traffic().messageBytes())
                .isZero();
    }

    private static void assertMeshBits(Played played, long formula) {
        assertThat(reported(played))
                .isEqualTo(formula)
                .isEqualTo(played.result().paperBitsPerFrame());
    }

    private static long reported(Played played) {
        return played.bits(KIND_CSI) + played.bits(KIND_SYMBOLS);
    }
}
