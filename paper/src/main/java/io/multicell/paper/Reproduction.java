package io.multicell.paper;

import io.multicell.paper.claims.Claims;
import io.multicell.paper.claims.ClaimsTable;
import io.multicell.paper.claims.PaperClaim;
import io.multicell.paper.survey.FigureAxis;
import io.multicell.paper.survey.Measurements;
import io.multicell.paper.survey.Survey;
import io.multicell.paper.survey.SurveyVariant;
import io.multicell.precoding.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The paper's figures and claims for one set of measurements, as files and as text. */
public final class Reproduction {
    private record Output(String name, Function<Reproduction, DataTable> content) {}

    private static final String REPORT = "report.html";
    private static final List<Output> SHEETS = List.of(
            new Output("power-by-target.csv", it -> DataTables.sweeps(it.survey(), List.of(FigureAxis.TARGETS))),
            new Output("power-by-error.csv", it -> DataTables.sweeps(it.survey(), FigureAxis.ERRORS)),
            new Output("feasibility.csv", it -> DataTables.sweeps(it.survey(), List.of(FigureAxis.FEASIBILITY))),
            new Output("power-by-users.csv", it -> DataTables.sweeps(it.survey(), FigureAxis.USERS)),
            new Output("power-by-station.csv", it -> DataTables.stations(it.survey())),
            new Output("sinr.csv", it -> DataTables.sinr(it.survey())),
            new Output("solve-time.csv", it -> DataTables.times(it.measured)),
            new Output("overhead.csv", it -> DataTables.overhead(it.measured.overhead())),
            new Output("evidence.csv", it -> DataTables.evidence(it.claims)),
            new Output("assumptions.csv", it -> DataTables.assumptions(it.claims)),
            new Output("claims.csv", it -> DataTables.claims(it.claims)));

    /** Ending with the one that marks a folder as complete. */
    public static final List<String> FILES =
            Stream.concat(Stream.of(REPORT), SHEETS.stream().map(Output::name)).toList();

    private final Measurements measured;
    private final SurveyVariant setup;
    private final List<PaperClaim> claims;

    /** @param step called {@link #steps} times */
    public Reproduction(int drops, int threads, Runnable step) {
        measured = Measurements.take(drops, threads, step);
        setup = new SurveyVariant(measured);
        claims = Claims.judge(setup, threads, step);
    }

    public static long steps(int drops) {
        return Measurements.steps(drops) + Claims.steps();
    }

    public void write(Path folder) throws IOException {
        PaperReport.of(measured, claims, summary()).write(folder.resolve(REPORT));
        for (Output sheet : SHEETS) {
            sheet.content().apply(this).write(folder.resolve(sheet.name()));
        }
    }

    /** The claims table, for a terminal. */
    public String text() {
        return ClaimsTable.of(claims) + "\n"
                + summary().lines().map(line -> ClaimsTable.wrapped("", line)).collect(Collectors.joining());
    }

    private String summary() {
        return ClaimsTable.tally(claims) + "\n"
                + String.format(
                        Locale.ROOT,
                        "Drops: %d. Problems solved: %d, infeasible: %d, solver failures: %d.\nWith other assumptions, solved: %d, infeasible: %d, solver failures: %d.",
                        survey().drops(),
                        survey().count(Status.OPTIMAL),
                        survey().count(Status.INFEASIBLE),
                        survey().count(Status.FAILED),
                        setup.countChanged(Status.OPTIMAL),
                        setup.countChanged(Status.INFEASIBLE),
                        setup.countChanged(Status.FAILED));
    }

    private Survey survey() {
        return measured.survey();
    }
}
