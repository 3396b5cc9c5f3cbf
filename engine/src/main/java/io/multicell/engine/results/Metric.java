package io.multicell.engine.results;

import io.multicell.engine.sampling.Bootstrap;
import io.multicell.engine.sampling.Gap;
import io.multicell.engine.sampling.Proportion;
import io.multicell.engine.sampling.Sample;
import io.multicell.engine.sampling.Statistic;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * A score by which schemes are compared. A constant here gets its fields in summary.json and sweep.csv, its interval
 * over placements, its ranking, and its columns and charts. Tables have the order of the constants.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
public enum Metric {
    /** Of all base stations together, over frames that were not silent. */
    MEDIAN_POWER(
            new Label("power_dbm_median", "Median power", "median", "dBm"),
            Better.LOWER,
            new Statistic.Quantile(0.5),
            best -> Metric.POWER_TIE_DB,
            drop -> Sample.ofValues(drop.powerDbm(), Metric.KEPT_FRAMES)),
    /** The mean of watts over the same frames. Its field is in watts, and has no interval. */
    MEAN_POWER(
            new Label("power_w_mean", "Mean power", "mean", "dBm"),
            Better.LOWER,
            new Statistic.Mean(Numbers::dbm),
            best -> Metric.POWER_TIE_DB,
            drop -> Sample.ofTotal(drop.powerSumW(), drop.powerDbm().count())),
    SER("ser", "Symbol errors", "symbol", SchemeResult::ser);

    /** Powers that differ by less are tied. */
    public static final double POWER_TIE_DB = 0.3;

    /** How many of a drop's frames resampling keeps. */
    public static final int KEPT_FRAMES = 32;

    /** Which way a figure is better. */
    public enum Better {
        LOWER,
        HIGHER
    }

    /**
     * @param field in summary.json
     * @param title of a chart
     * @param heading of a narrow column
     * @param unit of the figure; for an error rate, what one trial is
     */
    public record Label(String field, String title, String heading, String unit) {}

    private final Label label;
    private final Better better;
    private final Statistic statistic;
    private final DoubleUnaryOperator tieMargin;
    private final Function<SchemeResult, Sample> ofDrop;

    /**
     * @param tieMargin from the best scheme's figure, the difference under which another is tied with it
     * @param ofDrop what the result of one drop contributes
     */
    Metric(
            Label label,
            Better better,
            Statistic statistic,
            DoubleUnaryOperator tieMargin,
            Function<SchemeResult, Sample> ofDrop) {
        this.label = label;
        this.better = better;
        this.statistic = statistic;
        this.tieMargin = tieMargin;
        this.ofDrop = ofDrop;
    }

    /** An error rate. Its counts are the fields TRIAL_errors and TRIALs. */
    Metric(String field, String title, String trial, Function<SchemeResult, Proportion> ofDrop) {
        this(
                new Label(field, title, field.toUpperCase(Locale.ROOT), trial),
                Better.LOWER,
                new Statistic.ErrorRate(),
                best -> 0,
                ofDrop.andThen(errors -> Sample.ofTotal((double) errors.count(), errors.trials())));
    }

    /** Those that a run names winners in, with error rates first. The median speaks for power. */
    public static List<Metric> ranked() {
        return Arrays.stream(values())
                .filter(metric -> metric != MEAN_POWER)
                .sorted(Comparator.comparing(metric -> !metric.isErrorRate()))
                .toList();
    }

    public Label label() {
        return label;
    }

    public Better better() {
        return better;
    }

    public Statistic statistic() {
        return statistic;
    }

    public boolean isErrorRate() {
        return statistic instanceof Statistic.ErrorRate;
    }

    /** A figure turned so that less is better. A scheme that lacks it comes last. */
    public double cost(OptionalDouble figure) {
        if (figure.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        return better == Better.LOWER ? figure.getAsDouble() : -figure.getAsDouble();
    }

    /** How much worse one scheme is than another. Empty if either has too few placements. */
    public Optional<Gap> shortfall(Optional<Bootstrap> of, Optional<Bootstrap> from) {
        return of.flatMap(ours -> from.map(theirs -> better == Better.LOWER ? ours.minus(theirs) : theirs.minus(ours)));
    }

    /** The difference from the best scheme's figure under which another is tied with it. */
    public double tieMargin(double best) {
        return tieMargin.applyAsDouble(best);
    }

    Sample ofDrop(SchemeResult drop) {
        return ofDrop.apply(drop);
    }

    /** The stem of the fields that hold the interval over placements. That of `ser` itself is over symbols. */
    String intervalStem() {
        return this == SER ? "ser_drops" : label.field();
    }

    String errorsField() {
        return label.unit() + "_errors";
    }

    String trialsField() {
        return label.unit() + "s";
    }
}
