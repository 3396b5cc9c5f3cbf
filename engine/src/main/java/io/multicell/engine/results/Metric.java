package io.multicell.engine.results;

import io.multicell.engine.sampling.Bootstrap;
import io.multicell.engine.sampling.Gap;
import io.multicell.engine.sampling.Histogram;
import io.multicell.engine.sampling.Proportion;
import io.multicell.engine.sampling.Sample;
import io.multicell.engine.sampling.Statistic;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * A score by which schemes are compared. A constant here gets its fields in summary.json and sweep.csv, and its interval
 * over placements. {@link Contest} says where it is ranked and shown.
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
    SER("ser", "Symbol errors", "symbol", SchemeResult::ser),
    /** Before any decoder. */
    BER("ber", "Bit errors", "bit", SchemeResult::ber),
    /** This and the next two are over the users of all drops. */
    RATE_MEAN(
            new Label("rate_mean", "Mean rate", "mean rate", "bit/s/Hz"),
            new Statistic.Mean(mean -> mean),
            SchemeResult::rates,
            Sample::ofMean),
    /** The 5th percentile. */
    RATE_EDGE(
            new Label("rate_edge", "Edge rate", "edge rate", "bit/s/Hz"),
            new Statistic.Quantile(0.05),
            SchemeResult::rates,
            Metric::everyRate),
    /** The geometric mean. */
    RATE_FAIR(
            new Label("rate_fair", "Fair rate", "fair rate", "bit/s/Hz"),
            new Statistic.Mean(StrictMath::exp),
            SchemeResult::rates,
            Metric::logRates),
    /** The share of transport blocks that were not decoded to what was sent. */
    BLER("bler", "Block errors", "block", SchemeResult::bler),
    /** This and the next two are the same figures of the users' throughputs. */
    THROUGHPUT_MEAN(
            new Label("throughput_mean", "Mean throughput", "mean throughput", "bit/s/Hz"),
            new Statistic.Mean(mean -> mean),
            SchemeResult::throughputs,
            Sample::ofMean),
    THROUGHPUT_EDGE(
            new Label("throughput_edge", "Edge throughput", "edge throughput", "bit/s/Hz"),
            new Statistic.Quantile(0.05),
            SchemeResult::throughputs,
            Metric::everyRate),
    THROUGHPUT_FAIR(
            new Label("throughput_fair", "Fair throughput", "fair throughput", "bit/s/Hz"),
            new Statistic.Mean(StrictMath::exp),
            SchemeResult::throughputs,
            Metric::logRates);

    /** In the geometric mean a user counts as at least this, in bit/s/Hz, or one unserved user would make it 0. */
    private static final double LEAST_FAIR_RATE = 0.01;

    private static final double STEPS_PER_BIT = 1e5;

    /** Powers that differ by less are tied. */
    public static final double POWER_TIE_DB = 0.3;

    /** Rates or throughputs that differ by less than this share of the best are tied. */
    public static final double TIE_SHARE = 0.02;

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

    /** A figure of users' rates or throughputs. */
    Metric(
            Label label,
            Statistic statistic,
            Function<SchemeResult, double[]> ofUsers,
            Function<double[], Sample> sample) {
        this(label, Better.HIGHER, statistic, best -> Metric.TIE_SHARE * best, ofUsers.andThen(sample));
    }

    /** What one drop with these rates of its users contributes to {@link #RATE_EDGE}. */
    public static Sample everyRate(double[] rates) {
        Histogram histogram = new Histogram(STEPS_PER_BIT);
        Arrays.stream(rates).forEach(histogram::add);
        return Sample.ofValues(histogram, rates.length);
    }

    /** What it contributes to {@link #RATE_FAIR}. */
    public static Sample logRates(double[] rates) {
        return Sample.ofMean(Arrays.stream(rates)
                .map(rate -> StrictMath.log(Math.max(LEAST_FAIR_RATE, rate)))
                .toArray());
    }

    public boolean isPower() {
        return this == MEDIAN_POWER || this == MEAN_POWER;
    }

    public boolean isRate() {
        return this == RATE_MEAN || this == RATE_EDGE || this == RATE_FAIR;
    }

    public boolean isThroughput() {
        return this == THROUGHPUT_MEAN || this == THROUGHPUT_EDGE || this == THROUGHPUT_FAIR;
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
