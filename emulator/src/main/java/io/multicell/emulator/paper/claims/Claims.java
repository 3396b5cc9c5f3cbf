package io.multicell.emulator.paper.claims;

import static io.multicell.emulator.paper.survey.Contender.CBF_DET;
import static io.multicell.emulator.paper.survey.Contender.CBF_PROB;
import static io.multicell.emulator.paper.survey.Contender.FULL_DET;
import static io.multicell.emulator.paper.survey.Contender.FULL_PROB;
import static io.multicell.emulator.paper.survey.Contender.PARTIAL_DET;
import static io.multicell.emulator.paper.survey.Contender.PARTIAL_PROB;
import static io.multicell.emulator.paper.survey.Contender.STAT;

import io.multicell.emulator.paper.survey.Contender;
import io.multicell.emulator.paper.survey.Measurements;
import java.util.List;
import java.util.stream.Stream;

/** Every claim of the paper that can be tested, in the order of its figures. */
public final class Claims {
    static final List<Contender> FULL = List.of(FULL_PROB, FULL_DET);
    static final List<Contender> PARTIAL = List.of(PARTIAL_PROB, PARTIAL_DET);
    static final List<Contender> CBF = List.of(CBF_PROB, CBF_DET);
    static final List<Contender> CELL_WISE_CI = List.of(PARTIAL_PROB, PARTIAL_DET, STAT);
    static final List<Contender> CELL_WISE = List.of(PARTIAL_PROB, PARTIAL_DET, STAT, CBF_PROB, CBF_DET);

    private Claims() {}

    public static List<Claim> judge(Measurements measured) {
        PowerClaims power = new PowerClaims(measured.survey());
        SignalClaims signals = new SignalClaims(measured.survey());
        return Stream.of(
                        power.againstTarget(),
                        power.againstError(),
                        new FeasibilityClaims(measured.survey()).all(),
                        power.againstUsers(),
                        signals.stations(),
                        signals.sinr(),
                        CostClaims.work(measured.times()),
                        CostClaims.overhead(measured.overhead()))
                .flatMap(List::stream)
                .toList();
    }
}
