package io.multicell.engine.choice;

import io.multicell.engine.results.Metric;
import io.multicell.engine.results.SchemeResult;
import io.multicell.engine.run.Runner;
import io.multicell.engine.sampling.Bootstrap;
import io.multicell.scheme.Scheme;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The choice at one point, where a rate or a throughput is maximised. As in a {@link Race}, all schemes are tuned on a few
 * drops and those still in contention on more, and every decision is taken from whole drops in their order.
 */
final class MaximumRace {
    /** The first round has about so many users, since a drop of a whole network says as much as many of a small one. */
    private static final int FIRST_USERS = 500;

    private static final int FEWEST_DROPS = 5;
    /** By what share of the leader's figure a scheme must surely lie behind to stop. */
    private static final double MARGIN = 2 * Metric.TIE_SHARE;

    /** One scheme on its way through tuning and confirming. For one thread at a time. */
    final class Contender {
        final Scheme scheme;
        final MaximumTuner tuner;
        /** Null while it is in the race. */
        @Nullable
        EarlyStop stop;

        private final Map<Map<String, String>, StageRun> confirmations = new HashMap<>();

        private Contender(Scheme scheme) {
            this.scheme = scheme;
            tuner = new MaximumTuner(keys, scheme, criteria, runner);
        }

        SchemeResult confirmed() {
            return Objects.requireNonNull(confirmations.get(tuner.bestThatMatter()))
                    .total();
        }

        double figure() {
            return confirmed().value(criteria.ranked()).orElseThrow();
        }

        /** Empty with too few placements. */
        Optional<Bootstrap> bootstrap() {
            return confirmed().bootstrap(criteria.ranked());
        }

        boolean fitsBackhaul() {
            return criteria.allows(confirmed());
        }

        private boolean isTiedWith(Contender winner) {
            return figure() >= (1 - Metric.TIE_SHARE) * winner.figure()
                    || criteria.ranked()
                            .shortfall(bootstrap(), winner.bootstrap())
                            .filter(gap -> gap.interval().holds(0))
                            .isPresent();
        }

        private void confirm() {
            StageRun run = confirmations.computeIfAbsent(tuner.bestThatMatter(), values -> {
                Stage stage = keys.stages(values).confirming();
                return new StageRun(stage, stage.scenario().withSchemes(List.of(scheme)), scheme, runner);
            });
            run.first(run.stage.size(), criteria.ranked());
        }
    }

    private final TunedKeys keys;
    private final Criteria criteria;
    private final Runner runner;
    private final int threads;
    private final Runnable stepDone;
    private final Stages stages;
    private final List<Contender> contenders;

    MaximumRace(TunedKeys keys, Criteria criteria, Runner runner, int threads, Runnable stepDone) {
        this.keys = keys;
        this.criteria = criteria;
        this.runner = runner;
        this.threads = threads;
        this.stepDone = stepDone;
        stages = keys.stages(Map.of());
        contenders = TuningRules.competing(stages.tuning().scenario(), criteria).stream()
                .map(Contender::new)
                .toList();
    }

    PointChoice run() {
        List<Integer> rounds = rounds();
        for (int round = 1; round <= rounds.size(); round++) {
            List<Integer> soFar = rounds.subList(0, round);
            boolean last = round == rounds.size();
            Race.forEach(threads, racing(), contender -> {
                contender.tuner.tune(soFar);
                if (soFar.size() == 1) {
                    stepDone.run();
                }
                if (last) {
                    stepDone.run();
                }
            });
            if (!last) {
                stopThoseOutOfContention(rounds.get(round - 1));
            }
        }
        Race.forEach(threads, contenders, contender -> {
            contender.confirm();
            stepDone.run();
        });
        for (List<Contender> back = wronglyStopped(); !back.isEmpty(); back = wronglyStopped()) {
            Race.forEach(threads, back, contender -> {
                contender.stop = null;
                contender.tuner.tune(rounds);
                contender.confirm();
            });
        }
        return result();
    }

    /** The drops of each: a few, then twice as many, and lastly all. */
    private List<Integer> rounds() {
        Stage stage = stages.tuning();
        int forUsers = (int)
                Math.ceil((double) FIRST_USERS / stage.scenario().network().users());
        List<Integer> rounds = new ArrayList<>();
        for (int drops = Math.max(FEWEST_DROPS, Math.min(Bootstrap.MIN_PLACEMENTS, forUsers));
                2 * drops <= stage.size();
                drops *= 2) {
            rounds.add(drops);
        }
        rounds.add(stage.size());
        return rounds;
    }

    /** The best two always go on, and so do the best that send nothing, since the gain is measured from one of them. */
    private void stopThoseOutOfContention(int drops) {
        List<Contender> tuning =
                racing().stream().filter(one -> one.tuner.hasKeys()).toList();
        if (tuning.isEmpty()) {
            return;
        }
        List<Contender> leaders = racing().stream()
                .filter(one -> one.tuner.fitsBackhaul(drops))
                .sorted(Comparator.comparingDouble(one -> -one.tuner.figure(drops)))
                .toList();
        for (Contender contender : tuning) {
            if (!leaders.contains(contender)) {
                contender.stop = EarlyStop.BACKHAUL;
            } else if (leaders.indexOf(contender) >= 2) {
                MaximumTuner rival = leaders.stream()
                        .map(leader -> leader.tuner)
                        .filter(leader -> !contender.tuner.sendsNothing(drops) || leader.sendsNothing(drops))
                        .findFirst()
                        .orElseThrow();
                if (rival.minus(contender.tuner, drops).interval().low() > MARGIN * rival.figure(drops)) {
                    contender.stop = EarlyStop.BEATEN;
                }
            }
            if (contender.stop != null) {
                stepDone.run();
            }
        }
    }

    /** Those whose stop the confirmed figures do not bear out. */
    private List<Contender> wronglyStopped() {
        List<Contender> ranked = ranked();
        Optional<Contender> baseline = bestThatSendsNothing();
        return contenders.stream()
                .filter(one -> one.stop != null && one.fitsBackhaul())
                .filter(one -> one.stop == EarlyStop.BACKHAUL
                        || ranked.indexOf(one) < 2
                        || one.isTiedWith(ranked.get(0))
                        || baseline.equals(Optional.of(one)))
                .toList();
    }

    /** By their figures, with those that the backhaul cannot carry last. */
    private List<Contender> ranked() {
        return contenders.stream()
                .sorted(Comparator.comparing((Contender one) -> !one.fitsBackhaul())
                        .thenComparingDouble(one -> -one.figure()))
                .toList();
    }

    private Optional<Contender> bestThatSendsNothing() {
        return ranked().stream()
                .filter(one -> one.confirmed().traffic().messageBytes() == 0
                        && one.confirmed().backhaulLoadBps() == 0)
                .findFirst();
    }

    private List<Contender> racing() {
        return contenders.stream().filter(contender -> contender.stop == null).toList();
    }

    private PointChoice result() {
        List<Contender> ranked = ranked();
        Contender first = ranked.get(0);
        return PointChoice.of(
                ranked.stream()
                        .filter(one -> one.fitsBackhaul() && one.isTiedWith(first))
                        .map(one -> one.scheme.name())
                        .toList(),
                ranked.stream()
                        .map(one -> ChoiceEntry.fields(one, first, bestThatSendsNothing()))
                        .toList(),
                Map.of(),
                stages.confirming(),
                ranked.stream()
                        .flatMap(one -> Stream.concat(one.tuner.runs().stream(), one.confirmations.values().stream()))
                        .toList());
    }
}
