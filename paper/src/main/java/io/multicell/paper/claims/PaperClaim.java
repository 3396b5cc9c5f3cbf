package io.multicell.paper.claims;

import io.multicell.paper.claims.Retest.Result;
import io.multicell.paper.survey.Alternative;
import io.multicell.paper.survey.Assumption;
import io.multicell.paper.survey.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** One thing that the paper says, in our words, with the rule that tests it and the evidence. */
public final class PaperClaim {
    private static final List<Finding> TOLD = List.of(Finding.HOLDS, Finding.FAILS, Finding.OPEN, Finding.INFEASIBLE);

    private final String id;
    private final String text;
    private final ClaimMetric quantity;
    private final AcceptedRange band;
    private final List<Check> checks;
    private final List<Retest> retests;
    private final Map<AxisPosition, Finding> findings = new LinkedHashMap<>();

    PaperClaim(String id, String text, ClaimMetric quantity, AcceptedRange band, List<Check> checks) {
        this(id, text, quantity, band, checks, List.of());
    }

    private PaperClaim(
            String id,
            String text,
            ClaimMetric quantity,
            AcceptedRange band,
            List<Check> checks,
            List<Retest> retests) {
        this.id = id;
        this.text = text;
        this.quantity = quantity;
        this.band = band;
        this.checks = checks;
        this.retests = retests;
        for (Check check : checks) {
            findings.merge(check.place(), finding(check), (a, b) -> a.compareTo(b) > 0 ? a : b);
        }
    }

    PaperClaim after(List<Retest> tries) {
        return new PaperClaim(id, text, quantity, band, checks, List.copyOf(tries));
    }

    /** Such as P1. The letter is the topic's. */
    public String id() {
        return id;
    }

    public String text() {
        return text;
    }

    public String rule() {
        return quantity.meaning + ": " + band.wording().replace("%s", quantity.unit);
    }

    public String unit() {
        return quantity.unit.strip();
    }

    /** Whether it rests on solve times, and so can differ between runs. */
    public boolean timed() {
        return quantity == ClaimMetric.TIME_RATIO;
    }

    public List<Check> checks() {
        return checks;
    }

    public Finding finding(Check check) {
        return check.mostlyInfeasible() ? Finding.INFEASIBLE : band.judge(check.estimate());
    }

    /** Every try with an assumption changed. */
    public List<Retest> retests() {
        return retests;
    }

    /** With our assumptions alone. */
    public Verdict verdictAsAssumed() {
        return Verdict.of(findings.values());
    }

    public Verdict verdict() {
        return verdictAsAssumed().after(retests.stream().map(Retest::result).toList());
    }

    /** The verdict in words, such as "depends on the Rice factor and 2 more". */
    public String verdictText() {
        List<Assumption> all = dependsOn();
        if (all.isEmpty()) {
            return verdict().label();
        }
        String more = all.size() == 1 ? "" : " and " + (all.size() - 1) + " more";
        return verdict().label().replace("an assumption", all.get(0).label() + more);
    }

    /** The assumptions that turn a place in its favour, those that turn the most places first. */
    public List<Assumption> dependsOn() {
        Map<Assumption, Long> places = retests.stream()
                .filter(retest -> retest.result() == Result.HOLDS)
                .collect(Collectors.groupingBy(
                        retest -> retest.alternative().assumption(), TreeMap::new, Collectors.counting()));
        return places.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /**
     * What other assumptions do, such as "with a Rice factor of 30 dB, holds at 10 and 15 dB". Those with which it only may
     * hold are told if it holds with none. Empty if nothing was tried.
     */
    public List<String> otherwise() {
        for (Result result : List.of(Result.HOLDS, Result.MAY_HOLD)) {
            Map<Alternative, List<AxisPosition>> turned = new LinkedHashMap<>();
            retests.stream()
                    .filter(retest -> retest.result() == result)
                    .sorted(Comparator.comparing(
                                    (Retest retest) -> retest.alternative().assumption())
                            .thenComparing(retest -> retest.alternative().value()))
                    .forEach(retest -> turned.computeIfAbsent(retest.alternative(), key -> new ArrayList<>())
                            .add(retest.place()));
            if (!turned.isEmpty()) {
                List<AxisPosition> places = List.copyOf(findings.keySet());
                return turned.entrySet().stream()
                        .map(one -> "with " + one.getKey().label() + ", " + result.label() + " at "
                                + AxisPosition.ranges(places, one.getValue()::contains))
                        .toList();
            }
        }
        return retests.isEmpty() ? List.of() : List.of("no other assumption was shown to change this");
    }

    AcceptedRange band() {
        return band;
    }

    /** The places that fail. If none holds, also the mostly infeasible ones, since one of those could then be the first. */
    List<AxisPosition> placesAgainst() {
        boolean onlyFails = findings.containsValue(Finding.FAILS) && !findings.containsValue(Finding.HOLDS);
        return findings.keySet().stream()
                .filter(place -> findings.get(place) == Finding.FAILS
                        || (onlyFails && findings.get(place) == Finding.INFEASIBLE))
                .toList();
    }

    /** Such as "holds at 10 to 30 dB; fails at 0 dB; undecided at 5 dB". */
    public String where() {
        List<AxisPosition> places = List.copyOf(findings.keySet());
        List<String> parts = new ArrayList<>();
        for (Finding finding : TOLD) {
            String ranges = AxisPosition.ranges(places, place -> findings.get(place) == finding);
            if (!ranges.isEmpty()) {
                parts.add(finding.label() + " at " + ranges);
            }
        }
        return String.join("; ", parts);
    }

    /** Of the checks that count. */
    public DoubleSummaryStatistics values() {
        return counted().stream().mapToDouble(Estimate::value).summaryStatistics();
    }

    /** The least and greatest of those values, or the only one with its interval. */
    public String measured() {
        List<Estimate> counted = counted();
        if (counted.isEmpty()) {
            return "nothing to measure";
        }
        String span = quantity.label + " " + span(values().getMin(), values().getMax()) + quantity.unit;
        Estimate first = counted.get(0);
        boolean withInterval = counted.size() == 1 && first.bounded() && first.low() < first.high();
        return withInterval ? span + " (" + span(first.low(), first.high()) + ")" : span;
    }

    private List<Estimate> counted() {
        return checks.stream()
                .filter(check -> !check.mostlyInfeasible() && check.estimate().samples() > 0)
                .map(Check::estimate)
                .toList();
    }

    private String span(double from, double to) {
        String first = quantity.digits(from);
        String last = quantity.digits(to);
        return first.equals(last) ? first : first + " to " + last;
    }
}
