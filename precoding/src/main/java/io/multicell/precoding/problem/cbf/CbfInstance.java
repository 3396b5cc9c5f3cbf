package io.multicell.precoding.problem.cbf;

import io.multicell.precoding.Instance;
import io.multicell.precoding.problem.formulation.ConstantCache;
import io.multicell.precoding.problem.formulation.ErrorMargin;
import io.multicell.precoding.problem.formulation.ScaledInstance;

/** A scaled instance, with the kind of robustness that its beams must have. */
public final class CbfInstance extends ScaledInstance {
    /** Whether targets must hold for every error in a ball (cbf-det), and not with a probability (cbf-prob). */
    final boolean worstCase;

    CbfInstance(Instance from, ErrorMargin margin, ConstantCache constants) {
        super(from, margin, constants);
        worstCase = margin == ErrorMargin.LINK_BALL;
        // Below one half the quantile is negative, and the rows are not convex.
        for (int user = 0; !worstCase && user < users; user++) {
            if (from.eta(user) < 0.5) {
                throw new IllegalArgumentException(
                        "eta[" + user + "]: must be at least 0.5 for cbf-prob, got " + from.eta(user));
            }
        }
    }
}
