package io.multicell.schemes.solver;

import io.multicell.scheme.AgentScheme;
import io.multicell.scheme.Beamformer;
import io.multicell.scheme.Scheme;
import io.multicell.scheme.SymbolPrecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The internal extension of {@link Scheme}. A solver searches for its own back-off, tells a failure from infeasibility,
 * and may limit the network's size. Each is a {@link BeamSolver}, a {@link VectorSolver}, a {@link LocalSolver} or an
 * {@link AgentAdapter}.
 */
public interface Solver extends Scheme {
    /** Any scheme as nodes run it. Refuses one that does not have exactly one form. */
    static Solver of(Scheme scheme) {
        List<Solver> forms = new ArrayList<>();
        if (scheme instanceof BeamSolver || scheme instanceof VectorSolver || scheme instanceof LocalSolver) {
            forms.add((Solver) scheme);
        }
        if (scheme instanceof Beamformer beamformer) {
            forms.add(new BeamformerAdapter(beamformer));
        }
        if (scheme instanceof SymbolPrecoder precoder) {
            forms.add(new SymbolPrecoderAdapter(precoder));
        }
        if (scheme instanceof AgentScheme agents) {
            forms.add(new AgentAdapter(agents));
        }
        if (forms.size() != 1) {
            throw new IllegalArgumentException(
                    "the scheme " + scheme.name() + " must be one of Beamformer, SymbolPrecoder and AgentScheme");
        }
        return forms.get(0);
    }

    /** Whether it finds beams, and not a vector for each period's symbols. */
    default boolean isLinear() {
        return !(this instanceof VectorSolver || this instanceof LocalSolver);
    }

    /** Whether its users may have QAM. Beams carry any symbols. */
    default boolean takesQam() {
        return isLinear();
    }

    /** False if an answer may be far past P_max, and so must be scaled down before it is coded. */
    default boolean keepsToMaxPower() {
        return true;
    }

    /**
     * A one-line refusal if the network is past the scheme's size limit.
     *
     * @param jointCellSchemes whether a {@link CapPlanner} solves its joint problem instead of planning caps
     */
    default Optional<String> tooLarge(boolean jointCellSchemes, int antennas, int[] usersByCell, int pskOrder) {
        return Optional.empty();
    }

    /** Whether {@link #tooLarge} holds at full power too. */
    default boolean limitedAtFullPower() {
        return true;
    }

    /** Whether its own problem depends on {@code radio.eta}. The public forms are never told η. */
    default boolean usesEta() {
        return false;
    }
}
