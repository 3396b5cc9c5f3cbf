package io.multicell.schemes.solver;

import io.multicell.precoding.Instance;
import io.multicell.precoding.Status;
import io.multicell.precoding.frame.Outcome;
import io.multicell.precoding.problem.backoff.BackOff;
import io.multicell.precoding.problem.backoff.SolverResult;
import io.multicell.scheme.SchemeInput;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Calls a scheme of a public form until it answers. Every dB is tried, since feasibility need not be monotone. */
final class SteppedBackOff {
    private SteppedBackOff() {}

    /** The first answer, which must be [rows][bs][2M] and finite. Errors call it by the scheme's name and a letter. */
    static Outcome<double[][][]> solve(
            String scheme,
            String letter,
            int rows,
            SolverInput input,
            int maxDb,
            Function<SchemeInput, double @Nullable [][][]> call) {
        Instance instance = input.instance();
        if (instance.users() == 0) {
            return new Outcome<>(Status.OPTIMAL, new double[rows][instance.baseStations()][0], 0, false);
        }
        SolverResult<double[][][]> first = BackOff.scan(maxDb, db -> {
            double[][][] answer = call.apply(ArrayInput.of(input, db));
            return answer == null
                    ? SolverResult.none(Status.INFEASIBLE)
                    : SolverResult.of(checkedCopy(scheme + " returned " + letter, answer, rows, instance));
        });
        return new Outcome<>(first.status(), first.value(), first.backOffDb(), false);
    }

    private static double[][][] checkedCopy(String what, double[][][] answer, int rows, Instance instance) {
        Answers.checkLength(what, answer.length, rows);
        double[][][] copy = new double[rows][][];
        Arrays.setAll(
                copy,
                row -> Answers.checkedCopy(
                        what + "[" + row + "]", answer[row], instance.baseStations(), 2 * instance.antennas()));
        return copy;
    }
}
