package io.multicell.emulator.paper.claims;

import io.multicell.emulator.paper.survey.Estimate;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One thing that the paper says, in our words, with the rule that tests it and the evidence. */
public final class Claim {
    private static final List<Finding> TOLD = List.of(Finding.HOLDS, Finding.FAILS, Finding.OPEN, Finding.INFEASIBLE);

    private final String id;
    private final String text;
    private final Quantity quantity;
    private final Band band;
    private final List<Check> checks;
    private final Map<Place, Finding> findings = new LinkedHashMap<>();

    Claim(String id, String text, Quantity quantity, Band band, List<Check> checks) {
        this.id = id;
        this.text = text;
        this.quantity = quantity;
        this.band = band;
        this.checks = checks;
        for (Check check : checks) {
            findings.merge(check.place(), finding(check), (a, b) -> a.compareTo(b) > 0 ? a : b);
        }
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
        return quantity == Quantity.TIME_RATIO;
    }

    public List<Check> checks() {
        return checks;
    }

    public Finding finding(Check check) {
        return check.mostlyInfeasible() ? Finding.INFEASIBLE : band.judge(check.estimate());
    }

    public Verdict verdict() {
        return Verdict.of(findings.values());
    }

    /** Such as "holds at 10 to 30 dB; fails at 0 dB; undecided at 5 dB". */
    public String where() {
        List<Place> places = List.copyOf(findings.keySet());
        List<String> parts = new ArrayList<>();
        for (Finding finding : TOLD) {
            String ranges = Place.ranges(places, place -> findings.get(place) == finding);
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
