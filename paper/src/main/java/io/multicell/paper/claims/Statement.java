package io.multicell.paper.claims;

import io.multicell.paper.survey.Setup;
import java.util.List;

/** One thing that the paper says, in our words, with the rule that tests it. */
record Statement(String id, String text, Quantity quantity, Band band, List<Comparison> comparisons) {
    Claim judge(Setup setup) {
        return new Claim(
                id,
                text,
                quantity,
                band,
                comparisons.stream().map(comparison -> comparison.on(setup)).toList());
    }
}
