package io.multicell.controller;

import io.multicell.controller.CellDecision.SubbandAnswer;
import io.multicell.controller.exchange.CellReport;
import io.multicell.controller.exchange.CellSet;
import io.multicell.controller.exchange.ClusterProtocol;
import io.multicell.controller.exchange.DecisionPayload;
import io.multicell.controller.exchange.Outcomes;
import io.multicell.controller.exchange.ReceivedReports;
import io.multicell.precoding.frame.FramePrecoder;
import io.multicell.precoding.frame.Outcome;
import io.multicell.proto.wire.Solve;
import io.multicell.random.Draws;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;

/**
 * What came of one subband's problem at a coordinator.
 *
 * @param cells those in the problem
 * @param answers by cell; empty if it has no solution
 */
record SolvedSubband(CellSet cells, Map<Integer, SubbandAnswer> answers, Solve record) {
    /**
     * @param views by cell, then by subband
     * @param addressees the cells that get an answer
     */
    static SolvedSubband of(
            ClusterProtocol setup,
            SortedMap<Integer, List<CellReport>> views,
            List<Integer> addressees,
            Draws draws,
            FramePrecoder workspace) {
        SortedMap<Integer, CellReport> own = new TreeMap<>();
        views.forEach((cell, subbands) -> own.put(cell, subbands.get(setup.subband())));
        ReceivedReports reports =
                new ReceivedReports(setup, own, setup.drawsInSubband(draws).bits());
        Outcome<IntFunction<DecisionPayload>> outcome = setup.exchange().solve(reports, workspace);
        IntFunction<DecisionPayload> payloads = outcome.value();
        Map<Integer, SubbandAnswer> answers = new TreeMap<>();
        int scaledDown = 0;
        for (int i = 0; payloads != null && i < addressees.size(); i++) {
            DecisionPayload payload = payloads.apply(addressees.get(i));
            answers.put(addressees.get(i), new SubbandAnswer(outcome.backOffDb(), payload));
            scaledDown += payload.scaledDown() ? 1 : 0;
        }
        return new SolvedSubband(
                reports.cells(),
                answers,
                Outcomes.record(outcome, false).toBuilder()
                        .setScaledDown(scaledDown)
                        .build());
    }
}
