package io.multicell.paper.claims;

import io.multicell.paper.claims.Retest.Result;
import io.multicell.paper.survey.Alternative;
import io.multicell.paper.survey.Assumption;
import io.multicell.paper.survey.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Looks for values of an assumption with which a claim holds where, as assumed, it does not. */
final class AssumptionSearch {
    /** The drops of a first look. They double for as long as the claim might hold. */
    private static final int FIRST_DROPS = 10;

    /** Measures the claim's check of this index again, on the first so many drops. */
    interface Measurer {
        Check take(int check, Alternative alternative, int drops);
    }

    private final PaperClaim claim;
    private final int allDrops;
    private final Measurer measure;

    AssumptionSearch(PaperClaim claim, int allDrops, Measurer measure) {
        this.claim = claim;
        this.allDrops = allDrops;
        this.measure = measure;
    }

    /** Every try. It moves away from the assumed value each way, and stops at the first with which a place holds. */
    List<Retest> along(Assumption assumption) {
        List<Retest> tries = new ArrayList<>();
        for (List<Alternative> direction : assumption.directions()) {
            List<Retest> byPlace = new ArrayList<>();
            for (AxisPosition place : claim.placesAgainst()) {
                List<Check> assumed = List.of(claim.checks().get(indices(place).get(0)));
                byPlace.add(new Retest(assumption.assumed(), place, Result.NOT_SHOWN, allDrops, assumed));
            }
            boolean flipped = false;
            for (int step = 0; step < direction.size() && !flipped; step++) {
                for (int place = 0; place < byPlace.size(); place++) {
                    Retest next = retest(byPlace.get(place).place(), direction.get(step), FIRST_DROPS);
                    Retest last = byPlace.set(place, next);
                    tries.add(next);
                    flipped |= next.result() == Result.HOLDS || bisect(last, next, tries);
                }
            }
        }
        return tries;
    }

    /** One step can carry a value right across a band with two ends, so this halves it. Returns whether it then holds. */
    private boolean bisect(Retest near, Retest far, List<Retest> tries) {
        Optional<Alternative> middle = near.alternative().assumption().between(near.alternative(), far.alternative());
        if (middle.isEmpty() || !straddle(near, far)) {
            return false;
        }
        // This close to the band, a few drops would often point the wrong way.
        Retest halfway = retest(near.place(), middle.get(), allDrops);
        tries.add(halfway);
        return halfway.result() == Result.HOLDS
                || (straddle(near, halfway) ? bisect(near, halfway, tries) : bisect(halfway, far, tries));
    }

    private boolean straddle(Retest one, Retest other) {
        Check first = one.checks().get(0);
        Check second = other.checks().get(0);
        return !first.mostlyInfeasible()
                && !second.mostlyInfeasible()
                && claim.band()
                        .centreIsBetween(
                                first.estimate().value(), second.estimate().value());
    }

    /** A look at fewer drops can only give up. Nothing holds but on all of them, by the rule of any other verdict. */
    private Retest retest(AxisPosition place, Alternative alternative, int firstDrops) {
        for (int drops = Math.min(firstDrops, allDrops); ; drops = Math.min(2 * drops, allDrops)) {
            List<Check> checks = new ArrayList<>();
            if (!promising(place, alternative, drops, checks)) {
                return new Retest(alternative, place, Result.NOT_SHOWN, drops, checks);
            }
            if (drops == allDrops) {
                boolean open = checks.stream().anyMatch(check -> claim.finding(check) == Finding.OPEN);
                return new Retest(alternative, place, open ? Result.MAY_HOLD : Result.HOLDS, drops, checks);
            }
        }
    }

    /** Adds the place's checks to the list, up to the first that is against the claim. */
    private boolean promising(AxisPosition place, Alternative alternative, int drops, List<Check> checks) {
        for (int index : indices(place)) {
            Check check = measure.take(index, alternative, drops);
            checks.add(check);
            Estimate estimate = check.estimate();
            // A small sample often misses a band with two ends, so that keeps the benefit of the doubt for longer.
            boolean strict =
                    drops == allDrops || (drops > FIRST_DROPS && !claim.band().hasTwoEnds());
            boolean near = strict
                    ? claim.band().contains(estimate.value())
                    : claim.band().isNear(estimate);
            // A comparison that failed must come to hold. It is not enough that it stops counting.
            if (check.mostlyInfeasible() ? failed(index) : !near) {
                return false;
            }
        }
        return !checks.stream().allMatch(Check::mostlyInfeasible);
    }

    /** Of the place's checks. Those that failed come first, as the likeliest to end a try. */
    private List<Integer> indices(AxisPosition place) {
        return IntStream.range(0, claim.checks().size())
                .filter(index -> claim.checks().get(index).place().equals(place))
                .boxed()
                .sorted(Comparator.comparing(index -> !failed(index)))
                .toList();
    }

    private boolean failed(int index) {
        return claim.finding(claim.checks().get(index)) == Finding.FAILS;
    }
}
