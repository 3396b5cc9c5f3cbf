package io.multicell.paper.claims;

import io.multicell.paper.survey.SurveyVariant;
import java.util.List;

/** One thing that the paper says, in our words, with the rule that tests it. */
record Statement(String id, String text, ClaimMetric quantity, AcceptedRange band, List<Comparison> comparisons) {
    PaperClaim judge(SurveyVariant setup) {
        return new PaperClaim(
                id,
                text,
                quantity,
                band,
                comparisons.stream().map(comparison -> comparison.on(setup)).toList());
    }
}
