package io.multicell.precoding.scheme;

import static org.assertj.core.api.Assertions.assertThat;

import io.multicell.precoding.Solution.Recovery;
import io.multicell.precoding.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class BackOffTest {
    private final List<Integer> tried = new ArrayList<>();

    @Test
    void everyGuessLeadsToTheFewestDbInAFewSolves() {
        for (int needed = 0; needed <= 30; needed++) {
            for (int guess = 0; guess <= 30; guess++) {
                int least = needed;
                Answer<Integer> answer = search(guess, db -> db >= least ? Answer.of(db) : infeasible());
                assertThat(answer).isEqualTo(Answer.of(needed, needed));
                assertThat(tried).doesNotHaveDuplicates().hasSizeLessThanOrEqualTo(guess == needed ? 2 : 10);
            }
        }
    }

    @Test
    void itGivesUpAtTheLimit() {
        assertThat(search(0, db -> db > 30 ? Answer.of(db) : infeasible())).isEqualTo(infeasible());
        assertThat(tried).endsWith(30);
    }

    @Test
    void aFailureIsNeverTakenForInfeasibility() {
        Answer<Integer> failed = Answer.none(Status.FAILED);
        assertThat(search(0, db -> db == 0 ? failed : Answer.of(db))).isEqualTo(failed);
        assertThat(search(0, db -> db == 30 ? failed : infeasible())).isEqualTo(failed);
    }

    @Test
    void aFailureBelowAProofDoesNotMatter() {
        assertThat(search(0, db -> db == 0 ? Answer.none(Status.FAILED) : db < 3 ? infeasible() : Answer.of(db)))
                .isEqualTo(Answer.of(3, 3));
    }

    @Test
    void backingOffPastUnrecoveredBeamsIsInexact() {
        assertThat(search(0, db -> db < 2 ? Answer.unrecovered() : Answer.of(db)))
                .isEqualTo(new Answer<>(Status.OPTIMAL, 2, 2, Recovery.RANDOMISED));
    }

    private Answer<Integer> search(int guess, IntFunction<Answer<Integer>> problem) {
        tried.clear();
        return BackOff.search(guess, 30, ease -> {
            int db = (int) Math.round(-20 * Math.log10(ease));
            tried.add(db);
            return problem.apply(db);
        });
    }

    private static Answer<Integer> infeasible() {
        return Answer.none(Status.INFEASIBLE);
    }
}
