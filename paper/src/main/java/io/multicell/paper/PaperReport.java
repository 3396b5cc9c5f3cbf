package io.multicell.paper;

import io.multicell.paper.claims.PaperClaim;
import io.multicell.paper.survey.Alternative;
import io.multicell.paper.survey.Assumption;
import io.multicell.paper.survey.Measurements;
import io.multicell.paper.survey.OperatingPoint;
import io.multicell.report.page.Badge;
import io.multicell.report.page.Page;
import io.multicell.report.page.Section;
import io.multicell.report.page.Table;
import io.multicell.scenario.ScenarioWriter;
import java.util.List;
import java.util.stream.Collectors;

/** The page: the verdicts, the eight figures, and how both were reached. */
final class PaperReport {
    private PaperReport() {}

    /** @param summary a few sentences of totals */
    static Page of(Measurements measured, List<PaperClaim> claims, String summary) {
        Page page = new Page("The paper's figures and claims, measured again");
        verdicts(page.section("Verdicts"), claims, summary);
        assumptions(page.section("What the paper leaves open"), claims);
        PowerFigures power = new PowerFigures(measured.survey());
        SignalFigures signals = new SignalFigures(measured.survey());
        power.byTarget(page.section("Power against target (P)"));
        power.byError(page.section("Power against CSI error (E)"));
        power.feasibility(page.section("Feasibility (F)"));
        power.byUsers(page.section("Power against users (U)"));
        signals.stations(page.section("Each base station's power (B)"));
        signals.sinr(page.section("SINR distributions (S)"));
        CostFigures.solveTimes(page.section("Solve time (T)"), measured);
        CostFigures.tableOne(page.section("Table I"), measured.times());
        CostFigures.overhead(page.section("Overhead (O)"), measured.overhead());
        rules(page.section("Rules"), claims);
        page.section("Set-up")
                .text(
                        "Each drop places the users afresh and solves one symbol period of every scheme's joint problem,"
                                + " with fresh, unquantised estimates, no backhaul and no back-off. comp is given the true"
                                + " channel. A CI scheme's power is that of this one period, and a linear scheme's is its mean over"
                                + " symbols, which slightly flatters CI. The figures vary the target, the error and the users of this scenario.")
                .code(ScenarioWriter.yaml(
                        OperatingPoint.PAPER.scenario().asRun(measured.survey().drops(), 1, List.of())));
        return page;
    }

    private static void verdicts(Section section, List<PaperClaim> claims, String summary) {
        Table table = new Table("The paper's claim", "Verdict", "Measured as assumed", "Where");
        claims.forEach(
                claim -> table.row(claim.id() + ". " + claim.text(), badge(claim), claim.measured(), claim.where()));
        section.text("Z. Wei, C. Masouros, K.-K. Wong and X. Kang, \"Multi-Cell Interference Exploitation: A New"
                        + " Dimension in Cell Coordination\". The verdicts are for our corrected forms of its problems"
                        + " and our channel model, which docs/design/paper.md sets out. Every interval on this page is a 95%"
                        + " one.")
                .text(summary)
                .table(table)
                .note("A claim's letter names its figure below. Measured is the least and greatest value among its"
                        + " comparisons; evidence.csv has each one with its interval and count.");
    }

    private static void assumptions(Section section, List<PaperClaim> claims) {
        Table changes = new Table("The paper's claim", "As assumed", "With one assumption changed");
        claims.stream()
                .filter(claim -> !claim.retests().isEmpty())
                .forEach(claim -> changes.row(
                        claim.id() + ". " + claim.text(),
                        claim.verdictAsAssumed().label(),
                        String.join("; ", claim.otherwise())));
        Table tried = new Table("Assumption", "Tried with");
        for (Assumption assumption : Assumption.values()) {
            tried.row(
                    assumption.label(),
                    assumption.directions().stream()
                            .flatMap(List::stream)
                            .map(Alternative::label)
                            .collect(Collectors.joining("; ")));
        }
        section.text(
                        "Wherever a claim fails, it is tried again with other values for what the paper does not state, one"
                                + " assumption at a time. If it then holds there, by the same rule and whole intervals, its verdict"
                                + " names the assumption. The value given is the first that did so, moving away from ours.")
                .table(changes)
                .table(tried)
                .note(
                        "Where a step jumps across a rule with two ends, values in between are tried too. A try is decided"
                                + " on all the drops, or for power on a quarter of them (40 or more). It is given up early if its"
                                + " first drops are against the claim, so a narrow flip can be missed. \"May hold\" means that the"
                                + " values meet the rule but their intervals do not. assumptions.csv has every try.");
    }

    private static void rules(Section section, List<PaperClaim> claims) {
        Table table = new Table("Claim", "What must be so, where A is the scheme that the claim names first");
        claims.forEach(claim -> table.row(claim.id(), claim.rule()));
        section.text("A comparison holds if its whole interval meets the rule, fails if none of it does, and is"
                        + " otherwise undecided. One that rests on under a quarter of the drops is mostly infeasible,"
                        + " and counts neither way. A place on an axis fails if any comparison there fails, and holds"
                        + " if all that count do.")
                .text("A claim holds if every place that counts holds, and does not hold if every one fails. It holds"
                        + " only in a range if there are places of both kinds. Otherwise there are too few drops to"
                        + " tell.")
                .table(table);
    }

    private static Badge badge(PaperClaim claim) {
        String label = claim.verdictText();
        return switch (claim.verdict()) {
            case HOLDS -> Badge.good(label);
            case DOES_NOT_HOLD -> Badge.bad(label);
            case IN_A_RANGE, TOO_FEW_DROPS, DEPENDS, RANGE_DEPENDS -> Badge.mixed(label);
        };
    }
}
