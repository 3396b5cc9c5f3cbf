package io.multicell.paper.survey;

/** All that the figures and claims are made from. Only the solve times differ between runs. */
public record Measurements(Survey survey, SolveTimes times, Overhead overhead) {
    /** How many times {@link #take} reports progress. */
    public static long steps(int drops) {
        return (long) drops * Survey.POINTS.size()
                + (long) SolveTimes.POINTS.size() * ComparedScheme.EIGHT.size()
                + Overhead.STEPS;
    }

    /** The solves are timed after the survey's workers are done and before the cluster starts, so they run alone. */
    public static Measurements take(int drops, int threads, Runnable step) {
        Survey survey = new Survey(Survey.POINTS, drops, threads, step);
        SolveTimes times = new SolveTimes(drops, step);
        return new Measurements(survey, times, new Overhead(threads, step));
    }

    /** How many of the timed drops are feasible. */
    public long feasibleTimed(OperatingPoint point, ComparedScheme compared) {
        return survey.at(point, compared).byDrop().stream()
                .limit(times.drops())
                .filter(Trial::feasible)
                .count();
    }
}
