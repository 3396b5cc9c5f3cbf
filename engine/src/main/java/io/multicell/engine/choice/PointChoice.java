package io.multicell.engine.choice;

import io.multicell.engine.results.OptionUse;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that a choice keeps of one point.
 *
 * @param best the winner and its ties, best first; empty if no scheme meets the criteria
 * @param schemes ranked, each with the fields of a {@link ChoiceEntry}
 * @param curves by scheme, what tuning saw at the chosen η; empty if a figure is maximised
 * @param drops of each stage
 * @param frames of each drop
 * @param framesWithoutRacing had every setting that was tried been played on all drops of its stage
 */
public record PointChoice(
        List<String> best,
        List<Map<String, @Nullable Object>> schemes,
        Map<String, List<CurvePoint>> curves,
        int drops,
        int frames,
        long framesPlayed,
        long framesWithoutRacing,
        OptionUse options) {

    /** One target, on the drops of the scheme's last round. The figure that is ranked is NaN if they lack it. */
    public record CurvePoint(double sinrDb, double errorRate, double ranked) {}

    static PointChoice of(List<SchemeInRace> ranked, Stages stages) {
        SchemeInRace first = ranked.get(0);
        Optional<SchemeInRace> baseline = ranked.stream()
                .filter(one -> one.isRanked() && one.sendsNothing() && one.powerFollowsTarget())
                .findFirst();
        Map<String, List<CurvePoint>> curves = new LinkedHashMap<>();
        ranked.forEach(one -> curves.put(one.scheme.name(), curve(one.tuner)));
        return of(
                ranked.stream()
                        .filter(one -> one.isRanked() && one.isTiedWith(first))
                        .map(one -> one.scheme.name())
                        .toList(),
                ranked.stream()
                        .map(one -> ChoiceEntry.fields(one, first, baseline))
                        .toList(),
                curves,
                stages.confirming(),
                ranked.stream().flatMap(one -> one.runs().stream()).toList());
    }

    /** @param runs all that were played, in both stages */
    static PointChoice of(
            List<String> best,
            List<Map<String, @Nullable Object>> schemes,
            Map<String, List<CurvePoint>> curves,
            Stage stage,
            List<? extends StageRun> runs) {
        int frames = stage.scenario().frames();
        return new PointChoice(
                best,
                schemes,
                curves,
                stage.size(),
                frames,
                runs.stream().mapToLong(StageRun::dropsPlayed).sum() * frames,
                (long) runs.size() * stage.size() * frames,
                OptionUse.of(runs.stream()
                        .filter(run -> run.dropsPlayed() > 0)
                        .map(StageRun::total)
                        .toList()));
    }

    private static List<CurvePoint> curve(SchemeTuner tuner) {
        return tuner.bestCurve().stream()
                .filter(tried -> tried.run().dropsPlayed() >= tuner.drops())
                .map(tried -> {
                    SettingFigures seen = tried.run().figures(tuner.drops());
                    return new CurvePoint(
                            tried.run().setting().sinrDb(),
                            seen.errorRate(),
                            seen.ranked().orElse(Double.NaN));
                })
                .toList();
    }
}
