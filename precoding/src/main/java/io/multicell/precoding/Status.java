package io.multicell.precoding;

/** How a solve ended. */
public enum Status {
    /** There is an answer, and it meets the constraints. */
    OPTIMAL,
    /** A certificate shows that nothing meets the constraints. */
    INFEASIBLE,
    /** The solver found neither an answer nor a certificate. */
    FAILED
}
