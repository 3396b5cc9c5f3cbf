package io.multicell.paper.claims;

import static io.multicell.paper.survey.ComparedScheme.CBF_DET;
import static io.multicell.paper.survey.ComparedScheme.CBF_PROB;
import static io.multicell.paper.survey.ComparedScheme.FULL_DET;
import static io.multicell.paper.survey.ComparedScheme.FULL_PROB;
import static io.multicell.paper.survey.ComparedScheme.PARTIAL_DET;
import static io.multicell.paper.survey.ComparedScheme.PARTIAL_PROB;
import static io.multicell.paper.survey.ComparedScheme.STAT;

import io.multicell.engine.run.OrderedPool;
import io.multicell.paper.survey.Assumption;
import io.multicell.paper.survey.ComparedScheme;
import io.multicell.paper.survey.SurveyVariant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Every claim of the paper that can be tested, in the order of its figures. */
public final class Claims {
    static final List<ComparedScheme> FULL = List.of(FULL_PROB, FULL_DET);
    static final List<ComparedScheme> PARTIAL = List.of(PARTIAL_PROB, PARTIAL_DET);
    static final List<ComparedScheme> CBF = List.of(CBF_PROB, CBF_DET);
    static final List<ComparedScheme> CELL_WISE_CI = List.of(PARTIAL_PROB, PARTIAL_DET, STAT);
    static final List<ComparedScheme> CELL_WISE = List.of(PARTIAL_PROB, PARTIAL_DET, STAT, CBF_PROB, CBF_DET);

    private Claims() {}

    /** How many times {@link #judge} reports progress. */
    public static int steps() {
        return statements().size();
    }

    /** Judges each claim as assumed, and then tries what is against it with every assumption that bears on it. */
    public static List<PaperClaim> judge(SurveyVariant setup, int threads, Runnable step) {
        List<PaperClaim> claims = new ArrayList<>();
        for (Statement statement : statements()) {
            PaperClaim claim = statement.judge(setup);
            AssumptionSearch search = new AssumptionSearch(
                    claim,
                    statement.quantity().retestDrops(setup.drops()),
                    (check, alternative, drops) ->
                            statement.comparisons().get(check).on(setup.with(alternative, drops)));
            List<Assumption> open = statement.quantity().assumptions();
            List<Retest> retests = new ArrayList<>();
            // A timed solve runs alone.
            OrderedPool.run(
                    claim.timed() ? 1 : threads,
                    open.size(),
                    index -> search.along(open.get((int) index)),
                    retests::addAll);
            claims.add(claim.after(retests));
            step.run();
        }
        return claims;
    }

    private static List<Statement> statements() {
        return Stream.of(
                        PowerClaims.againstTarget(),
                        PowerClaims.againstError(),
                        FeasibilityClaims.all(),
                        PowerClaims.againstUsers(),
                        SignalClaims.stations(),
                        SignalClaims.sinr(),
                        CostClaims.work(),
                        CostClaims.overhead())
                .flatMap(List::stream)
                .toList();
    }
}
