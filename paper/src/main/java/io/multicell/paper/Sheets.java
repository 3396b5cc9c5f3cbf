package io.multicell.paper;

import static io.multicell.paper.Sheet.estimate;

import io.multicell.paper.claims.Check;
import io.multicell.paper.claims.Claim;
import io.multicell.paper.claims.Retest;
import io.multicell.paper.survey.Alternative;
import io.multicell.paper.survey.Assumption;
import io.multicell.paper.survey.Complexity;
import io.multicell.paper.survey.Contender;
import io.multicell.paper.survey.Estimate;
import io.multicell.paper.survey.Measurements;
import io.multicell.paper.survey.Overhead;
import io.multicell.paper.survey.Point;
import io.multicell.paper.survey.Survey;
import io.multicell.paper.survey.Sweep;
import io.multicell.paper.survey.Trial;
import io.multicell.paper.survey.Trials;
import io.multicell.precoding.Status;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;

/** The data behind each figure and each claim. */
final class Sheets {
    private Sheets() {}

    static Sheet sweeps(Survey survey, List<Sweep> sweeps) {
        Sheet sheet = new Sheet(String.join(
                ",",
                "target_db,csi_error,users,scheme,drops,feasible,infeasible,solver_failures",
                estimate("feasible_percent"),
                estimate("power_dbm"),
                "both_feasible",
                estimate("over_full_ci_prob_db")));
        for (Point point : Sweep.points(sweeps)) {
            for (Contender contender : Contender.values()) {
                Trials trials = survey.at(point, contender);
                Estimate over = trials.powerAboveDb(survey.at(point, Contender.FULL_PROB));
                sheet.add(
                        point.targetDb(),
                        point.error(),
                        point.users(),
                        contender.label(),
                        survey.drops(),
                        trials.count(Status.OPTIMAL),
                        trials.count(Status.INFEASIBLE),
                        trials.count(Status.FAILED),
                        trials.feasiblePercent(),
                        trials.powerDbm(),
                        over.samples(),
                        over);
            }
        }
        return sheet;
    }

    static Sheet stations(Survey survey) {
        Sheet sheet = new Sheet(String.join(
                ",",
                "target_db,scheme,bs,drops,feasible,solver_failures",
                estimate("power_w"),
                estimate("share_percent")));
        for (Point point : Sweep.EDGE.points()) {
            for (Contender contender : Contender.EIGHT) {
                Trials trials = survey.at(point, contender);
                for (int bs = 0; bs < Point.CELLS; bs++) {
                    int station = bs;
                    sheet.add(
                            point.targetDb(),
                            contender.label(),
                            "bs-" + bs,
                            survey.drops(),
                            trials.count(Status.OPTIMAL),
                            trials.count(Status.FAILED),
                            trials.median(trial -> trial.stationPowerW()[station]),
                            trials.median(trial -> trial.percentFrom(station)));
                }
            }
        }
        return sheet;
    }

    static Sheet sinr(Survey survey) {
        Sheet sheet = new Sheet("target_db,scheme,drop,user,sinr_db");
        for (Point point : Sweep.SCORED.points()) {
            for (Contender contender : Contender.values()) {
                List<Trial> trials = survey.at(point, contender).byDrop();
                for (int drop = 0; drop < trials.size(); drop++) {
                    double[] excessDb = trials.get(drop).excessDb();
                    for (int user = 0; user < excessDb.length; user++) {
                        sheet.add(point.targetDb(), contender.label(), drop, user, point.targetDb() + excessDb[user]);
                    }
                }
            }
        }
        return sheet;
    }

    static Sheet times(Measurements measured) {
        Sheet sheet = new Sheet("target_db,users,scheme,table_i_operations,drops,feasible," + estimate("solve_ms") + ","
                + estimate("cone_solver_ms"));
        int drops = measured.times().drops();
        for (Point point : Sweep.points(Sweep.USERS)) {
            Complexity table = Complexity.at(point);
            for (Contender contender : Contender.EIGHT) {
                sheet.add(
                        point.targetDb(),
                        point.users(),
                        contender.label(),
                        Contender.PROPOSED.contains(contender) ? table.operations(contender) : Double.NaN,
                        drops,
                        measured.feasibleTimed(point, contender),
                        measured.times().fastestMilliseconds(point, contender),
                        measured.times().milliseconds(point, contender));
            }
        }
        return sheet;
    }

    static Sheet overhead(Overhead overhead) {
        Sheet sheet = new Sheet("cells,scheme,formula_bits,mesh_bits,mesh_csi_bits,mesh_symbol_bits,"
                + "star_up_bits,star_down_bits,mesh_statistics_bits_per_period");
        for (Overhead.Cost cost : overhead.costs()) {
            sheet.add(
                    cost.cells(),
                    cost.contender().label(),
                    cost.formula(),
                    cost.mesh(),
                    cost.meshCsi(),
                    cost.meshSymbols(),
                    cost.starUp(),
                    cost.starDown(),
                    cost.meshStatistics());
        }
        return sheet;
    }

    static Sheet claims(List<Claim> claims) {
        Sheet sheet = new Sheet("id,claim,verdict,where,measured_least,measured_greatest,unit,rule,timed,"
                + "verdict_as_assumed,depends_on,with_other_assumptions");
        for (Claim claim : claims) {
            DoubleSummaryStatistics values = claim.values();
            sheet.add(
                    claim.id(),
                    claim.text(),
                    claim.verdictText(),
                    claim.where(),
                    values.getMin(),
                    values.getMax(),
                    claim.unit(),
                    claim.rule(),
                    claim.timed(),
                    claim.verdictAsAssumed().label(),
                    claim.dependsOn().stream().map(Assumption::label).collect(Collectors.joining("; ")),
                    String.join("; ", claim.otherwise()));
        }
        return sheet;
    }

    static Sheet assumptions(List<Claim> claims) {
        Sheet sheet = new Sheet("id,assumption,with,setting,place,result,drops,subject," + estimate("value")
                + ",unit,samples,finding,timed");
        for (Claim claim : claims) {
            for (Retest retest : claim.retests()) {
                Alternative with = retest.alternative();
                for (Check check : retest.checks()) {
                    sheet.add(
                            claim.id(),
                            with.assumption().label(),
                            with.label(),
                            with.setting(),
                            retest.place().label(),
                            retest.result().label(),
                            retest.drops(),
                            check.subject(),
                            check.estimate(),
                            claim.unit(),
                            check.estimate().samples(),
                            claim.finding(check).label(),
                            claim.timed());
                }
            }
        }
        return sheet;
    }

    static Sheet evidence(List<Claim> claims) {
        Sheet sheet = new Sheet("id,place,subject," + estimate("value") + ",unit,samples,finding,timed");
        for (Claim claim : claims) {
            for (Check check : claim.checks()) {
                sheet.add(
                        claim.id(),
                        check.place().label(),
                        check.subject(),
                        check.estimate(),
                        claim.unit(),
                        check.estimate().samples(),
                        claim.finding(check).label(),
                        claim.timed());
            }
        }
        return sheet;
    }
}
