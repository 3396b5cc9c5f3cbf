package io.multicell.schemes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.multicell.precoding.Instance;
import io.multicell.precoding.Status;
import io.multicell.precoding.frame.Outcome;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.Scheme;
import io.multicell.scheme.SchemeInput;
import io.multicell.scheme.SymbolPrecoder;
import io.multicell.schemes.builtin.BuiltInSchemes;
import io.multicell.schemes.solver.BeamSolver;
import io.multicell.schemes.solver.SingleCall;
import io.multicell.schemes.solver.Solver;
import io.multicell.schemes.solver.SolverInput;
import io.multicell.schemes.solver.VectorSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a scheme on a public form is given, and what is made of its answer. */
class PublicFormsTest {
    private static final SolverInput FRAME = Frames.input(7, 2, 5, false, 0, 1);

    private record TestBeamformer(String name, boolean joint, Function<SchemeInput, double[][][]> answer)
            implements Beamformer {
        @Override
        public double[][][] beams(SchemeInput p) {
            return answer.apply(p);
        }
    }

    private record TestPrecoder(String name, Function<SchemeInput, double[][][]> answer) implements SymbolPrecoder {
        @Override
        public double[][][] precode(SchemeInput p) {
            return answer.apply(p);
        }
    }

    @Test
    void theInputIsTheFrame() {
        List<SchemeInput> calls = new ArrayList<>();
        Scheme scheme = new TestPrecoder("mine", p -> {
            calls.add(p);
            return new double[Frames.PERIODS][2][8];
        });
        ((VectorSolver) Solver.of(scheme)).vectors(Frames.input(7, 2, 5, true, 0, 1, 1));

        assertThat(calls).hasSize(1);
        SchemeInput p = calls.get(0);
        assertThat(p.h()[0][1]).isEqualTo(FRAME.instance().channel(0, 1));
        assertThat(p.mean()[0][1]).isEqualTo(FRAME.instance().mean(0, 1));
        assertThat(p.errorStd()[0]).containsExactly(new double[] {1e-3, 1e-4, 1e-4}, within(1e-15));
        assertThat(p.variance()[1]).containsExactly(new double[] {1e-4, 1e-2, 1e-2}, within(1e-15));
        assertThat(p.serving()).containsExactly(0, 1, 1);
        assertThat(p.sinr()).containsExactly(10, 10, 10);
        assertThat(List.of(p.noiseW(), p.maxPowerW())).containsExactly(Frames.NOISE_W, 5.0);
        assertThat(p.pskOrder()).isEqualTo(4);
        assertThat(p.symbols().length).isEqualTo(Frames.PERIODS);
        assertThat(p.symbols()[0][1]).containsExactly(new double[] {-Math.sqrt(0.5), Math.sqrt(0.5)}, within(1e-15));
        assertThat(p.rng().nextLong()).isEqualTo(new Random(7).nextLong());
    }

    @Test
    void everyDecibelIsTriedOnAFreshInputUntilThereIsAnAnswer() {
        List<Long> targetsDb = new ArrayList<>();
        Outcome<double[][][]> outcome = beams(true, p -> {
            assertThat(p.h()[0][0]).isEqualTo(FRAME.instance().channel(0, 0));
            Arrays.fill(p.h()[0][0], 0);
            targetsDb.add(Math.round(10 * Math.log10(p.sinr()[0])));
            return targetsDb.size() == 4 ? new double[2][2][8] : null;
        });
        assertThat(targetsDb).containsExactly(10L, 9L, 8L, 7L);
        assertThat(outcome.backOffDb()).isEqualTo(3);
    }

    @Test
    void thirtyDecibelsAreTheMost() {
        assertThat(beams(true, p -> p.sinr()[0] < 0.011 ? new double[2][2][8] : null)
                        .backOffDb())
                .isEqualTo(30);
        assertThat(beams(true, p -> p.sinr()[0] < 0.009 ? new double[2][2][8] : null)
                        .status())
                .isEqualTo(Status.INFEASIBLE);
    }

    @Test
    void aSchemeIsNotCalledWithoutUsers() {
        Scheme scheme = new TestBeamformer("mine", true, p -> {
            throw new AssertionError("called");
        });
        assertThat(((BeamSolver) Solver.of(scheme))
                        .beams(Frames.input(7, 2, 5, false))
                        .status())
                .isEqualTo(Status.OPTIMAL);
    }

