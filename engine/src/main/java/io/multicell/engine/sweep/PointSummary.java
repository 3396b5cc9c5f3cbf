package io.multicell.engine.sweep;

import io.multicell.engine.results.OptionUse;
import io.multicell.engine.results.Ranking;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.results.Summary;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a sweep keeps of one point. The ranking is here because it needs the drops, which are not kept.
 *
 * @param schemes each one's {@link Summary#entry}; back from JSON, take its numbers as {@link Number}
 */
record PointSummary(List<Map<String, @Nullable Object>> schemes, Ranking ranking, OptionUse options) {
    static PointSummary of(List<SchemeResult> schemes) {
        return new PointSummary(
                schemes.stream().map(Summary::entry).toList(), Ranking.of(schemes), OptionUse.of(schemes));
    }
}
