package io.multicell.precoding.problem.backoff;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.precoding.Solution.Recovery;
import io.multicell.precoding.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BackOffTest {
    private final List<Integer> tried = new ArrayList<>();

    @Test
    void everyGuessLeadsToTheFewestDbInAFewSolves() {
        for (int needed = 0; needed <= 30; needed++) {
            for (int guess = 0; guess <= 30; guess++) {
                int least = needed;
                SolverResult<Integer> answer = search(guess, db -> db >= least ? SolverResult.of(db) : infeasible());
                assertThat(answer).isEqualTo(SolverResult.of(needed, needed));
                assertThat(tried).doesNotHaveDuplicates().hasSizeLessThanOrEqualTo(guess == needed ? 2 : 10);
            }
        }
    }

    @Test
    void itGivesUpAtTheLimit() {
        assertThat(search(0, db -> db > 30 ? SolverResult.of(db) : infeasible()))
                .isEqualTo(infeasible());
        assertThat(tried).endsWith(30);
    }

    @Test
    void aFailureIsNeverTakenForInfeasibility() {
        SolverResult<Integer> failed = SolverResult.none(Status.FAILED);
        assertThat(search(0, db -> db == 0 ? failed : SolverResult.of(db))).isEqualTo(failed);
        assertThat(search(0, db -> db == 30 ? failed : infeasible())).isEqualTo(failed);
    }

    @Test
    void aFailureBelowAProofDoesNotMatter() {
        assertThat(search(
                        0,
                        db -> db == 0 ? SolverResult.none(Status.FAILED) : db < 3 ? infeasible() : SolverResult.of(db)))
                .isEqualTo(SolverResult.of(3, 3));
    }

    @Test
    void backingOffPastUnrecoveredBeamsIsInexact() {
        assertThat(search(0, db -> db < 2 ? SolverResult.unrecovered() : SolverResult.of(db)))
                .isEqualTo(new SolverResult<>(Status.OPTIMAL, 2, 2, Recovery.RANDOMISED));
    }

    @Test
    void aSearchFinishesOnlyTheBackOffThatItChooses() {
        List<Double> finished = new ArrayList<>();
        SolverResult<String> answer = BackOff.search(
                0,
                30,
                scale -> new FastSolve<>(scale < 0.5 ? Status.OPTIMAL : Status.INFEASIBLE, () -> {
                    finished.add(scale);
                    return SolverResult.of("fast");
                }),
                scale -> SolverResult.of("general"));
        assertThat(answer).isEqualTo(SolverResult.of("fast", 7));
        assertThat(finished).containsExactly(BackOff.amplitude(-7));
    }

    @ParameterizedTest
    @EnumSource(names = {"OPTIMAL", "FAILED"})
    void theGeneralSolverDecidesWhatAFastPathCannotFinish(Status claimed) {
        SolverResult<String> answer = BackOff.search(
                0,
                30,
                scale -> new FastSolve<>(claimed, () -> SolverResult.none(Status.FAILED)),
                scale -> scale < 0.5 ? SolverResult.of("general") : SolverResult.none(Status.INFEASIBLE));
        assertThat(answer).isEqualTo(SolverResult.of("general", 7));
    }

    private SolverResult<Integer> search(int guess, IntFunction<SolverResult<Integer>> problem) {
        tried.clear();
        return BackOff.search(guess, 30, gammaScale -> {
            int db = (int) Math.round(-20 * Math.log10(gammaScale));
            tried.add(db);
            return problem.apply(db);
        });
    }

    private static SolverResult<Integer> infeasible() {
        return SolverResult.none(Status.INFEASIBLE);
    }
}
