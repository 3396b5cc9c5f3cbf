package io.multicell.engine.choice;

import io.multicell.engine.results.Ranking;
import io.multicell.engine.sampling.Bootstrap;
import io.multicell.input.Names;
import io.multicell.scenario.Scenario;
import io.multicell.scenario.TraceTimeline;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * Parts a scenario's drops between tuning and confirming, so that the one never sees the other's channels.
 *
 * @param notes what the reader must know about how they were parted
 */
record Stages(Stage tuning, Stage confirming, List<String> notes) {
    private static final int DEFAULT_DROPS = 100;
    private static final int DEFAULT_FRAMES = 5;
    /** Over fewer, one lost block weighs too much in a user's throughput. */
    private static final int THROUGHPUT_FRAMES = 10;
    /** A rate is a figure over users, so a large network needs fewer drops for it. */
    private static final int ENOUGH_USERS = 2000;

    private static final int ENOUGH_PLACEMENTS = 2 * Bootstrap.MIN_PLACEMENTS;

    /** A point's scenario, with the drops of both stages. A link trace is spread, since short drops in a row would see only its start. */
    static Scenario read(
            Criteria criteria,
            List<String> point,
            Function<List<String>, Scenario> read,
            BiPredicate<String, List<String>> gives) {
        List<String> settings = new ArrayList<>(point);
        if (!gives.test("frames", point)) {
            settings.add("frames=" + (criteria.ranked().isThroughput() ? THROUGHPUT_FRAMES : DEFAULT_FRAMES));
        }
        int drops;
        if (gives.test("drops", point)) {
            drops = read.apply(settings).drops();
        } else {
            int wanted = DEFAULT_DROPS;
            if (criteria.maximises()) {
                int forUsers = ENOUGH_USERS / read.apply(settings).network().users();
                wanted = Math.max(Bootstrap.MIN_PLACEMENTS, Math.min(DEFAULT_DROPS, forUsers));
            }
            settings.add("drops=" + 2 * wanted);
            int placements = read.apply(settings).placements();
            drops = placements >= ENOUGH_PLACEMENTS ? placements / 2 : Math.max(1, wanted / placements) * placements;
        }
        settings.add("drops=" + 2L * drops);
        Scenario both = read.apply(settings);
        return both.with(both.links().spreadUnlessGiven());
    }

    /** @param both as {@link #read} gives it */
    static Stages of(Scenario both) {
        int drops = both.drops() / 2;
        Stages parted = both.channel() instanceof Scenario.TraceChannel traced
                        && both.placements() < Math.min(ENOUGH_PLACEMENTS, both.drops())
                ? byFrames(both, traced, drops)
                : byPlacements(both, drops);
        // Confirming starts where a run of the winner's scenario does, and tuning at places of its own.
        return new Stages(parted.tuning.coveringLinkTraces(1), parted.confirming.coveringLinkTraces(0), parted.notes);
    }

    /** Confirming takes the first placements, so that a run of the winner's scenario repeats its figures. */
    private static Stages byPlacements(Scenario both, int drops) {
        int all = both.placements();
        int each = all / 2;
        Scenario scenario = both.asRun(each, both.frames(), both.faults());
        IntFunction<Stage> from = first -> new Stage(
                scenario,
                IntStream.range(0, drops)
                        .mapToObj(i -> i / each * all + first + i % each)
                        .toList(),
                each);
        List<String> notes = new ArrayList<>();
        if (each < Bootstrap.MIN_PLACEMENTS) {
            notes.add("The answer holds for these users only, since "
                    + Names.count(each, "placement is", "placements are") + " too few for intervals; "
                    + Ranking.remedy(both));
        } else if (both.channel() instanceof Scenario.ModelChannel model
                && !model.positions().isEmpty()) {
            notes.add("The answer holds for these users only, since channel.positions fixes their places");
        }
        return new Stages(from.apply(each), from.apply(0), notes);
    }

    /** Tuning takes the first half of each placement's scored frames, and confirming the second. */
    private static Stages byFrames(Scenario both, Scenario.TraceChannel traced, int drops) {
        int all = both.placements();
        int used = Math.min(all, drops);
        long scored = new TraceTimeline(both, traced).framesInPass();
        int frames = scored < 2 ? both.frames() : (int) Math.min(both.frames(), scored / 2);
        long stretches = Math.max(1, scored / frames / 2);
        long stride = stride(stretches);
        Scenario scenario = both.asRun(used, frames, both.faults());
        // Drop d starts at frame (d / all) × frames. So `scored` stretches later the channels repeat, with new noise.
        long cycle = Math.max(2, scored);
        LongFunction<Stage> from = first -> new Stage(
                scenario,
                IntStream.range(0, drops)
                        .mapToObj(i -> {
                            long visit = i / used;
                            long stretch = visit / stretches * cycle + first + visit * stride % stretches;
                            return Math.toIntExact(stretch * all + i % used);
                        })
                        .toList(),
                drops);
        List<String> notes = new ArrayList<>();
        notes.add("The answer holds for these users only: the trace has " + all
                + (all == 1 ? " placement" : " placements")
                + ", under " + ENOUGH_PLACEMENTS + ", so it was confirmed on "
                + (scored < 2
                        ? "the same channels as it was tuned on, with new noise, symbols and CSI errors"
                        : "later frames of the same users"));
        if (frames < both.frames()) {
            notes.add("frames was cut to " + frames + ", half of the " + scored + " that the trace has to score");
        }
        return new Stages(from.apply(0), from.apply(stretches), notes);
    }

    /** Steps of this size visit every stretch, and by the golden ratio any few of them are spread over the whole. */
    private static long stride(long stretches) {
        long stride = Math.round(0.618 * stretches);
        while (!BigInteger.valueOf(stride).gcd(BigInteger.valueOf(stretches)).equals(BigInteger.ONE)) {
            stride++;
        }
        return stride;
    }
}
