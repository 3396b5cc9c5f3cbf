package io.multicell.bench;

import io.multicell.precoding.CapPlans;
import io.multicell.precoding.Constraints;
import io.multicell.precoding.Drop;
import io.multicell.precoding.Drops;
import io.multicell.precoding.Precoder;
import io.multicell.precoding.Problem;
import io.multicell.precoding.Solution;
import io.multicell.precoding.Solution.Recovery;
import io.multicell.precoding.Status;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.precoding.problem.FrameAudit;
import io.multicell.precoding.problem.FrameAudit.Finding;
import io.multicell.precoding.problem.SolutionAudit;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Solves and audits 10,000 hard drops for each problem named, or all. Exits with 1 if one is wrong or 0.1% fail. */
final class Robustness {
    private static final int DROPS = 10_000;

    private enum AuditResult {
        OPTIMAL,
        /** Rescaled or randomised beams. */
        INEXACT,
        INFEASIBLE,
        /** A failure in which the relaxation was solved, but no beams came of it. */
        NO_BEAMS,
        FAILED,
        WRONG
    }

    private Robustness() {}

    public static void main(String[] args) {
        Map<String, IntFunction<AuditResult>> rows = rows();
        List<String> names = args.length == 0 ? List.copyOf(rows.keySet()) : List.of(args);
        if (!rows.keySet().containsAll(names)) {
            throw new IllegalArgumentException("the problems are " + rows.keySet() + ", got " + names);
        }
        boolean sound = true;
        for (String name : names) {
            Map<AuditResult, Long> counts = IntStream.range(0, DROPS)
                    .parallel()
                    .mapToObj(Objects.requireNonNull(rows.get(name)))
                    .collect(Collectors.groupingBy(verdict -> verdict, Collectors.counting()));
            System.out.printf(Locale.ROOT, "%-21s", name);
            for (AuditResult verdict : AuditResult.values()) {
                String label = verdict.name().toLowerCase(Locale.ROOT).replace('_', ' ');
                System.out.printf(Locale.ROOT, "  %s %4d", label, counts.getOrDefault(verdict, 0L));
            }
            System.out.println();
            long failures = counts.getOrDefault(AuditResult.FAILED, 0L) + counts.getOrDefault(AuditResult.NO_BEAMS, 0L);
            sound &= !counts.containsKey(AuditResult.WRONG) && failures < DROPS / 1000;
        }
        System.exit(sound ? 0 : 1);
    }

    /** By name, the audit of a seed's drop. */
    private static Map<String, IntFunction<AuditResult>> rows() {
        Map<String, IntFunction<AuditResult>> rows = new LinkedHashMap<>();
        for (Workload workload : Workload.all()) {
            Problem problem = workload.problem();
            if (workload.caps()) {
                rows.put(workload.toString(), seed -> underCaps(problem, Drops.hard(seed, problem)));
                rows.put(problem.label() + "/local", seed -> frame(problem, seed, FrameAudit::local));
            } else {
                rows.put(workload.toString(), seed -> joint(problem, Drops.hard(seed, problem)));
            }
            if (problem == Problem.FULL_CI_PROB || problem == Problem.FULL_CI_DET) {
                rows.put(problem.label() + "/subband", seed -> frame(problem, seed, FrameAudit::subband));
            }
        }
        return rows;
    }

    private static AuditResult frame(Problem problem, int seed, Function<FrameAudit, Finding> audit) {
        Drop drop = Drops.hard(seed, problem);
        Finding finding = audit.apply(new FrameAudit(problem, drop));
        return finding.fault()
                .map(fault -> wrong(problem, drop, fault))
                .orElse(AuditResult.valueOf(finding.status().name()));
    }

    private static AuditResult joint(Problem problem, Drop drop) {
        Solution solution = new Precoder().solve(problem, drop.instance(), drop.symbols);
        Optional<String> fault = new SolutionAudit().fault(problem, drop, solution);
        if (fault.isPresent()) {
            return wrong(problem, drop, fault.get());
        }
        if (solution.recovery() == Recovery.RESCALED || solution.recovery() == Recovery.RANDOMISED) {
            return solution.status() == Status.OPTIMAL ? AuditResult.INEXACT : AuditResult.NO_BEAMS;
        }
        return AuditResult.valueOf(solution.status().name());
    }

    /** Plans caps, with back-off, and has each base station send the drop's symbols under them. */
    private static AuditResult underCaps(Problem problem, Drop drop) {
        FramePrecoder frames = new FramePrecoder();
        Outcome<double[][]> plan = frames.planCaps(problem, drop.instance(), 0);
        double[][] t = plan.value();
        for (int j = 0; t != null && j < t.length; j++) {
            double[] caps = CapPlans.capsOf(drop, t, j);
            int[][] symbols = {
                Arrays.stream(drop.members(j)).map(u -> drop.symbols[u]).toArray()
            };
            Outcome<double[][]> local = frames.local(problem, drop.seenFrom(j), CapPlans.own(drop, j), caps, symbols);
            double[][] x = local.value();
            if (local.status() == Status.FAILED) {
                return AuditResult.FAILED;
            }
            Drop eased = drop.lowered(local.backOffDb());
            if (x != null && !(CapPlans.shortfall(problem, eased, j, caps, symbols[0], x[0]) < Constraints.TOLERANCE)) {
                return wrong(problem, drop, "breaks a local constraint");
            }
            boolean planned = problem != Problem.STAT_CI && Math.pow(drop.pskOrder, symbols[0].length - 1) <= 64;
            if (planned && (x == null || local.backOffDb() > plan.backOffDb())) {
                return wrong(problem, drop, "has caps that do not fit a planned pattern");
            }
        }
        return AuditResult.valueOf(plan.status().name());
    }

    private static AuditResult wrong(Problem problem, Drop drop, String fault) {
        System.err.println(problem.label() + ", " + drop + ": " + fault);
        return AuditResult.WRONG;
    }
}
