package io.multicell.paper.survey;

import io.multicell.engine.sampling.Proportion;
import io.multicell.precoding.Status;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** One contender at one point. A drop where the solver failed tells nothing, so it is in no share and no median. */
public record Trials(List<Trial> byDrop) {
    public long count(Status status) {
        return byDrop.stream().filter(trial -> trial.status() == status).count();
    }

    public Estimate feasiblePercent() {
        return Estimate.percent(new Proportion(count(Status.OPTIMAL), byDrop.size() - count(Status.FAILED)));
    }

    /**
     * Over all drops, ranking the infeasible ones highest, so that every contender's median is of the same drops. It is
     * infinite unless most are feasible.
     */
    public Estimate powerDbm() {
        return Estimate.median(
                byDrop.stream().filter(trial -> trial.status() != Status.FAILED).mapToDouble(Trial::powerDbm));
    }

    /** Over the feasible drops. */
    public Estimate median(ToDoubleFunction<Trial> quantity) {
        return Estimate.median(byDrop.stream().filter(Trial::feasible).mapToDouble(quantity));
    }

    /** The median of the differences drop by drop, over the drops that are feasible for both. */
    public Estimate powerAboveDb(Trials other) {
        return Estimate.median(feasibleWith(other)
                .mapToDouble(drop ->
                        byDrop.get(drop).powerDbm() - other.byDrop.get(drop).powerDbm()));
    }

    /** Only the drops that are feasible for both. */
    public Trials sharedWith(Trials other) {
        return new Trials(feasibleWith(other).mapToObj(byDrop::get).toList());
    }

    /** The other's trials in those same drops. It reads none where this one is infeasible. */
    public Trials partnersIn(Trials other) {
        return new Trials(feasibleWith(other).mapToObj(other.byDrop::get).toList());
    }

    /** Of the drops that are infeasible here, the share that are feasible there. */
    public Estimate curedPercent(Trials there) {
        Trials retried = new Trials(IntStream.range(0, byDrop.size())
                .filter(drop -> byDrop.get(drop).status() == Status.INFEASIBLE)
                .mapToObj(there.byDrop::get)
                .toList());
        return retried.feasiblePercent();
    }

    /** Of every user in every feasible drop. */
    DoubleStream excessDb() {
        return byDrop.stream().flatMapToDouble(trial -> Arrays.stream(trial.excessDb()));
    }

    /** Of users, those at least so far above the target. They count as independent trials, as their links' errors are. */
    public Estimate reachingPercent(double overTargetDb) {
        return Estimate.percent(new Proportion(
                excessDb().filter(db -> db >= overTargetDb).count(), excessDb().count()));
    }

    private IntStream feasibleWith(Trials other) {
        return IntStream.range(0, byDrop.size())
                .filter(drop ->
                        byDrop.get(drop).feasible() && other.byDrop.get(drop).feasible());
    }
}
