package io.multicell.paper.survey;

import io.multicell.precoding.Status;
import org.jspecify.annotations.Nullable;

/** What a comparison reads: the measurements as assumed, or their like with one assumption changed. */
public final class SurveyVariant {
    private final Measurements measured;
    private final AssumptionSurvey resurvey;
    private final @Nullable Alternative alternative;
    private final int drops;

    /** As assumed. */
    public SurveyVariant(Measurements measured) {
        this(measured, new AssumptionSurvey(), null, measured.survey().drops());
    }

    private SurveyVariant(
            Measurements measured, AssumptionSurvey resurvey, @Nullable Alternative alternative, int drops) {
        this.measured = measured;
        this.resurvey = resurvey;
        this.alternative = alternative;
        this.drops = drops;
    }

    /** The first so many drops with this value. */
    public SurveyVariant with(Alternative other, int firstDrops) {
        return new SurveyVariant(measured, resurvey, other, firstDrops);
    }

    public int drops() {
        return drops;
    }

    public Trials at(OperatingPoint point, ComparedScheme compared) {
        return alternative == null
                ? measured.survey().at(point, compared)
                : resurvey.at(
                        changed(point),
                        compared,
                        drops,
                        FigureAxis.SCORED.points().contains(point));
    }

    /** It may time solves, so nothing else should be running. */
    public Estimate timeRatio(OperatingPoint point, ComparedScheme compared, ComparedScheme other) {
        return measured.times().ratio(changed(point), compared, other);
    }

    public int timedDrops() {
        return measured.times().drops();
    }

    public Complexity tableOne(OperatingPoint point) {
        return alternative == null ? Complexity.at(point) : Complexity.at(point, alternative);
    }

    public Overhead overhead() {
        return measured.overhead();
    }

    /** See {@link Overhead#quoted}. */
    public long quotedBits(int codebookBits) {
        Assumption users = Assumption.USERS_A_CELL;
        return overhead().quoted(codebookBits, alternative == null ? users.assumed() : alternative);
    }

    /** Of the problems solved so far with any assumption changed, how many ended this way. */
    public long countChanged(Status status) {
        return resurvey.count(status);
    }

    private OperatingPoint changed(OperatingPoint point) {
        return alternative == null ? point : point.with(alternative);
    }
}