    @Test
    void aSchemeMayReuseItsAnswer() {
        double[][][] reused = new double[2][2][8];
        Outcome<double[][][]> outcome = beams(true, p -> reused);
        reused[1][1][0] = 1;
        assertThat(outcome.value()[1][1]).containsOnly(0);
    }

    @Test
    void aBadAnswerIsAnErrorThatNamesTheScheme() {
        assertThatThrownBy(() -> beams(true, p -> new double[3][2][8]))
                .hasMessage("mine returned w of length 3, not 2");
        assertThatThrownBy(() -> beams(true, p -> new double[2][][]))
                .hasMessage("mine returned w[0] of length 0, not 2");
        assertThatThrownBy(() -> beams(true, p -> new double[2][2][4]))
                .hasMessage("mine returned w[0][0] of length 4, not 8");
        double[][][] w = new double[2][2][8];
        w[1][0][3] = Double.NaN;
        assertThatThrownBy(() -> beams(true, p -> w))
                .hasMessage("mine returned w[1][0] with a power that is not finite");
        w[1][0][3] = 1;
        assertThatThrownBy(() -> beams(false, p -> w))
                .hasMessage("mine is not joint, but w[1][0] is outside the serving cell and not zero");
    }

    @Test
    void aSingleCallTakesAPskOfAnyOrder() {
        SymbolPrecoder repeating = new SymbolPrecoder() {
            @Override
            public String name() {
                return "repeating";
            }

            @Override
            public double[][][] precode(SchemeInput p) {
                return p.symbols();
            }
        };
        for (int order : new int[] {3, 1024}) {
            Instance instance = Instance.builder()
                    .channels(new double[][][] {{{1, 0}}})
                    .statistics(new double[][][] {{{1, 0}}}, new double[1][1])
                    .serving(new int[1])
                    .sinrDb(new double[1])
                    .pskOrder(order)
                    .noiseW(1)
                    .maxPowerW(1)
                    .build();
            double[] point = {StrictMath.cos(5 * Math.PI / order), StrictMath.sin(5 * Math.PI / order)};
            assertThat(SingleCall.of(repeating, instance, new int[] {2})).isDeepEqualTo(new double[][][] {{point}});
        }
    }

    @Test
    void aRegistryListsAddedSchemesLastAndLeavesTheBuiltInOneAlone() {
        Scheme mine = new TestPrecoder("a_1", p -> null);
        SchemeRegistry registry = SchemeRegistry.BUILT_IN.with(mine);
        assertThat(registry.names())
                .containsExactly(
                        "full-ci-prob",
                        "full-ci-det",
                        "partial-ci-prob",
                        "partial-ci-det",
                        "stat-ci",
                        "comp",
                        "cbf-prob",
                        "cbf-det",
                        "uncoordinated",
                        "comp-robust",
                        "rzf",
                        "slnr",
                        "cbf-pricing",
                        "wmmse",
                        "wmmse-team",
                        "wmmse-cbf",
                        "wmmse-local",
                        "wmmse-pricing",
                        "full-ci-qam",
                        "a_1");
        assertThat(registry.get("a_1")).isSameAs(mine);
        assertThat(Stream.of(mine, BuiltInSchemes.COMP, BuiltInSchemes.STAT_CI).sorted(registry.order()))
                .map(Scheme::name)
                .containsExactly("stat-ci", "comp", "a_1");
        assertThatThrownBy(() -> SchemeRegistry.BUILT_IN.get("a_1")).hasMessage("unknown scheme a_1");
    }

    @ParameterizedTest
    @CsvSource({
        "comp, is taken",
        "Stat_CI, is taken",
        "all, is taken",
        "'', must be a letter",
        "'a,b', must be a letter"
    })
    void aRegistryRefusesANameThatUsersCouldNotTellApartOrType(String name, String cause) {
        assertThatThrownBy(() -> SchemeRegistry.BUILT_IN.with(new TestPrecoder(name, p -> null)))
                .hasMessageStartingWith("the scheme name '" + name + "' " + cause);
    }

    @Test
    void aRegistryRefusesASchemeWithoutAForm() {
        assertThatThrownBy(() -> SchemeRegistry.BUILT_IN.with(() -> "mine"))
                .hasMessage("the scheme mine must be one of Beamformer, SymbolPrecoder and AgentScheme");
    }

    private static Outcome<double[][][]> beams(boolean joint, Function<SchemeInput, double[][][]> answer) {
        return ((BeamSolver) Solver.of(new TestBeamformer("mine", joint, answer))).beams(FRAME);
    }
}
