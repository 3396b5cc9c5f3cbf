package io.multicell.engine.choice;

import io.multicell.engine.run.OrderedPool;
import io.multicell.engine.run.Runner;
import io.multicell.engine.sampling.Bootstrap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The choice at one point, under a limit. All schemes are tuned on a few drops, and those still in contention on more. Every decision
 * is taken between rounds, from whole drops in their order, so threads and timing change nothing.
 */
final class Race {
    /** For a progress bar: a scheme has had its first round, is tuned, and is confirmed. */
    static final int STEPS_PER_SCHEME = 3;
    /** By how much a gap's whole interval must lie above the leader for a scheme to stop. */
    private static final double MARGIN_DB = 0.5;
    /** A round says too little if fewer errors than these are expected at the limit. */
    private static final int LEAST_ERRORS = 20;

    private final Stages stages;
    private final Criteria criteria;
    private final int threads;
    private final Runnable stepDone;
    private final List<SchemeInRace> contenders;

    Race(TunedKeys keys, Criteria criteria, Runner runner, int threads, Runnable stepDone) {
        stages = keys.stages(Map.of());
        this.criteria = criteria;
        this.threads = threads;
        this.stepDone = stepDone;
        contenders = stages.tuning().scenario().schemes().stream()
                .map(scheme -> new SchemeInRace(scheme, keys, criteria, runner))
                .toList();
    }

    PointChoice run() {
        List<Integer> rounds = rounds();
        for (int drops : rounds) {
            boolean last = drops == stages.tuning().size();
            forEach(threads, racing(), contender -> {
                contender.tuner.tune(drops);
                if (drops == rounds.get(0)) {
                    stepDone.run();
                }
                if (last) {
                    stepDone.run();
                }
            });
            if (!last) {
                stopThoseOutOfContention();
            }
        }
        forEach(threads, contenders, contender -> {
            contender.confirm();
            stepDone.run();
        });
        for (List<SchemeInRace> back = wronglyStopped(); !back.isEmpty(); back = wronglyStopped()) {
            forEach(threads, back, contender -> {
                contender.stop = null;
                rounds.stream().filter(drops -> drops > contender.tuner.drops()).forEach(contender.tuner::tune);
                contender.confirm();
            });
        }
        return PointChoice.of(ranked(), stages);
    }

    /** The drops of each: 20, then twice as many, and lastly all. */
    private List<Integer> rounds() {
        Stage stage = stages.tuning();
        List<Integer> rounds = new ArrayList<>();
        for (int drops = Bootstrap.MIN_PLACEMENTS; 2 * drops <= stage.size(); drops *= 2) {
            if (criteria.limit() * drops * stage.leastTrialsPerDrop(criteria.limited()) >= LEAST_ERRORS) {
                rounds.add(drops);
            }
        }
        rounds.add(stage.size());
        return rounds;
    }

    /** The best two always go on, since the winner's lead is part of the answer. */
    private void stopThoseOutOfContention() {
        List<SchemeInRace> leaders = racing().stream()
                .filter(one -> one.tuner.passes(one.tuner.best()) && fitsBackhaulInTuning(one))
                .sorted(Comparator.comparingDouble(
                        one -> criteria.cost(one.tuner.best().figures())))
                .limit(2)
                .toList();
        for (SchemeInRace contender : racing()) {
            if (!fitsBackhaulInTuning(contender)) {
                contender.stop = EarlyStop.BACKHAUL;
            } else if (contender.tuner.clearlyMisses()) {
                contender.stop = EarlyStop.MISSES;
            } else if (!leaders.isEmpty()
                    && !leaders.contains(contender)
                    && contender.tuner.isBeatenBy(leaders.get(0).tuner.best().run(), MARGIN_DB)) {
                contender.stop = EarlyStop.BEATEN;
            }
            if (contender.stop != null) {
                stepDone.run();
            }
        }
    }

    private boolean fitsBackhaulInTuning(SchemeInRace contender) {
        return criteria.allows(contender.tuner.best().run().total());
    }

    /** Those whose stop the confirmed figures do not bear out, as when the leader that beat them has since missed. */
    private List<SchemeInRace> wronglyStopped() {
        SchemeInRace first = ranked().get(0);
        if (first.stop != null && first.fitsBackhaul()) {
            // The winner, or else the nearest, is always tuned in full.
            return List.of(first);
        }
        return contenders.stream()
                .filter(one -> one.stop != null && !holds(one.stop, one, first))
                .toList();
    }

    private static boolean holds(EarlyStop stop, SchemeInRace stopped, SchemeInRace first) {
        return switch (stop) {
            case BACKHAUL -> !stopped.fitsBackhaul();
            case MISSES -> !stopped.meets();
            case BEATEN ->
                first.isRanked()
                        && !stopped.isPoorlyTuned()
                        && stopped.tuner.isBeatenBy(
                                first.tuner.run(first.confirmed().setting()), 0)
                        && !(stopped.isRanked() && stopped.isTiedWith(first));
        };
    }

    /** Those that meet the limit, by power; then those that miss it, by their errors; then likewise those over the backhaul's limit. */
    private List<SchemeInRace> ranked() {
        return contenders.stream()
                .sorted(Comparator.comparing((SchemeInRace one) -> !one.fitsBackhaul())
                        .thenComparing(one -> !one.meets())
                        .thenComparingDouble(
                                one -> one.meets() ? 0 : one.figures().errorRate())
                        .thenComparingDouble(SchemeInRace::cost))
                .toList();
    }

    private List<SchemeInRace> racing() {
        return contenders.stream().filter(contender -> contender.stop == null).toList();
    }

    /** Side by side, so that no thread waits for one scheme's last drop. */
    static <T> void forEach(int threads, List<T> some, Consumer<T> work) {
        OrderedPool.run(
                threads,
                some.size(),
                index -> {
                    work.accept(some.get((int) index));
                    return index;
                },
                index -> {});
    }
}
