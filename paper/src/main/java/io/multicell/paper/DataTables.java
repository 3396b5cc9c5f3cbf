package io.multicell.paper;

import static io.multicell.paper.DataTable.estimate;

import io.multicell.paper.claims.Check;
import io.multicell.paper.claims.PaperClaim;
import io.multicell.paper.claims.Retest;
import io.multicell.paper.survey.Alternative;
import io.multicell.paper.survey.Assumption;
import io.multicell.paper.survey.ComparedScheme;
import io.multicell.paper.survey.Complexity;
import io.multicell.paper.survey.Estimate;
import io.multicell.paper.survey.FigureAxis;
import io.multicell.paper.survey.Measurements;
import io.multicell.paper.survey.OperatingPoint;
import io.multicell.paper.survey.Overhead;
import io.multicell.paper.survey.Survey;
import io.multicell.paper.survey.Trial;
import io.multicell.paper.survey.Trials;
import io.multicell.precoding.Status;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;

/** The data behind each figure and each claim. */
final class DataTables {
    private DataTables() {}

    static DataTable sweeps(Survey survey, List<FigureAxis> sweeps) {
        DataTable sheet = new DataTable(String.join(
                ",",
                "target_db,csi_error,users,scheme,drops,feasible,infeasible,solver_failures",
                estimate("feasible_percent"),
                estimate("power_dbm"),
                "both_feasible",
                estimate("over_full_ci_prob_db")));
        for (OperatingPoint point : FigureAxis.points(sweeps)) {
            for (ComparedScheme compared : ComparedScheme.values()) {
                Trials trials = survey.at(point, compared);
                Estimate over = trials.powerAboveDb(survey.at(point, ComparedScheme.FULL_PROB));
                sheet.add(
                        point.targetDb(),
                        point.error(),
                        point.users(),
                        compared.label(),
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

    static DataTable stations(Survey survey) {
        DataTable sheet = new DataTable(String.join(
                ",",
                "target_db,scheme,bs,drops,feasible,solver_failures",
                estimate("power_w"),
                estimate("share_percent")));
        for (OperatingPoint point : FigureAxis.EDGE.points()) {
            for (ComparedScheme compared : ComparedScheme.EIGHT) {
                Trials trials = survey.at(point, compared);
                for (int bs = 0; bs < OperatingPoint.CELLS; bs++) {
                    int station = bs;
                    sheet.add(
                            point.targetDb(),
                            compared.label(),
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

    static DataTable sinr(Survey survey) {
        DataTable sheet = new DataTable("target_db,scheme,drop,user,sinr_db");
        for (OperatingPoint point : FigureAxis.SCORED.points()) {
            for (ComparedScheme compared : ComparedScheme.values()) {
                List<Trial> trials = survey.at(point, compared).byDrop();
                for (int drop = 0; drop < trials.size(); drop++) {
                    double[] excessDb = trials.get(drop).excessDb();
                    for (int user = 0; user < excessDb.length; user++) {
                        sheet.add(point.targetDb(), compared.label(), drop, user, point.targetDb() + excessDb[user]);
                    }
                }
            }
        }
        return sheet;
    }

    static DataTable times(Measurements measured) {
        DataTable sheet = new DataTable("target_db,users,scheme,table_i_operations,drops,feasible,"
                + estimate("solve_ms") + "," + estimate("cone_solver_ms"));
        int drops = measured.times().drops();
        for (OperatingPoint point : FigureAxis.points(FigureAxis.USERS)) {
            Complexity table = Complexity.at(point);
            for (ComparedScheme compared : ComparedScheme.EIGHT) {
                sheet.add(
                        point.targetDb(),
                        point.users(),
                        compared.label(),
                        ComparedScheme.PROPOSED.contains(compared) ? table.operations(compared) : Double.NaN,
                        drops,
                        measured.feasibleTimed(point, compared),
                        measured.times().fastestMilliseconds(point, compared),
                        measured.times().milliseconds(point, compared));
            }
        }
        return sheet;
    }

    static DataTable overhead(Overhead overhead) {
        DataTable sheet = new DataTable("cells,scheme,formula_bits,mesh_bits,mesh_csi_bits,mesh_symbol_bits,"
                + "star_up_bits,star_down_bits,mesh_statistics_bits_per_period");
        for (Overhead.Cost cost : overhead.costs()) {
            sheet.add(
                    cost.cells(),
                    cost.compared().label(),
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

    static DataTable claims(List<PaperClaim> claims) {
        DataTable sheet = new DataTable("id,claim,verdict,where,measured_least,measured_greatest,unit,rule,timed,"
                + "verdict_as_assumed,depends_on,with_other_assumptions");
        for (PaperClaim claim : claims) {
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

    static DataTable assumptions(List<PaperClaim> claims) {
        DataTable sheet = new DataTable("id,assumption,with,setting,place,result,drops,subject," + estimate("value")
                + ",unit,samples,finding,timed");
        for (PaperClaim claim : claims) {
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

    static DataTable evidence(List<PaperClaim> claims) {
        DataTable sheet = new DataTable("id,place,subject," + estimate("value") + ",unit,samples,finding,timed");
        for (PaperClaim claim : claims) {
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
